// Finds the bytes of an archive for a format to parse. It lies beside `NodeFS` because the disk is its default.
import { isBytes, type Task } from "@portafs/io";
import { type Path, type PortablePath, toPortablePath } from "@portafs/ppath";
import { ArchiveFS } from "../backend/archive/ArchiveFS.ts";
import type { ArchiveFile, ArchiveSource, OpenedArchive } from "../backend/archive/types.ts";
import type { FakeFS } from "../base/FakeFS.ts";
import { isSameBytes, isSameVersion, isUnchanged, SLOW_TO_FREE } from "../base/helpers/replace-file.ts";
import type { OwnReader } from "../base/helpers/replace-open-file.ts";
import { checkPath } from "../interface/arguments.ts";
import { codeOf, isSystemError, systemError } from "../interface/errors/system.ts";
import { call } from "../interface/task.ts";
import type { Stats } from "../interface/types.ts";
import { NodeFS } from "./NodeFS.ts";

// A small read from the page cache takes a tenth of a trip to the thread pool, so async calls make it synchronously. One
// that takes this many milliseconds shows a cold or distant disk, and for a while they wait on the thread pool instead.
const SLOW_READ_MS = 3;
const WARY_FOR_MS = 100;
let lastSlowRead = 0;

/** No file has this number, so a call on it fails with `EBADF`. */
const NO_DESCRIPTOR = 2 ** 31 - 1;

/** Options of `openArchive`. */
export interface OpenArchiveOptions {
  /** Where a path leads. By default the disk. */
  baseFs?: FakeFS<PortablePath> | undefined;
  /** Start a new archive if there is no such file. */
  create?: boolean | undefined;
  /** What errors call the archive. By default its path. */
  name?: string | undefined;
}

class DescriptorFile implements ArchiveFile, OwnReader {
  readonly size: number;
  readonly stats: Stats;
  readonly remote: boolean;
  closing: Promise<void> | undefined;
  /** The other parts of a split archive, which are checked with it. */
  readonly parts: ArchiveFile[] = [];
  private readonly fs: FakeFS<PortablePath>;
  private fd: number;
  private isClosed = false;
  private path: PortablePath;
  /** The latest stats at which the file had the bytes that were opened. */
  private known: Stats;
  private reads = 0;
  private callsInFlight = 0;
  private checkedReads = 0;

  constructor(fs: FakeFS<PortablePath>, path: PortablePath, fd: number, stats: Stats) {
    this.path = path;
    this.known = stats;
    this.size = stats.size;
    this.stats = stats;
    this.remote = fs instanceof ArchiveFS && fs.nesting.isRemote;
    this.fs = fs;
    this.fd = fd;
  }

  get isQuick(): boolean {
    return this.fs instanceof NodeFS && Math.abs(Date.now() - lastSlowRead) > WARY_FOR_MS;
  }

  readSync(target: Uint8Array, offset: number, length: number, position: number): number {
    const start = Date.now();
    const count = this.fs.readSync(this.fd, target, offset, length, position);
    const end = Date.now();
    this.reads++;
    if (end - start >= SLOW_READ_MS) lastSlowRead = end;
    return count;
  }

  async read(target: Uint8Array, offset: number, length: number, position: number): Promise<number> {
    this.callsInFlight++;
    try {
      return await this.fs.readPromise(this.fd, target, offset, length, position);
    } finally {
      this.callsInFlight--;
      this.reads++;
    }
  }

  *wasRewritten(): Task<boolean> {
    for (const part of this.parts) if (yield* part.wasRewritten()) return true;
    const { reads, known } = this;
    if (reads === this.checkedReads || this.isClosed) return false;
    const now = this.isQuick ? this.fs.fstatSync(this.fd) : yield* this.fstat();
    const isIntact =
      isUnchanged(known, now) ||
      isUnchanged(this.known, now) ||
      (isSameVersion(known, now) && (yield* this.wasRenamed()));
    if (!isIntact) return true;
    if (this.known === known) this.known = now;
    this.checkedReads = reads;
    return false;
  }

