import { onNextTurn, PAUSE } from "@portafs/io";
import type { PortablePath } from "@portafs/ppath";
import { LONGEST_TIMER } from "../../interface/limits.ts";
import { either, runPromise, runSync, type Task } from "../../interface/task.ts";
import { isExiting, reportFailedSave } from "./at-exit.ts";
import type { Mount } from "./Mount.ts";
import { MountSaver } from "./MountSaver.ts";
import type { MountableFS, MountFSOptions } from "./types.ts";

type CachePolicy = Required<Pick<MountFSOptions<MountableFS>, "maxOpenFiles" | "maxAge" | "useCache">>;

/** Holds the open automounts, and decides when each is evicted. */
export class MountCache {
  readonly saver = new MountSaver((mount) => this.remove(mount));
  /** Every automount that is not closed, least recently used first. */
  readonly mounts = new Set<Mount>();
  private readonly policy: CachePolicy;
  private readonly onClose: (mount: Mount) => void;
  private readonly byPath = new Map<string, Mount>();
  private readonly detached = new Set<Mount>();
  /** For each path that is being opened, the calls that wait for it. */
  private readonly opening = new Map<string, (() => void)[]>();
  private readonly waitingForRoom: (() => void)[] = [];
  private tasksInFlight = 0;
  private latest: Mount | undefined;
  private newest: Mount | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(policy: CachePolicy, onClose: (mount: Mount) => void) {
    this.policy = policy;
    this.onClose = onClose;
  }

  at(realPath: string): Mount | undefined {
    return this.byPath.get(realPath);
  }

  /**
   * Runs `opener` and keeps its mount. Gives `undefined` if the caller must look again, because it had to wait or lost a
   * race. Async calls take turns at `maxOpenFiles`, or a burst would open thousands of archives. Sync calls cannot wait.
   */
  *open(path: string, opener: Task<Mount>): Task<Mount | undefined> {
    const isFull = () => this.mounts.size + this.opening.size >= Math.max(1, this.policy.maxOpenFiles);
    if (!this.opening.has(path) && isFull()) yield* this.makeRoom(isFull);
    const queue = () =>
      this.opening.get(path) ?? (isFull() && this.tasksInFlight > 0 ? this.waitingForRoom : undefined);
    const wait = () => new Promise<void>((resolve) => queue()?.push(resolve) ?? resolve()).then(() => true);
    if (this.byPath.has(path) || (queue() && (yield* either(() => false, wait)))) return undefined;

    const waiting: (() => void)[] | undefined = this.opening.has(path) ? undefined : [];
    if (waiting) this.opening.set(path, waiting);
    try {
      const mount = yield* this.inFlight(opener);
      const rival = this.byPath.get(path);
      if (rival !== undefined) {
        if (rival.fs !== mount.fs) mount.fs.discardAndClose?.();
        return undefined;
      }
      this.byPath.set(path, mount);
      mount.backing!.parent.children.add(mount);
      mount.record(mount.backing!.stats);
      this.newest = mount;
      this.touch(mount);
      this.scheduleExpiry(this.policy.maxAge);
      return mount;
    } finally {
      if (waiting) this.opening.delete(path);
      for (const wake of waiting ?? []) wake();
    }
  }

  /** A mount looks idle between two awaited calls on it. At the start of a turn, no caller is between two. */
  private makeRoom(isFull: () => boolean): Task<void> {
    return either(
      () => runSync(this.evictWhile(isFull)),
      () => new Promise<void>((resolve) => onNextTurn(resolve)).then(() => runPromise(this.evictWhile(isFull))),
    );
  }

  /** Lets the event loop turn if that is due. The caller keeps its mounts pinned meanwhile, so room is worth waiting for. */
  *pause(): Task<void> {
    this.tasksInFlight++;
    try {
      yield PAUSE;
    } finally {
      this.tasksInFlight--;
    }
  }

  /** Marks a mount as the most recently used. */
  touch(mount: Mount): void {
    // This clock is faked together with `setTimeout`, so `maxAge` follows a test's fake time.
    if (this.policy.maxAge !== Number.POSITIVE_INFINITY) mount.lastUsed = Date.now();
    if (this.latest === mount || mount.backing === undefined || mount.state === "closed") return;
    this.mounts.delete(mount);
    this.mounts.add(mount);
    this.latest = mount;
  }

  /** Takes a mount whose file is gone off its path. It closes once idle. If it has changes, saving them reports an error. */
  detach(mount: Mount): void {
    if (mount.state !== "open") return;
    for (const child of mount.children) this.detach(child);
    mount.state = "detached";
    this.byPath.delete(mount.path);
    this.detached.add(mount);
  }

  /** Gives a mount the new path of its file on its parent. The mounts inside it move with it. */
  move(mount: Mount, path: PortablePath): void {
    const file = mount.backing!;
    const isOpen = mount.state === "open";
    if (isOpen) this.byPath.delete(mount.path);
    file.path = path;
    mount.path = file.parent.outerPath(path);
    const replaced = this.byPath.get(mount.path);
    if (isOpen && replaced) this.detach(replaced);
    if (isOpen) this.byPath.set(mount.path, mount);
    for (const child of mount.children) this.move(child, child.backing!.path);
  }

