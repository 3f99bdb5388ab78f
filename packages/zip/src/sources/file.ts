// Files under Node. Errors of the file system, such as ENOENT, reach the caller as Node raises them.

import type { Stats } from "node:fs";
import { ZipError } from "../errors.ts";
import { type OpenedInput, partName, type ZipFileHandle, type ZipSource } from "./source.ts";

type Fs = typeof import("node:fs");

function nodeFs(): Fs {
  const fs = globalThis.process?.getBuiltinModule?.("node:fs");
  if (fs === undefined)
    throw new ZipError("ZIP_INVALID_ARGUMENT", "paths need Node; a URL must be absolute http or https");
  return fs;
}

function toPath(file: string | URL): string {
  return typeof file === "string" ? file : process.getBuiltinModule("node:url").fileURLToPath(file);
}

export function openFileSync(file: string | URL | number): OpenedInput & { source: ZipSource } {
  const fs = nodeFs();
  if (typeof file === "number") return { source: descriptorSource(fs, file, fs.fstatSync(file)) };
  const path = toPath(file);
  const fd = fs.openSync(path, "r");
  try {
    const source = descriptorSource(fs, fd, fs.fstatSync(fd), path);
    return { source, openPart: (number) => openFileSync(partName(path, number)).source };
  } catch (error) {
    fs.closeSync(fd);
    throw error;
  }
}

export async function openFile(
  file: string | URL | number | ZipFileHandle,
): Promise<OpenedInput & { source: ZipSource }> {
  const fs = nodeFs();
  const { promisify } = process.getBuiltinModule("node:util");
  if (typeof file === "number") return { source: descriptorSource(fs, file, await promisify(fs.fstat)(file)) };
  if (typeof file !== "string" && !(file instanceof URL))
    return { source: handleSource(fs, file, (await file.stat()).size) };
  const path = toPath(file);
  const fd = await promisify(fs.open)(path, "r");
  try {
    const source = descriptorSource(fs, fd, await promisify(fs.fstat)(fd), path);
    return { source, openPart: async (number) => (await openFile(partName(path, number))).source };
  } catch (error) {
    fs.closeSync(fd);
    throw error;
  }
}

/** A descriptor that comes with its `path` was opened here, so is closed here. */
function descriptorSource(fs: Fs, fd: number, stats: Stats, path?: string): ZipSource {
  if (!stats.isFile()) {
    const reason = stats.isDirectory() ? "it is a directory" : "it is no regular file; streamZip reads a pipe";
    throw new ZipError("ZIP_NOT_AN_ARCHIVE", reason, { archive: path });
  }
  return {
    size: stats.size,
    name: path,
    readSync: (target, offset, length, position) => fs.readSync(fd, target, offset, length, position),
    read: (target, offset, length, position) =>
      new Promise((resolve, reject) => {
        fs.read(fd, target, offset, length, position, (error, count) => (error ? reject(error) : resolve(count)));
      }),
    close: path === undefined ? undefined : () => fs.closeSync(fd),
  };
}

function handleSource(fs: Fs, handle: ZipFileHandle, size: number): ZipSource {
  return {
    size,
    readSync: (target, offset, length, position) => fs.readSync(handle.fd, target, offset, length, position),
    read: async (target, offset, length, position) => (await handle.read(target, offset, length, position)).bytesRead,
  };
}
