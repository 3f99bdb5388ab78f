// Replaces a file atomically, and only if it is still the file that was opened.
//
// Checking and renaming are two steps, and Node has no file locks. A lock file would outlive a killed saver, and breaking
// it would be a race of its own. So each saver, once its temporary file is complete:
//
//   1. deletes every other temporary file that is meant for the same file;
//   2. checks that the file is unchanged;
//   3. renames its own over the file.
//
// Of any two savers, one does step 1 after the other's file was made. It either deletes that file, and the other's
// rename fails; or finds it renamed already, and its own check fails. So both never succeed, however long either is
// paused. Step 1 also clears away what killed savers left.
//
// Step 1 lists the directory, so saving every file in a large one would be quadratic. There each saver tries to
// create a claim: an empty file that is named after the version it replaces. The one that succeeds may skip step 1,
// because every other finds the claim, and so does step 1 after that saver's file was made. A claim blocks nobody. It
// stays until its version is replaced, or until its maker fails and has deleted its own file.
import { either, runPromise, runSync, type Task } from "@portafs/io";
import { type PortablePath, ppath } from "@portafs/ppath";
import { codeOf } from "../../interface/errors/system.ts";
import { W_OK } from "../../interface/flags.ts";
import { MAX_SYMLINKS } from "../../interface/limits.ts";
import { call, statIfPresent } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import { writeFully } from "../derived/files.ts";
import type { FakeFS } from "../FakeFS.ts";
import { maySkipListing, noteListing } from "./recent-listings.ts";
import { type OwnReader, replaceOpenFile } from "./replace-open-file.ts";

/** The disk frees a nameless file in the call that closes it, which takes up to 0.2 s for a gibibyte. */
export const SLOW_TO_FREE = 64 * 1024 * 1024;
const PERMISSION_BITS = 0o7777;
/** Two savers that finish together may delete each other's temporary files. Each then waits a little, and tries again. */
const MAX_ATTEMPTS = 8;
const MAX_WAIT_MS = 20;
/** How file systems say that they cannot do something at all, or not for this user. */
const CANNOT = new Set<string | undefined>([
  "ENOSYS",
  "ENOTSUP",
  "EOPNOTSUPP",
  "EINVAL",
  "EPERM",
  "EISDIR",
  "ERR_ACCESS_DENIED",
]);

type FS = FakeFS<PortablePath>;

/** A file as its reader last knew it. */
export interface FileVersion {
  readonly fs: FakeFS<PortablePath>;
  path: PortablePath;
  /** Absent if there was no file. `replaceFile` sets them to those of the new one. */
  stats: Stats | undefined;
}

/** What `replaceFile` is to do. */
export interface ReplaceFileOptions {
  /** Gives the new bytes to `append`. It is called again if another saver gets in the way and then fails. */
  write(append: (chunk: Uint8Array) => Task<void>): Task<void>;
  /** The error for a file that another has changed. By default its code is `ERR_FILE_CHANGED`. */
  conflictError?: ((reason: string) => Error) | undefined;
  /** The last chance to leave the file as it is, by giving `false` or by throwing. */
  beforeCommit?(): boolean;
  /** Called as soon as the new file has the name. */
  afterCommit?(): void;
  /** @internal Set where an open file cannot be replaced. */
  reader?: OwnReader | undefined;
}

/** Only has to be unlikely to be taken, as files are created exclusively. That spares loading `node:crypto`. */
export const unlikelyName = (): string => Math.random().toString(36).slice(2);

/** The CRC-32 of a name. It fits where a long name would not, and is the same for spellings that a disk may equate. */
function hashName(name: string): string {
  let crc = -1;
  for (const byte of Buffer.from(name.normalize().toLowerCase())) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return (~crc >>> 0).toString(16);
}

/** Whether `now` is the file that `known` was, with the same bytes. */
export function isUnchanged(known: Stats, now: Stats): boolean {
  // A new ctime shows a rewrite that put the mtime back, unless one of these explains it.
  const explained = (["mode", "uid", "gid", "nlink"] as const).some((key) => known[key] !== now[key]);
  return isSameVersion(known, now) && (known.ctimeMs === now.ctimeMs || explained);
}

/** Whether two stats are of one file, with the same size and time. */
export const isSameVersion = (a: Stats, b: Stats): boolean =>
  a.dev === b.dev && a.ino === b.ino && a.size === b.size && a.mtimeMs === b.mtimeMs;

/** Whether a file that was `known` has the same bytes after a call of our own that changed its name or attributes. */
export function isSameBytes(known: Stats | undefined, before: Stats | undefined, after: Stats | undefined): boolean {
  return Boolean(
    known && before && isUnchanged(known, before) && after?.ino === known.ino && after.size === known.size,
  );
}

function conflict({ path }: FileVersion, { conflictError }: ReplaceFileOptions, what: string): Error {
  const reason = `not saved, because the file ${what}`;
  return conflictError?.(reason) ?? Object.assign(new Error(`${path}: ${reason}`), { code: "ERR_FILE_CHANGED", path });
}

