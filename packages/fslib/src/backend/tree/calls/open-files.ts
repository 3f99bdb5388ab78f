// The operations that open a file, or use an open one.

import {
  checkData,
  checkDescriptor,
  checkLength,
  checkMask,
  checkOptionalMode,
  checkPath,
  checkPosition,
  checkRange,
  checkTarget,
  checkWriteOptions,
} from "../../../interface/arguments.ts";
import { allocateDescriptor, releaseDescriptor } from "../../../interface/descriptors.ts";
import {
  APPEND_FLAGS,
  COPYFILE_FICLONE_FORCE,
  destinationFlags,
  flagsOf,
  O_RDONLY,
  O_RDWR,
  WRITE_FLAGS,
} from "../../../interface/flags.ts";
import type { WriteFileOptions } from "../../../interface/types.ts";
import { Directory } from "../inodes.ts";
import { OpenFile } from "../OpenFile.ts";
import { onPath, onPaths } from "../Request.ts";
import type { Tree } from "../Tree.ts";

import { setMode } from "./attributes.ts";

function openPath(tree: Tree, path: unknown, flags: number, mode?: number): OpenFile {
  const request = onPath("open", path);
  return OpenFile.open(tree, request, request.path!, flags, mode);
}

/** Runs `use` on a descriptor's file, or on a path's for as long as that takes. */
function using<Result>(
  tree: Tree,
  file: unknown,
  syscall: string,
  flags: number,
  mode: number | undefined,
  use: (file: OpenFile) => Result,
): Result {
  if (typeof file === "number") return use(tree.openFile(file, syscall));
  const opened = openPath(tree, file, flags, mode);
  try {
    return use(opened);
  } finally {
    opened.close();
  }
}

export function open(tree: Tree, path: unknown, flags: unknown, mode: unknown): number {
  const file = openPath(tree, path, flagsOf(flags), checkOptionalMode(mode));
  const fd = allocateDescriptor();
  tree.openFiles.set(fd, file);
  return fd;
}

export function close(tree: Tree, fd: number): void {
  tree.openFile(fd, "close").close();
  tree.openFiles.delete(fd);
  releaseDescriptor(fd);
}

/** Makes every descriptor invalid. */
export function closeAll(tree: Tree): void {
  for (const fd of tree.openFiles.keys()) close(tree, fd);
}

export function read(
  tree: Tree,
  fd: unknown,
  buffer: unknown,
  offset: unknown,
  length: unknown,
  position: unknown,
): number {
  checkDescriptor(fd);
  const target = checkTarget(buffer, offset, length);
  if (target.length === 0) return 0;
  const start = checkPosition(position);
  return tree.openFile(fd, "read").read(target, start);
}

export async function readPromise(
  tree: Tree,
  fd: unknown,
  buffer: unknown,
  offset: unknown,
  length: unknown,
  position: unknown,
): Promise<number> {
  checkDescriptor(fd);
  const target = checkTarget(buffer, offset, length);
  if (target.length === 0) return 0;
  const start = checkPosition(position);
  return tree.openFile(fd, "read").readPromise(target, start);
}

export function write(
  tree: Tree,
  fd: unknown,
  content: unknown,
  offsetOrPosition: unknown,
  lengthOrEncoding: unknown,
  position: unknown,
): number {
  checkDescriptor(fd);
  const isText = typeof content === "string";
  const data = isText
    ? checkData(content, lengthOrEncoding as BufferEncoding | undefined)
    : checkRange(content, offsetOrPosition, lengthOrEncoding);
  // Node takes anything that is not a position as "the current one".
  const at = isText ? offsetOrPosition : position;
  return tree
    .openFile(fd, "write")
    .write(data, Number.isSafeInteger(at) && (at as number) >= 0 ? (at as number) : undefined);
}

export function fsync(tree: Tree, fd: unknown): void {
  tree.openFile(fd, "fsync");
}

export function openAndRead(tree: Tree, file: unknown, flag: string | number | undefined): Buffer {
  return using(tree, file, "fstat", flagsOf(flag || O_RDONLY), undefined, (opened) => opened.readToEnd());
}

export function openAndReadPromise(tree: Tree, file: unknown, flag: string | number | undefined): Promise<Buffer> {
  // Content that is read asynchronously never changes, so the file need not stay open meanwhile.
  return using(tree, file, "fstat", flagsOf(flag || O_RDONLY), undefined, (opened) => opened.readToEndPromise());
}

function writeWhole(
  tree: Tree,
  file: unknown,
  content: unknown,
  options: WriteFileOptions | undefined,
  defaultFlags: number,
): void {
  const { encoding, flag, mode } = checkWriteOptions(options);
  const data = checkData(content, encoding);
  using(tree, file, "write", flagsOf(flag || defaultFlags), checkOptionalMode(mode), (opened) => opened.writeAll(data));
}

export function writeFile(tree: Tree, file: unknown, content: unknown, options?: WriteFileOptions): void {
  writeWhole(tree, file, content, options, WRITE_FLAGS);
}

export function appendFile(tree: Tree, file: unknown, content: unknown, options?: WriteFileOptions): void {
  writeWhole(tree, file, content, options, APPEND_FLAGS);
}

export function copyFile(tree: Tree, source: unknown, destination: unknown, flags: unknown): void {
  const request = onPaths("copyfile", source, destination);
  const mask = checkMask(flags);
  const input = OpenFile.open(tree, request, request.path!, O_RDONLY);
  input.close();
  const { inode } = input;
  // Node finds these two out only after emptying the destination, which it then deletes.
  if (inode instanceof Directory) throw request.fail("EISDIR");
  if (mask & COPYFILE_FICLONE_FORCE) throw request.fail("ENOTSUP");

  const output = OpenFile.open(tree, request, request.dest!, destinationFlags(mask), inode.mode & 0o7777);
  try {
    if (output.inode === inode) return;
    setMode(tree, request, output.inode, inode.mode & 0o7777);
    const { mode } = output.inode;
    output.assign(request, inode.content);
    // Only bytes that are written clear the set-ID bits.
    if (output.content()!.size === 0) output.inode.mode = mode;
  } finally {
    output.close();
  }
}

export function truncate(tree: Tree, path: unknown, length: unknown): void {
  using(tree, checkPath(path), "ftruncate", O_RDWR, undefined, (file) => file.truncate(checkLength(length)));
}

export function ftruncate(tree: Tree, fd: unknown, length: unknown): void {
  const size = checkLength(length);
  tree.openFile(fd, "ftruncate").truncate(size);
}
