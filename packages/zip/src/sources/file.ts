// Files under Node. Errors of the file system, such as ENOENT, reach the caller as Node raises them.

import type { Stats } from "node:fs";
import { either, runPromise, runSync, type Task } from "@portafs/io";
import { ZipError } from "../errors.ts";
import { type OpenedInput, partName, type ZipFileHandle, type ZipSource } from "./source.ts";

type Fs = typeof import("node:fs");

function nodeFs(): Fs {
  const fs = globalThis.process?.getBuiltinModule?.("node:fs");
  if (fs === undefined)
    throw new ZipError("ZIP_INVALID_ARGUMENT", "paths need Node; a URL must be absolute http or https");
  return fs;
}

type FileInput = string | URL | number;

/** Opens a path or a `file:` URL, or uses a descriptor. */
export function openFileSync(file: FileInput): OpenedInput {
  return withParts(runSync(fileSource(file)), runSync);
}

/** Opens a path or a `file:` URL, or uses a descriptor. */
export async function openFile(file: FileInput): Promise<OpenedInput> {
  return withParts(await runPromise(fileSource(file)), runPromise);
}

function withParts(source: ZipSource, run: (task: Task<ZipSource>) => ZipSource | Promise<ZipSource>): OpenedInput {
  const path = source.name;
  return { source, openPart: path === undefined ? undefined : (number) => run(fileSource(partName(path, number))) };
}

function* fileSource(file: FileInput): Task<ZipSource> {
  const fs = nodeFs();
  const { promisify } = process.getBuiltinModule("node:util");
  const stat = (fd: number) =>
    either(
      () => fs.fstatSync(fd),
      () => promisify(fs.fstat)(fd),
    );
  if (typeof file === "number") return descriptorSource(fs, file, yield* stat(file));
  const path = typeof file === "string" ? file : process.getBuiltinModule("node:url").fileURLToPath(file.href);
  const fd = yield* either(
    () => fs.openSync(path, "r"),
    () => promisify(fs.open)(path, "r"),
  );
  try {
    return descriptorSource(fs, fd, yield* stat(fd), path);
  } catch (error) {
    fs.closeSync(fd);
    throw error;
  }
}

/** A descriptor that comes with a `path` was opened by this module, so the source closes it. */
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

/** A `FileHandle` as a source. The handle is left open. */
export async function handleSource(handle: ZipFileHandle): Promise<ZipSource> {
  const fs = nodeFs();
  const { size } = await handle.stat();
  return {
    size,
    readSync: (target, offset, length, position) => fs.readSync(handle.fd, target, offset, length, position),
    read: async (target, offset, length, position) => (await handle.read(target, offset, length, position)).bytesRead,
  };
}
