import { PortablePath } from "@portafs/ppath";
import { createCopy, discard } from "../../base/helpers/staging.ts";
import { tolerating } from "../../base/helpers/trees.ts";
import { childPath } from "../../interface/path-text.ts";
import { call, runSync } from "../../interface/task.ts";
import type { BigIntStats, Stats, TimeLike } from "../../interface/types.ts";
import { lstatNow, refusal } from "../resolve-now.ts";
import type { Handle, Handles } from "./Handles.ts";
import type { Entry, Layer, View } from "./View.ts";

/** A lower file, whose identity its copy keeps. */
export interface Origin {
  readonly dev: number;
  readonly ino: number;
  /** How many names the lower layer still serves. */
  lowerNames: number;
  /** A private name of the copy, through which those names reach it. They cannot be searched for in advance. */
  sharedPath?: PortablePath | undefined;
  /** A directory's `nlink`, which counts the subdirectories of both layers. 1 says that they are not counted. */
  links?: number;
}

const idOf = ({ dev, ino }: Stats | Origin) => `${dev}-${ino}`;
const isShared = (stats: Stats) => stats.nlink > 1 && !stats.isDirectory();
const exactTime = (ms: number): TimeLike => (Number.isInteger(ms) ? new Date(ms) : String(ms / 1000));

/** Copies files to the upper layer so that nothing shows it: not their stats, hard links or open descriptors. */
export class Copies {
  private readonly view: View;
  private readonly handles: Handles;
  private readonly byCopy = new Map<string, Origin>();
  /** Only files with several names, and only once one of those has been changed or opened. */
  private readonly byOriginal = new Map<string, Origin>();

  constructor(view: View, handles: Handles) {
    this.view = view;
    this.handles = handles;
  }

  /** Where an entry's content and attributes are. */
  home(entry: Entry): [Layer, PortablePath] {
    if (entry.upper) return [this.view.upper, entry.path];
    const sharedPath = this.knownOrigin(entry)?.sharedPath;
    if (sharedPath) return [this.view.upper, sharedPath];
    const path = entry.lowerPath!;
    return [this.view.lower, entry.lower!.isDirectory() ? childPath(path, "") : path];
  }

  knownOrigin({ upper, lower }: Entry): Origin | undefined {
    return upper ? this.byCopy.get(idOf(upper)) : this.byOriginal.get(idOf(lower!));
  }

  /** `knownOrigin`, made if need be for an entry of the lower layer. */
  origin(entry: Entry): Origin | undefined {
    const known = this.knownOrigin(entry);
    if (known || entry.upper) return known;
    const lower = entry.lower!;
    const origin: Origin = { dev: lower.dev, ino: lower.ino, lowerNames: isShared(lower) ? lower.nlink : 1 };
    if (lower.isDirectory()) origin.links = lower.nlink;
    if (isShared(lower)) this.byOriginal.set(idOf(lower), origin);
    return origin;
  }

  /** Makes the stats that a layer gave those of the merged tree. */
  present<S extends Stats | BigIntStats>(stats: S, layer: Layer, origin: Origin | undefined): S {
    if (origin === undefined) return stats;
    const upperNames = layer === this.view.upper ? Number(stats.nlink) - (origin.sharedPath ? 1 : 0) : 0;
    const like = typeof stats.ino === "bigint" ? BigInt : Number;
    stats.nlink = like(origin.links ?? upperNames + origin.lowerNames);
    return layer === this.view.upper ? Object.assign(stats, { dev: like(origin.dev), ino: like(origin.ino) }) : stats;
  }

  /** Makes sure that an entry, which exists, is in the upper layer. A directory goes without what is in it. */
  copyUp(entry: Entry): void {
    if (!this.bringUp(entry)) this.copy(entry, true, () => {});
  }

  /** Runs `open`, which truncates the entry, on a copy that was spared the content. A failure takes the copy back. */
  copyUpToTruncate(entry: Entry, open: () => void): void {
    if (this.bringUp(entry)) open();
    else this.copy(entry, false, open);
  }

  /** Brings up an entry's parents, and the entry too if that takes no copy. Tells whether it is up. */
  private bringUp(entry: Entry): boolean {
    if (entry.upper) return true;
    const { upper } = this.view;
    const { path, parent } = entry;
    this.copyUp(parent!);
    // The other path of a `rename` or `link` may have brought a common parent up.
    entry.upper = lstatNow(upper, path);
    if (entry.upper) return true;

    const origin = this.knownOrigin(entry);
    if (!origin?.sharedPath) return false;
    this.unnoticed(parent!.path, () => upper.linkSync(origin.sharedPath!, path));
    this.adopt(entry, origin);
    return true;
  }

