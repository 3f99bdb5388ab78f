// Replaces a file atomically, and only if it is still the file that was opened.
//
// Checking and renaming are two steps, and Node has no file locks. A lock file would outlive a killed saver, and breaking
// it would be a race of its own. So each saver, once its temporary file is complete:
//
//   1. deletes every other temporary file that is meant for the same archive;
//   2. checks that the archive is unchanged;
//   3. renames its own over the archive.
//
// Of any two savers, one does step 1 after the other's file was made. It either deletes that file, and the other's
// rename fails; or finds it renamed already, and its own check fails. So both never succeed, however long either is
// paused. Step 1 also clears away what killed savers left.
import { crc32 } from "@portafs/flate";
import { type FakeFS, type PortablePath, ppath, type Stats } from "@portafs/fslib";
import { call, codeOf, runSync, statIfPresent, type Task, writeFully } from "@portafs/fslib/internal";
import { ZipError } from "@portafs/zip";
import { SLOW_TO_FREE } from "../archive/file.ts";
import type { ArchiveFile } from "../archive/open.ts";
import { randomName } from "./random-name.ts";

const W_OK = 2;
const PERMISSION_BITS = 0o7777;
const MAX_LINKS = 40;
/** How file systems say that they cannot do something at all, or not for this user. */
const CANNOT = new Set<string | undefined>(["ENOSYS", "ENOTSUP", "EOPNOTSUPP", "EINVAL", "EPERM", "EISDIR"]);

type FS = FakeFS<PortablePath>;

/** Whether `now` is the file that `known` was, with the same bytes. */
function isUnchanged(known: Stats, now: Stats): boolean {
  // A new ctime shows a rewrite that put the mtime back, unless one of these explains it.
  const explained = (["mode", "uid", "gid", "nlink"] as const).some((key) => known[key] !== now[key]);
  return isSameVersion(known, now) && (known.ctimeMs === now.ctimeMs || explained);
}

const isSameVersion = (a: Stats, b: Stats) =>
  a.dev === b.dev && a.ino === b.ino && a.size === b.size && a.mtimeMs === b.mtimeMs;

export function conflict(archive: string, what: string): ZipError {
  return new ZipError("ZIP_SOURCE_CHANGED", `not saved, because the file ${what}`, { archive });
}

/** Where the last segment leads, even if nothing is there yet. */
function* followLinks(fs: FS, path: PortablePath): Task<{ path: PortablePath; stats: Stats | undefined }> {
  let target = path;
  for (let links = 0; links < MAX_LINKS; links++) {
    const stats = yield* statIfPresent(fs, "lstat", target);
    if (!stats?.isSymbolicLink()) return { path: target, stats };
    const link = yield* call(fs, "readlink", target);
    // Joined as text, since `..` after a symlink is not to be cancelled.
    target = ppath.isAbsolute(link) ? link : (`${ppath.dirname(target)}/${link}` as PortablePath);
  }
  return { path: target, stats: yield* call(fs, "stat", target) };
}

function* ifPossible(task: Task<unknown>): Task<void> {
  try {
    yield* task;
  } catch (error) {
    if (!CANNOT.has(codeOf(error))) throw error;
  }
}

/** For steps whose failure changes nothing about the outcome, or would hide the failure that matters. */
function* quietly<Result>(task: Task<Result>): Task<Result | undefined> {
  try {
    return yield* task;
  } catch {
    return undefined;
  }
}

/** One attempt: `open`, `write`..., `complete`, `commit`; and always `cleanUp`. */
export class Replacement {
  private readonly file: ArchiveFile;
  private readonly fs: FS;
  private readonly name: string;
  private target!: PortablePath;
  /** How the names of all temporary files for this archive begin. */
  private family!: string;
  private temporary: PortablePath | undefined;
  private fd: number | undefined;
  /** Keeps a large old file from being freed within `commit`. */
  private oldFd: number | undefined;
  private length = 0;
  private replaced = false;

  /** `name` is what errors call the archive. */
  constructor(file: ArchiveFile, name: string) {
    this.file = file;
    this.fs = file.fs;
    this.name = name;
  }

  *open(): Task<void> {
    const { fs } = this;
    const { path, stats } = yield* followLinks(fs, this.file.path);
    this.check(stats);
    // Renaming needs no right to the file itself, and must not get around its being read-only.
    if (stats) yield* call(fs, "access", path, W_OK);
    this.target = path;
    // A hash fits where a long name would not, and is the same for every spelling that a disk may take as one name.
    this.family = `.portafs-${crc32(Buffer.from(ppath.basename(path).normalize().toLowerCase())).toString(16)}-`;
    const temporary = this.beside(`${this.family}${randomName()}.tmp`);
    const fd = yield* call(fs, "open", temporary, "wx", stats ? 0o600 : 0o666);
    this.fd = fd;
    this.temporary = temporary;
    if (stats === undefined) return;
    const made = yield* call(fs, "fstat", fd);
    if (made.gid !== stats.gid) yield* ifPossible(call(fs, "fchown", fd, -1, stats.gid));
    if (made.uid !== stats.uid) yield* ifPossible(call(fs, "fchown", fd, stats.uid, -1));
    yield* ifPossible(call(fs, "fchmod", fd, stats.mode & PERMISSION_BITS));
  }

