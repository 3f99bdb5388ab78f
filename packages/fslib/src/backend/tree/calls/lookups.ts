// The operations that only look.

import { checkMask, checkOptions, checkPath } from "../../../interface/arguments.ts";
import { S_IFMT } from "../../../interface/constants.ts";
import { checkWholeFileSize } from "../../../interface/errors/arguments.ts";
import { R_OK, W_OK } from "../../../interface/flags.ts";
import type { LastSegment } from "../../../interface/operations.ts";
import { decode, encodeName, sortNames } from "../../../interface/results.ts";
import { DirEntry } from "../../../interface/stats/entries.ts";
import { convertToBigIntStats } from "../../../interface/stats/stat-utils.ts";
import type {
  BigIntStats,
  ReaddirOptions,
  ReadFileOptions,
  StatOptions,
  StatSyncOptions,
  Stats,
  StatsFs,
} from "../../../interface/types.ts";
import type { Content } from "../content.ts";
import { Directory, File, Symlink } from "../inodes.ts";
import { onPath, Request } from "../Request.ts";
import { BLOCK_SIZE, type Tree } from "../Tree.ts";
import { walk } from "../walk.ts";
import { openAndRead, openAndReadPromise } from "./open-files.ts";

/** What `statfs` reports as free where no capacity is set: more than any memory, yet an exact number. */
const UNLIMITED_BYTES = 2 ** 50;
const TMPFS_MAGIC = 0x01021994;

const sized = (stats: Stats, options?: StatOptions) => (options?.bigint ? convertToBigIntStats(stats) : stats);

function statAt(
  tree: Tree,
  syscall: string,
  last: LastSegment,
  given: unknown,
  options?: StatSyncOptions,
): Stats | BigIntStats | undefined {
  const path = checkPath(given);
  const location = walk(tree, path, last, "look");
  if (typeof location !== "string" && location.inode !== undefined) return sized(tree.stat(location.inode), options);
  const code = typeof location === "string" ? location : "ENOENT";
  if (code === "ENOENT" && options?.throwIfNoEntry === false) return undefined;
  throw new Request(syscall, path).fail(code);
}

export function stat(tree: Tree, path: unknown, options?: StatSyncOptions): Stats | BigIntStats | undefined {
  return statAt(tree, "stat", "followed", path, options);
}

export function lstat(tree: Tree, path: unknown, options?: StatSyncOptions): Stats | BigIntStats | undefined {
  return statAt(tree, "lstat", "unfollowed", path, options);
}

export function fstat(tree: Tree, fd: unknown, options?: StatOptions): Stats | BigIntStats {
  const file = tree.openFile(fd, "fstat");
  return sized(tree.stat(file.inode, file.content()), options);
}

export function statfs(tree: Tree, path: unknown): StatsFs {
  tree.find(onPath("statfs", path), "followed");
  const capacity = Math.min(tree.capacity, UNLIMITED_BYTES);
  const blocks = Math.floor(capacity / BLOCK_SIZE);
  const free = Math.min(blocks, Math.floor(Math.max(0, tree.capacity - tree.used) / BLOCK_SIZE));
  return { type: TMPFS_MAGIC, bsize: BLOCK_SIZE, blocks, bfree: free, bavail: free, files: 0, ffree: 0 } as StatsFs;
}

export function exists(tree: Tree, given: unknown): boolean {
  let path: string;
  try {
    path = checkPath(given);
  } catch {
    return false;
  }
  const location = walk(tree, path, "followed", "look");
  return typeof location !== "string" && location.inode !== undefined;
}

export function access(tree: Tree, path: unknown, mode: unknown): void {
  const request = onPath("access", path);
  const wanted = checkMask(mode);
  const inode = tree.find(request, "followed");
  if (wanted & W_OK) tree.requireWritable(request);
  if (!tree.user.may(inode, wanted)) throw request.fail("EACCES");
}

export function realpath(tree: Tree, path: unknown): string {
  const inode = tree.find(onPath("realpath", path), "followed");
  return inode instanceof Directory ? inode.path() || "/" : `${inode.parent!.path()}/${inode.name}`;
}

export function readlink(tree: Tree, path: unknown): string {
  const request = onPath("readlink", path);
  const inode = tree.find(request, "unfollowed");
  if (!(inode instanceof Symlink)) throw request.fail("EINVAL");
  return inode.target;
}

export function readdir(tree: Tree, path: unknown, options?: ReaddirOptions | null): unknown[] {
  const { encoding, withFileTypes } = checkOptions(options);
  const request = onPath("scandir", path);
  const inode = tree.find(request, "followed");
  if (!(inode instanceof Directory)) throw request.fail("ENOTDIR");
  if (!tree.user.may(inode, R_OK)) throw request.fail("EACCES");

  const entries = inode.entries();
  const names = sortNames([...entries.keys()]);
  if (!withFileTypes) return encoding ? names.map((name) => encodeName(name, encoding)) : names;
  return names.map(
    (name) => new DirEntry(encodeName(name, encoding) as string, entries.get(name)!.mode & S_IFMT, request.path),
  );
}

export function readFile(tree: Tree, file: unknown, options?: ReadFileOptions | string | null): Buffer | string {
  const { encoding, flag } = checkOptions(options);
  const content = flag ? undefined : readableContent(tree, file);
  return decode(content?.readAll() ?? openAndRead(tree, file, flag), encoding);
}

/** Gives a promise only if the content is worth waiting for. */
export function readFilePromise(
  tree: Tree,
  file: unknown,
  options?: ReadFileOptions | string | null,
): Buffer | string | Promise<Buffer | string> {
  const { encoding, flag } = checkOptions(options);
  const content = flag ? undefined : readableContent(tree, file);
  if (content && !content.readAllPromise) return decode(content.readAll(), encoding);
  const reading = content?.readAllPromise?.() ?? openAndReadPromise(tree, file, flag);
  return encoding ? reading.then((data) => decode(data, encoding)) : reading;
}

/** The content at a path, if nothing stands in the way of reading it. Whatever does is for opening it to report. */
function readableContent(tree: Tree, path: unknown): Content | undefined {
  const location = typeof path === "string" ? walk(tree, checkPath(path), "followed", "look") : "EINVAL";
  const inode = typeof location === "string" ? undefined : location.inode;
  if (!(inode instanceof File) || !tree.user.may(inode, R_OK)) return undefined;
  checkWholeFileSize(inode.content.size);
  return inode.content;
}
