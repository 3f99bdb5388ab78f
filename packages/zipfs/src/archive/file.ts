// Opens an archive that lies on a file system.
import type { FakeFS, PortablePath, Stats } from "@portafs/fslib";
import { call, either, NodeFS, runPromise, runSync, systemError, type Task } from "@portafs/fslib/internal";
import { openZip, openZipSync, type ZipArchive, type ZipOpenOptions, type ZipSource } from "@portafs/zip";

/** The disk frees a nameless file in the call that lets go of it, which takes up to 0.2 s for a gibibyte. */
export const SLOW_TO_FREE = 64 * 1024 * 1024;

/** Closes a file that holds nothing to be kept. If that frees much, it happens on another thread. */
export function letGo(fs: FakeFS<PortablePath>, fd: number, size: number): void {
  if (size >= SLOW_TO_FREE && fs instanceof NodeFS && fs.fstatSync(fd).nlink === 0) fs.closePromise(fd).catch(() => {});
  else fs.closeSync(fd);
}

// A small read from the page cache takes a tenth of a trip to the thread pool, so async calls make it synchronously. One
// that takes this many milliseconds shows a cold or distant disk, and for a while they wait on the thread pool instead.
const SLOW_READ = 3;
const WARY_FOR = 100;
let lastSlowRead = 0;

/** Holds one descriptor, so that what it reads is the file that was opened, whatever takes its name later. */
export class FileSource implements ZipSource {
  readonly size: number;
  readonly stats: Stats;
  readonly remote: boolean;
  private readonly fs: FakeFS<PortablePath>;
  private readonly fd: number;

  constructor(fs: FakeFS<PortablePath>, fd: number, stats: Stats, remote: boolean) {
    this.size = stats.size;
    this.stats = stats;
    this.remote = remote;
    this.fs = fs;
    this.fd = fd;
  }

  get isQuick(): boolean {
    return this.fs instanceof NodeFS && Math.abs(Date.now() - lastSlowRead) > WARY_FOR;
  }

  readSync(target: Uint8Array, offset: number, length: number, position: number): number {
    const start = Date.now();
    const count = this.fs.readSync(this.fd, target, offset, length, position);
    const end = Date.now();
    if (end - start >= SLOW_READ) lastSlowRead = end;
    return count;
  }

  read(target: Uint8Array, offset: number, length: number, position: number): Promise<number> {
    return this.fs.readPromise(this.fd, target, offset, length, position);
  }

  close(): void {
    letGo(this.fs, this.fd, this.size);
  }
}

export function* openSource(fs: FakeFS<PortablePath>, path: PortablePath, remote: boolean): Task<FileSource> {
  const fd = yield* call(fs, "open", path, "r");
  try {
    const stats = yield* call(fs, "fstat", fd);
    if (stats.isDirectory()) throw systemError("EISDIR", "open", path);
    return new FileSource(fs, fd, stats, remote);
  } catch (error) {
    yield* call(fs, "close", fd);
    throw error;
  }
}

/** `remote` says that `fs` is itself an archive behind costly round trips. */
export function* openArchiveFile(
  fs: FakeFS<PortablePath>,
  path: PortablePath,
  options: ZipOpenOptions,
  remote: boolean,
): Task<{ archive: ZipArchive; stats: Stats }> {
  const source = yield* openSource(fs, path, remote);
  // A part's name is the archive's with another extension, but the archive's name need not be its path.
  const part = (name: string) =>
    openSource(fs, (path.replace(/\.[^./]*$/, "") + name.slice(name.lastIndexOf("."))) as PortablePath, remote);
  const archive = yield* either(
    () => openZipSync(source, { ...options, openPart: (_, name) => runSync(part(name)) }),
    () => openZip(source, { ...options, openPart: (_, name) => runPromise(part(name)) }),
  );
  return { archive, stats: source.stats };
}
