import type { Generated } from "../interface/define.ts";
import type { OperationName } from "../interface/operations.ts";
import { type Derivation, opendir, rm } from "./directories.ts";
import { access, appendFile, copyFile, exists, fsync, lchmod, readFile, truncate, writeFile } from "./files.ts";
import { realpath } from "./resolve.ts";
import { createReadStream, createWriteStream } from "./streams.lazy.ts";
import { unwatchFile, watchFile } from "./watch-file.lazy.ts";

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

/** The same, for the operations that have a single form. Each takes the file system first. */
export const derivedSingles: Partial<Record<OperationName, Generated<unknown>>> = {
  createReadStream,
  createWriteStream,
  unwatchFile,
  watchFile,
};