  private copy(entry: Entry, withContent: boolean, use: () => void): void {
    const { upper } = this.view;
    const { path, parent } = entry;
    const origin = this.origin(entry)!;
    const readers = this.handles
      .on(this.view.lower)
      .filter((handle) => handle.origin === origin || handle.path === path);
    const sharedPath = origin.lowerNames > 1 ? childPath(this.privateDirectory, idOf(origin)) : undefined;
    const reopened = new Map<Handle, number>();
    try {
      this.unnoticed(parent!.path, () => this.reproduce(entry, withContent));
      if (sharedPath) this.share(path, sharedPath);
      for (const handle of readers) reopened.set(handle, upper.openSync(path, "r"));
      use();
    } catch (error) {
      for (const fd of reopened.values()) upper.closeSync(fd);
      if (sharedPath) this.unshare(sharedPath);
      this.unnoticed(parent!.path, () => runSync(discard(upper, path)));
      throw error;
    }
    origin.sharedPath = sharedPath;
    this.adopt(entry, origin);
    for (const [handle, fd] of reopened) {
      const original = handle.fd;
      Object.assign(handle, { layer: upper, fd, origin });
      this.view.lower.closeSync(original);
    }
  }

  private adopt(entry: Entry, origin: Origin): void {
    this.release(origin);
    entry.upper = this.view.upper.lstatSync(entry.path);
    if (!entry.upper.isDirectory()) entry.lower = undefined;
    if (entry.upper.ino !== 0) this.byCopy.set(idOf(entry.upper), origin);
  }

  /** One name fewer is served by the lower layer. */
  private release(origin: Origin): void {
    if (--origin.lowerNames > 0) return;
    this.byOriginal.delete(idOf(origin));
    if (origin.sharedPath) this.unshare(origin.sharedPath);
    origin.sharedPath = undefined;
  }

  /** Accounts for a subdirectory that came or went. */
  count(parent: Entry, change: 1 | -1): void {
    const origin = this.knownOrigin(parent);
    if (origin?.links && origin.links > 1) origin.links += change;
  }

  /** Gives the step that accounts for a name once it is gone. */
  planRemoval(entry: Entry): () => void {
    const origin = this.origin(entry);
    if (origin === undefined) return () => {};
    const [layer, path] = this.home(entry);
    const copy = layer === this.view.upper ? layer.lstatSync(path) : undefined;
    return () => {
      if (!entry.upper) this.release(origin);
      if (origin.links) origin.links = 0;
      // The upper layer may give the number of a deleted file to a new one.
      if (copy && (copy.isDirectory() || (copy.nlink === 1 && !origin.sharedPath))) this.byCopy.delete(idOf(copy));
    };
  }

  private reproduce({ path, lowerPath, lower: stats }: Entry, withContent: boolean): void {
    const { lower, upper } = this.view;
    const original = stats!;
    if (original.isDirectory()) upper.mkdirSync(path, { mode: 0o700 });
    else if (original.isSymbolicLink()) upper.symlinkSync(lower.readlinkSync(lowerPath!), path);
    else if (!original.isFile()) throw refusal("ENOTSUP");
    else if (withContent) runSync(createCopy({ fs: lower, path: lowerPath!, stats: original }, upper, path));
    else upper.writeFileSync(path, "", { flag: "wx", mode: 0o600 });

    const { uid, gid } = upper.lstatSync(path);
    if (uid !== original.uid || gid !== original.gid) {
      runSync(tolerating(call(upper, "lchown", path, original.uid, original.gid), "EPERM", "ENOSYS", "EINVAL"));
    }
    if (!original.isSymbolicLink()) upper.chmodSync(path, original.mode & 0o7777);
    upper.lutimesSync(path, exactTime(original.atimeMs), exactTime(original.mtimeMs));
  }

  private get privateDirectory(): PortablePath {
    return childPath(PortablePath.root, this.view.privateName);
  }

  private share(path: PortablePath, sharedPath: PortablePath): void {
    const { upper } = this.view;
    this.unnoticed(PortablePath.root, () => upper.mkdirSync(this.privateDirectory, { recursive: true, mode: 0o700 }));
    upper.linkSync(path, sharedPath);
  }

  private unshare(sharedPath: PortablePath): void {
    const { upper } = this.view;
    runSync(discard(upper, sharedPath));
    this.unnoticed(PortablePath.root, () =>
      runSync(tolerating(call(upper, "rmdir", this.privateDirectory), "ENOTEMPTY", "ENOENT")),
    );
  }

  /** Changes an upper directory in a way that the merged one does not change: whatever its mode, and keeping its times. */
  private unnoticed(directory: PortablePath, change: () => void): void {
    const { upper } = this.view;
    const { mode, atimeMs, mtimeMs } = upper.statSync(directory);
    const isLocked = (mode & 0o300) !== 0o300;
    if (isLocked) upper.chmodSync(directory, (mode & 0o7777) | 0o300);
    try {
      change();
    } finally {
      runSync(tolerating(call(upper, "utimes", directory, exactTime(atimeMs), exactTime(mtimeMs)), "EPERM", "EROFS"));
      if (isLocked) upper.chmodSync(directory, mode & 0o7777);
    }
  }
}