  private *fstat(): Task<Stats> {
    this.callsInFlight++;
    try {
      return yield* call(this.fs, "fstat", this.fd);
    } finally {
      this.callsInFlight--;
    }
  }

  /** A rename is the one harmless change that shows in the ctime alone. */
  private *wasRenamed(): Task<boolean> {
    try {
      return (yield* call(this.fs, "stat", this.path)).ino !== this.known.ino;
    } catch (error) {
      if (isSystemError(error)) return true;
      throw error;
    }
  }

  follow(path: PortablePath, before: Stats | undefined, after: Stats | undefined): void {
    this.path = path;
    if (isSameBytes(this.known, before, after)) this.known = after!;
  }

  get reader(): OwnReader {
    return this;
  }

  canRelease({ dev, ino }: Stats): boolean {
    return !this.isClosed && this.callsInFlight === 0 && dev === this.known.dev && ino === this.known.ino;
  }

  release(): void {
    const { fd } = this;
    // Reads must fail until it is open again, and not reach whatever gets the old number.
    this.fd = NO_DESCRIPTOR;
    this.fs.closeSync(fd);
  }

  reopen(path: PortablePath, before: Stats): void {
    try {
      this.fd = this.fs.openSync(path, "r");
      this.follow(this.path, before, this.fs.fstatSync(this.fd));
    } catch {
      // The save has succeeded or failed by now, and this must not change what it reports.
      this.isClosed = this.fd === NO_DESCRIPTOR;
    }
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    const { fs, fd } = this;
    // The file was only read, so nothing is lost if closing it in the background fails.
    const closeLater = () => fs.closePromise(fd).catch(() => {});
    try {
      if (this.size >= SLOW_TO_FREE && fs instanceof NodeFS && fs.fstatSync(fd).nlink === 0) closeLater();
      else fs.closeSync(fd);
    } catch (error) {
      if (codeOf(error) !== "ENOSYS") throw error;
      this.closing = closeLater();
    }
  }
}

/** Opens a file for a format to read, such as another part of the split archive `whole`. The caller must close it. */
export function* openArchiveFile(fs: FakeFS<PortablePath>, path: PortablePath, whole?: ArchiveFile): Task<ArchiveFile> {
  const fd = yield* call(fs, "open", path, "r");
  try {
    const stats = yield* call(fs, "fstat", fd);
    if (stats.isDirectory()) throw systemError("EISDIR", "open", path);
    const file = new DescriptorFile(fs, path, fd, stats);
    if (whole instanceof DescriptorFile) whole.parts.push(file);
    return file;
  } catch (error) {
    yield* call(fs, "close", fd);
    throw error;
  }
}

/**
 * Opens the archive at a path or in bytes, or with `null` a new one, by giving it to `parse`. If that fails, the file is
 * closed. This is a task of `@portafs/io`: run it with `runSync` or `runPromise`, and give the result to `ArchiveFS`.
 */
export function* openArchive<Opened>(
  input: Path | Uint8Array | null,
  options: OpenArchiveOptions,
  parse: (source: ArchiveSource) => Task<Opened>,
): Task<OpenedArchive<Opened>> {
  if (input === null || isBytes(input)) {
    const source = { data: input ?? undefined, location: undefined, name: options.name, depth: 0, isRemote: false };
    return { ...source, archive: yield* parse(source) };
  }

  const fs = options.baseFs ?? new NodeFS();
  const given = toPortablePath(checkPath(input));
  let data: ArchiveFile | undefined;
  try {
    data = yield* openArchiveFile(fs, given);
  } catch (error) {
    if (!options.create || codeOf(error) !== "ENOENT") throw error;
  }
  const outer = fs instanceof ArchiveFS ? fs.nesting : undefined;
  const source = {
    data,
    // Absolute, so that a later `chdir` does not move the save.
    location: { fs, path: fs.pathUtils.isAbsolute(given) ? given : fs.resolve(given), stats: data?.stats },
    name: options.name ?? given,
    depth: outer ? outer.depth + 1 : 0,
    isRemote: outer?.isRemote ?? false,
  };
  try {
    return { ...source, archive: yield* parse(source) };
  } catch (error) {
    data?.close();
    throw error;
  }
}