  /** Saves and closes every mount. One that cannot be saved is held at its path. */
  *closeAll(saveOptions?: object): Task<void> {
    try {
      yield* this.saver.closeAll(this.mounts, saveOptions);
    } catch (error) {
      for (const mount of this.mounts) if (!mount.backing!.parent.backing) this.hold(mount);
      throw error;
    }
  }

  private hold(mount: Mount): void {
    if (!mount.hasUnsavedChanges || (this.byPath.get(mount.path) ?? mount) !== mount) return;
    mount.state = "open";
    mount.isHeld = true;
    mount.invalidate();
    this.byPath.set(mount.path, mount);
    this.detached.delete(mount);
    for (const child of mount.children) this.hold(child);
  }

  /** Runs a task whose end may leave a mount idle, so that waiting for room makes sense meanwhile. */
  *inFlight<Result>(task: Task<Result>): Task<Result> {
    this.tasksInFlight++;
    try {
      return yield* task;
    } finally {
      this.tasksInFlight--;
    }
  }

  /** As `inFlight`, for a promise. The mount is pinned meanwhile, and the cache is trimmed afterwards. */
  async whileUsing<Result>(mount: Mount, use: () => Promise<Result>): Promise<Result> {
    mount.pins++;
    this.tasksInFlight++;
    try {
      return await use();
    } finally {
      mount.pins--;
      this.tasksInFlight--;
      if (this.needsTrim) await runPromise(this.trim());
    }
  }

  /** Whether `trim` may have anything to do, which after most calls it has not. */
  get needsTrim(): boolean {
    const { useCache, maxOpenFiles } = this.policy;
    const hasSurplus = !useCache || this.detached.size > 0 || this.mounts.size > maxOpenFiles;
    return hasSurplus || this.waitingForRoom.length > 0 || isExiting();
  }

  /** Closes what the policy does not allow to stay open. It runs after every call. */
  *trim(): Task<void> {
    const { useCache, maxOpenFiles } = this.policy;
    try {
      this.saver.saveIfExiting();
      if (!useCache) for (const mount of [...this.mounts].reverse()) yield* this.closeIfIdle(mount);
      for (const mount of this.detached) if (!mount.hasUnsavedChanges) yield* this.evict(mount);
      // While others are in use, the mount that was opened last would otherwise be saved and reopened for every call.
      const spared = maxOpenFiles > 0 ? this.newest : undefined;
      if (this.mounts.size > maxOpenFiles) yield* this.evictWhile(() => this.mounts.size > maxOpenFiles, spared);
    } finally {
      this.wakeNext();
    }
  }

  private wakeNext(): void {
    const wake = this.waitingForRoom.shift();
    // The caller whose call has just ended goes first, since its next call is most likely on the same mount.
    if (wake) onNextTurn(wake);
  }

  private *evictWhile(isDue: (mount: Mount) => boolean, spared?: Mount): Task<void> {
    for (let mount of this.mounts) {
      if (!isDue(mount)) return;
      // Closing a nested mount may leave its parent idle, which this loop has already passed.
      while (mount !== spared && mount.isIdle && (yield* this.evict(mount))) {
        mount = mount.backing!.parent;
        if (mount.backing === undefined || !isDue(mount)) break;
      }
    }
  }

  /** A failure is only reported, since the call that causes an eviction has nothing to do with that mount. */
  private *evict(mount: Mount): Task<boolean> {
    try {
      yield* this.closeIfIdle(mount);
    } catch (error) {
      if (mount.state !== "closed") reportFailedSave(mount.path, error);
    }
    return mount.state === "closed";
  }

  private *closeIfIdle(mount: Mount): Task<void> {
    if (!mount.isIdle || mount.failedAt === mount.generation) return;
    try {
      yield* this.inFlight(this.saver.close(mount, { ifIdle: true }));
    } catch (error) {
      mount.failedAt = mount.generation;
      throw error;
    }
  }

  private scheduleExpiry(delay: number): void {
    if (this.timer !== undefined || !Number.isFinite(delay)) return;
    const run = () => ([...this.mounts].every((mount) => mount.backing!.parent.isLocal) ? runSync : runPromise);
    this.timer = setTimeout(() => run()(this.expire()), Math.min(delay, LONGEST_TIMER));
    // A browser-like test environment gives a number.
    this.timer.unref?.();
  }

  private *expire(): Task<void> {
    const { maxAge } = this.policy;
    const timeLeft = (mount: Mount) => mount.lastUsed + maxAge - Date.now();
    this.timer = undefined;
    yield* this.evictWhile((mount) => timeLeft(mount) <= 0);
    this.wakeNext();
    const next = [...this.mounts].find((mount) => timeLeft(mount) > 0);
    if (this.mounts.size > 0) this.scheduleExpiry(next ? timeLeft(next) : maxAge);
  }

  private remove(mount: Mount): void {
    if (mount.state === "open") this.byPath.delete(mount.path);
    mount.state = "closed";
    mount.backing!.parent.children.delete(mount);
    mount.record(mount.backing!.stats);
    this.mounts.delete(mount);
    this.detached.delete(mount);
    if (this.latest === mount) this.latest = undefined;
    if (this.newest === mount) this.newest = undefined;
    if (this.mounts.size === 0) {
      clearTimeout(this.timer);
      this.timer = undefined;
    }
    this.onClose(mount);
  }
}
