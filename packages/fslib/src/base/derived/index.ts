import type { Path } from "@portafs/ppath";
import type { Generated } from "../../interface/define.ts";
import type { OperationName } from "../../interface/operations.ts";
import type { Task } from "../../interface/task.ts";
import type { FakeFS } from "../FakeFS.ts";
import { unwatchFile, watchFile } from "../watching/watch-file.ts";
import { copyFile } from "./copy-file.ts";
import { mkdirRecursive, opendir, readdirRecursive, rm, rmdirRecursive } from "./directories.ts";
import { access, appendFile, exists, fsync, lchmod, readFile, truncate, writeFile } from "./files.ts";
import { realpath } from "./resolve.ts";
import { createReadStream, createWriteStream } from "./streams.ts";

/** An operation written in terms of the other operations of `fs`. */
// biome-ignore lint/suspicious/noExplicitAny: each task has its own operation's arguments.
export type Derivation = (fs: FakeFS<Path>, ...args: any[]) => Task<unknown>;

/** What each operation does when given `recursive`, for file systems that handle one name at a time. */
export const recursiveForms: Partial<Record<OperationName, Derivation>> = {
  mkdir: mkdirRecursive,
  readdir: readdirRecursive,
  rmdir: rmdirRecursive,
};

/** The operations that any file system gets from its other ones, as tasks. */
export const derivedTasks: Partial<Record<OperationName, Derivation>> = {
  access,
  appendFile,
  copyFile,
  exists,
  fsync,
  lchmod,
  opendir,
  readFile,
  realpath,
  rm,
  truncate,
  writeFile,
};

/** The derived operations that have one form, not a `Sync` and a `Promise` one. Each takes the file system first. */
export const derivedSingles: Partial<Record<OperationName, Generated<unknown>>> = {
  createReadStream,
  createWriteStream,
  unwatchFile,
  watchFile,
};