/** Where the last segment leads, even if nothing is there yet. */
function* followLinks(fs: FS, path: PortablePath): Task<{ path: PortablePath; stats: Stats | undefined }> {
  let target = path;
  for (let links = 0; links < MAX_SYMLINKS; links++) {
    const stats = yield* statIfPresent(fs, "lstat", target);
    if (!stats?.isSymbolicLink()) return { path: target, stats };
    const link = yield* call(fs, "readlink", target);
    // Joined as text, since `..` after a symlink is not to be cancelled.
    target = ppath.isAbsolute(link) ? link : (`${ppath.dirname(target)}/${link}` as PortablePath);
  }
  return { path: target, stats: yield* call(fs, "stat", target) };
}

/** Gives whether the step could be done. */
function* ifPossible(task: Task<unknown>): Task<boolean> {
  try {
    yield* task;
    return true;
  } catch (error) {
    if (CANNOT.has(codeOf(error))) return false;
    throw error;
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

/**
 * Replaces a file so that a reader or a crash sees all of the old bytes or all of the new, and keeps its mode and owner.
 * It fails, and leaves the file alone, if that is no longer the version given. Symlinks to the file stay; other hard
 * links keep the old bytes. This is a task of `@portafs/io`: run it with `runSync` or `runPromise`.
 */
export function* replaceFile(file: FileVersion, options: ReplaceFileOptions): Task<void> {
  for (let attempt = 1; !(yield* new Replacement(file, options).run()); attempt++) {
    if (attempt === MAX_ATTEMPTS) throw conflict(file, options, "is being saved by others, again and again");
    const milliseconds = Math.random() * MAX_WAIT_MS * attempt;
    yield* either<unknown>(
      () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds),
      () => new Promise((resolve) => setTimeout(resolve, milliseconds)),
    );
  }
}

/** One attempt to replace a file. */
class Replacement {
  private readonly file: FileVersion;
  private readonly fs: FS;
  private readonly options: ReplaceFileOptions;
  private target!: PortablePath;
  /** How the names of all temporary files for this target begin. */
  private family!: string;
  private temporary: PortablePath | undefined;
  private fd: number | undefined;
  /** Keeps a large old file from being freed within `commit`. */
  private oldFd: number | undefined;
  /** The claim that this saver made, for as long as it is this saver's to delete. */
  private ownClaim: PortablePath | undefined;
  /** The claims that will mean nothing once the file is replaced. */
  private readonly claims = new Set<PortablePath>();
  private isCommitted = false;
  private length = 0;
  private replaced = false;

  constructor(file: FileVersion, options: ReplaceFileOptions) {
    this.file = file;
    this.fs = file.fs;
    this.options = options;
  }

  /** Gives `false` if a rival deleted the temporary file, and has not yet saved. */
  *run(): Task<boolean> {
    try {
      yield* this.open();
      yield* this.options.write((chunk) => this.append(chunk));
      yield* this.complete();
      // The commit is synchronous wherever the file system allows that, so that the rest of this process never sees the
      // file replaced while `file.stats` are still the old ones.
      return yield* either(
        () => runSync(this.commit()),
        async () => {
          try {
            return runSync(this.commit());
          } catch (error) {
            if (codeOf(error) !== "ENOSYS") throw error;
            return runPromise(this.commit());
          }
        },
      );
    } finally {
      yield* this.cleanUp();
    }
  }

  private *open(): Task<void> {
    const { fs } = this;
    const { path, stats } = yield* followLinks(fs, this.file.path);
    this.check(stats);
    // Renaming needs no right to the file itself, and must not get around its being read-only.
    if (stats) yield* call(fs, "access", path, W_OK);
    this.target = path;
    this.family = `.portafs-${hashName(ppath.basename(path))}-`;
    const temporary = this.beside(`${this.family}${unlikelyName()}.tmp`);
    const fd = yield* call(fs, "open", temporary, "wx", stats ? 0o600 : 0o666);
    this.fd = fd;
    this.temporary = temporary;
    if (stats === undefined) return;
    const made = yield* call(fs, "fstat", fd);
    if (made.gid !== stats.gid) yield* this.changeOwner(-1, stats.gid);
    if (made.uid !== stats.uid) yield* this.changeOwner(stats.uid, -1);
    const mode = stats.mode & PERMISSION_BITS;
    // Node's permission model refuses these calls on a descriptor, and allows them on a path.
    if (!(yield* ifPossible(call(fs, "fchmod", fd, mode)))) yield* ifPossible(call(fs, "chmod", temporary, mode));
  }

  private *changeOwner(uid: number, gid: number): Task<void> {
    if (yield* ifPossible(call(this.fs, "fchown", this.fd!, uid, gid))) return;
    yield* ifPossible(call(this.fs, "lchown", this.temporary!, uid, gid));
  }

  private *append(chunk: Uint8Array): Task<void> {
    yield* writeFully(this.fs, this.fd!, chunk, this.length);
    this.length += chunk.length;
  }

  private *complete(): Task<void> {
    // Without this, a power cut could leave the new name with no bytes behind it. A new file has nothing to lose.
    if (this.file.stats && this.canSync) yield* ifPossible(call(this.fs, "fsync", this.fd!));
    yield* this.close();
    // Windows cannot rename over a file that is open.
    if ((this.file.stats?.size ?? 0) >= SLOW_TO_FREE && process.platform !== "win32") {
      this.oldFd = yield* quietly(call(this.fs, "open", this.target, "r"));
    }
  }

  private *commit(): Task<boolean> {
    const { fs, file, target } = this;
    if (this.options.beforeCommit?.() === false) return true;
    // A saver that has lost already leaves the others alone.
    this.check(yield* statIfPresent(fs, "stat", file.path));
    const written = yield* statIfPresent(fs, "stat", this.temporary!);
    if (written === undefined) return false;
    try {
      if (file.stats || !(yield* this.createByLink())) {
        yield* this.excludeRivals();
        this.check(yield* statIfPresent(fs, "stat", file.path));
        yield* this.rename();
      }
    } catch (error) {
      if (codeOf(error) !== "ENOENT") throw error;
      // The rival that deleted the temporary file may be about to rename its own, so the claim must stay.
      this.ownClaim = undefined;
      return false;
    }
    this.isCommitted = true;
    this.replaced = file.stats !== undefined;
    // Renaming changed the ctime; but by now the file may be a later saver's.
    const renamed = yield* quietly(call(fs, "stat", target));
    file.stats = renamed && isSameVersion(written, renamed) ? renamed : written;
    this.options.afterCommit?.();
    return true;
  }

  private *cleanUp(): Task<void> {
    const { fs } = this;
    yield* quietly(this.close());
    if (this.oldFd !== undefined) yield* quietly(call(fs, "close", this.oldFd));
    if (this.temporary) yield* quietly(call(fs, "unlink", this.temporary));
    for (const claim of this.isCommitted ? this.claims : [this.ownClaim]) {
      if (claim) yield* quietly(call(fs, "unlink", claim));
    }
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

  /** A path alone may be that of another directory in another file system. */
  private get directoryKey(): string {
    return `${this.file.stats?.dev} ${ppath.dirname(this.target)}`;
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
    throw conflict(
      this.file,
      this.options,
      `was ${known ? (now ? "changed" : "deleted") : "created"} after it was opened`,
    );
  }

  /** A link takes a name only if it is free, so a new file needs no listing of its directory. */
  private *createByLink(): Task<boolean> {
    try {
      yield* call(this.fs, "link", this.temporary!, this.target);
    } catch (error) {
      // If the name is taken, the check that follows says so.
      if (codeOf(error) === "EEXIST" || CANNOT.has(codeOf(error))) return false;
      throw error;
    }
    yield* quietly(call(this.fs, "unlink", this.temporary!));
    this.temporary = undefined;
    return true;
  }

  /** Gives whether this is the first saver to get this far with this version of the file. */
  private *claim(): Task<boolean> {
    const { ino = 0, size = 0, mtimeMs = 0 } = this.file.stats ?? {};
    const claim = this.beside(`${this.family}${hashName(`${ino} ${size} ${mtimeMs}`)}.claim`);
    this.claims.add(claim);
    try {
      this.fd = yield* call(this.fs, "open", claim, "wx", 0o600);
    } catch (error) {
      if (codeOf(error) === "EEXIST") return false;
      throw error;
    }
    this.ownClaim = claim;
    yield* this.close();
    return true;
  }

  /** Step 1, or the claim that takes its place. */
  private *excludeRivals(): Task<void> {
    const mayHaveRivals = maySkipListing(this.directoryKey, this.family) || (yield* this.deleteRivals());
    if (mayHaveRivals && !(yield* this.claim())) yield* this.deleteRivals();
  }

  /** Gives whether the directory is large, so that another saver may come that does not list it. */
  private *deleteRivals(): Task<boolean> {
    const names = yield* call(this.fs, "readdir", ppath.dirname(this.target));
    for (const name of names) {
      if (name.startsWith(this.family) && name.endsWith(".claim")) this.claims.add(this.beside(name));
      if (!name.startsWith(this.family) || !name.endsWith(".tmp") || this.beside(name) === this.temporary) continue;
      try {
        yield* call(this.fs, "unlink", this.beside(name));
      } catch (error) {
        // Where a sticky directory protects another user's file from us, it protects the target from that user.
        if (codeOf(error) !== "ENOENT" && codeOf(error) !== "EPERM") throw error;
      }
    }
    return noteListing(this.directoryKey, names);
  }

  private *rename(): Task<void> {
    const { fs, target } = this;
    const [temporary, { stats }] = [this.temporary!, this.file];
    const spareName = () => this.beside(`${this.family}${unlikelyName()}.old`);
    if (stats) yield* replaceOpenFile({ fs, temporary, target, stats, spareName }, this.options.reader);
    else yield* call(fs, "rename", temporary, target);
    this.temporary = undefined;
  }
}
