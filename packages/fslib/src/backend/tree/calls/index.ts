import type { OperationName } from "../../../interface/operations.ts";
import { operations } from "../../../interface/operations.ts";
import type { Tree } from "../Tree.ts";
import { changeAttributes } from "./attributes.ts";
import {
  access,
  exists,
  fstat,
  lstat,
  readdir,
  readFile,
  readFilePromise,
  readlink,
  realpath,
  stat,
  statfs,
} from "./lookups.ts";
import { link, mkdir, rename, rmdir, symlink, unlink } from "./names.ts";
import {
  appendFile,
  close,
  copyFile,
  fsync,
  ftruncate,
  open,
  read,
  readPromise,
  truncate,
  write,
  writeFile,
} from "./open-files.ts";
import { watch } from "./watchers.ts";

// biome-ignore lint/suspicious/noExplicitAny: each call checks its own operation's arguments.
type Calls = Partial<Record<OperationName, (tree: Tree, ...args: any[]) => unknown>>;

/** A tree's system calls: the `Sync` form of each operation that it does not leave to `FakeFS`. */
export const syncCalls: Calls = {
  access,
  appendFile,
  close,
  copyFile,
  exists,
  fstat,
  fsync,
  ftruncate,
  link,
  lstat,
  mkdir,
  open,
  read,
  readdir,
  readFile,
  readlink,
  realpath,
  rename,
  rmdir,
  stat,
  statfs,
  symlink,
  truncate,
  unlink,
  watch,
  write,
  writeFile,
};

for (const name of [
  "chmod",
  "lchmod",
  "fchmod",
  "chown",
  "lchown",
  "fchown",
  "utimes",
  "lutimes",
  "futimes",
] as const) {
  syncCalls[name] = (tree, file, first, second) => changeAttributes(tree, operations[name], file, first, second);
}

/** Only content can be worth waiting for. Every other `Promise` form is its `Sync` form. */
export const promiseCalls: Calls = { read: readPromise, readFile: readFilePromise };