  *write(chunk: Uint8Array): Task<void> {
    yield* writeFully(this.fs, this.fd!, chunk, this.length);
    this.length += chunk.length;
  }

  *complete(): Task<void> {
    // Without this, a power cut could leave the new name with no bytes behind it. A new archive has nothing to lose.
    if (this.file.stats && this.canSync) yield* ifPossible(call(this.fs, "fsync", this.fd!));
    yield* this.close();
    // Windows cannot rename over a file that is open.
    if ((this.file.stats?.size ?? 0) >= SLOW_TO_FREE && process.platform !== "win32") {
      this.oldFd = yield* quietly(call(this.fs, "open", this.target, "r"));
    }
  }

  /**
   * False if a rival deleted the temporary file, and has not yet saved. It is synchronous, so that the rest of this
   * process never sees the archive replaced while `file.stats` are still the old ones.
   */
  commit(): boolean {
    const { fs, file, target } = this;
    const temporary = this.temporary!;
    const stat = (path: PortablePath) => runSync(statIfPresent(fs, "stat", path));
    // A saver that has lost already leaves the others alone.
    this.check(stat(file.path));
    const written = stat(temporary);
    if (written === undefined) return false;
    try {
      if (file.stats || !this.createByLink()) {
        this.deleteRivals();
        this.check(stat(file.path));
        this.rename();
      }
    } catch (error) {
      if (codeOf(error) === "ENOENT") return false;
      throw error;
    }
    this.replaced = file.stats !== undefined;
    // Renaming changed the ctime; but by now the file may be a later saver's.
    const renamed = runSync(quietly(call(fs, "stat", target)));
    file.stats = renamed && isSameVersion(written, renamed) ? renamed : written;
    return true;
  }

  *cleanUp(): Task<void> {
    const { fs } = this;
    yield* quietly(this.close());
    if (this.oldFd !== undefined) yield* quietly(call(fs, "close", this.oldFd));
    if (this.temporary) yield* quietly(call(fs, "unlink", this.temporary));
    if (!this.replaced || !this.canSync) return;
    // Makes the rename itself durable, where directories can be synced.
    this.fd = yield* quietly(call(fs, "open", ppath.dirname(this.target), "r"));
    if (this.fd !== undefined) yield* quietly(call(fs, "fsync", this.fd));
    yield* quietly(this.close());
  }

  /** A file system written for Yarn's interface has no `fsync`. */
  private get canSync(): boolean {
    return typeof this.fs.fsyncSync === "function";
  }

  private beside(name: string): PortablePath {
    return (this.target.slice(0, this.target.lastIndexOf("/") + 1) + name) as PortablePath;
  }

  private *close(): Task<void> {
    const { fd } = this;
    this.fd = undefined;
    if (fd !== undefined) yield* call(this.fs, "close", fd);
  }

  private check(now: Stats | undefined): void {
    const known = this.file.stats;
    if (known && now ? isUnchanged(known, now) : known === now) return;
    throw conflict(this.name, `was ${known ? (now ? "changed" : "deleted") : "created"} after this archive was opened`);
  }

  /** A link takes a name only if it is free, so a new archive needs no listing of its directory. */
  private createByLink(): boolean {
    try {
      this.fs.linkSync(this.temporary!, this.target);
    } catch (error) {
      // If the name is taken, the check that follows says so.
      if (codeOf(error) === "EEXIST" || CANNOT.has(codeOf(error))) return false;
      throw error;
    }
    runSync(quietly(call(this.fs, "unlink", this.temporary!)));
    this.temporary = undefined;
    return true;
  }

  private deleteRivals(): void {
    for (const name of this.fs.readdirSync(ppath.dirname(this.target))) {
      if (!name.startsWith(this.family) || !name.endsWith(".tmp") || this.beside(name) === this.temporary) continue;
      try {
        this.fs.unlinkSync(this.beside(name));
      } catch (error) {
        // Where a sticky directory protects another user's file from us, it protects the archive from that user.
        if (codeOf(error) !== "ENOENT" && codeOf(error) !== "EPERM") throw error;
      }
    }
  }

  private rename(): void {
    const { fs, target } = this;
    try {
      fs.renameSync(this.temporary!, target);
    } catch (error) {
      if (process.platform !== "win32" || codeOf(error) !== "EPERM" || !this.file.stats) throw error;
      // Windows will not replace a file that is open, as the old archive is, but lets it be moved aside.
      const aside = this.beside(`${this.family}${randomName()}.old`);
      fs.renameSync(target, aside);
      try {
        fs.renameSync(this.temporary!, target);
      } catch (failure) {
        fs.renameSync(aside, target);
        this.file.stats.ctimeMs = fs.statSync(target).ctimeMs;
        throw failure;
      }
      runSync(quietly(call(fs, "unlink", aside)));
    }
    this.temporary = undefined;
  }
}
