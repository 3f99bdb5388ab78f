import { LONGEST_TIMER } from "../../interface/limits.ts";
import type { Task } from "../../interface/task.ts";
import { reportFailedSave } from "./at-exit.ts";
import { type Mount, now } from "./Mount.ts";
import { MountSaver } from "./MountSaver.ts";

export interface CachePolicy {
  maxOpenFiles: number;
  maxAge: number;
  useCache: boolean;
}

/** The found mounts that are open, and when each is evicted. */
export class OpenMounts {
  readonly saver = new MountSaver((mount) => this.remove(mount));
  private readonly policy: CachePolicy;
  private readonly onClose: (mount: Mount) => void;
  /** Least recently used first. */
  private readonly byUse = new Set<Mount>();
  private readonly byPath = new Map<string, Mount>();
  private readonly retired = new Set<Mount>();
  private latest: Mount | undefined;
  private timer: NodeJS.Timeout | undefined;
  private readonly waiting: (() => void)[] = [];
  /** The calls that found mounts are carrying out. Each may leave one idle when it ends. */
  private callsInFlight = 0;

  constructor(policy: CachePolicy, onClose: (mount: Mount) => void) {
    this.policy = policy;
    this.onClose = onClose;
  }

  get all(): Iterable<Mount> {
    return this.byUse;
  }

  at(realPath: string): Mount | undefined {
    return this.byPath.get(realPath);
  }

  add(mount: Mount): void {
    this.byPath.set(mount.path, mount);
    mount.backing!.owner.children.add(mount);
    this.touch(mount, now());
    this.scheduleExpiry(this.policy.maxAge);
  }

  touch(mount: Mount, time: number): void {
    mount.lastUsed = time;
    if (this.latest === mount || mount.backing === undefined || mount.state === "closed") return;
    this.byUse.delete(mount);
    this.byUse.add(mount);
    this.latest = mount;
  }

  /** Takes a mount whose file is gone off its path. It closes once idle; if it has changes, their save then fails aloud. */
  retire(mount: Mount): void {
    if (mount.state !== "open") return;
    for (const child of mount.children) this.retire(child);
    mount.state = "retired";
    this.byPath.delete(mount.path);
    this.retired.add(mount);
  }

  /**
   * Evicts so that one more mount fits. Gives `false` if none does now, but a call in flight may change that: a burst of
   * async calls on thousands of archives must take turns, or it would open them all.
   */
  makeRoom(): boolean {
    const isFull = () => this.byUse.size >= Math.max(1, this.policy.maxOpenFiles);
    this.evictWhile(isFull);
    return !isFull() || this.callsInFlight === 0;
  }

  /** Runs a task that keeps an open mount busy. */
  *inFlight<Result>(task: Task<Result>): Task<Result> {
    this.callsInFlight++;
    try {
      return yield* task;
    } finally {
      this.callsInFlight--;
    }
  }

  /** Resolves when it is worth asking for room again. */
  nextTurn(): Promise<void> {
    // The caller whose call has just ended goes first: its next call is most likely on the same mount.
    return new Promise((resolve) => this.waiting.push(() => setImmediate(resolve)));
  }

  passTurn(): void {
    this.waiting.shift()?.();
  }

  /** Closes what the policy no longer allows. Called after every use. */
  trim(): void {
    this.passTurn();
    this.saver.saveIfExiting();
    if (!this.policy.useCache) {
      for (const mount of [...this.byUse].reverse())
        if (mount.isIdle && mount.failedAt !== mount.epoch) this.closeOnce(mount);
      return;
    }
    for (const mount of this.retired) if (!mount.hasUnsavedChanges) this.evict(mount);
    if (this.byUse.size > this.policy.maxOpenFiles) this.evictWhile(() => this.byUse.size > this.policy.maxOpenFiles);
  }

  private evictWhile(due: (mount: Mount) => boolean): void {
    for (const oldest of this.byUse) {
      // Closing a nested mount may leave the one around it, which was passed over, idle.
      let mount = oldest;
      if (!due(mount)) return;
      while (this.evict(mount) && mount.backing!.owner.backing !== undefined && due(mount.backing!.owner)) {
        mount = mount.backing!.owner;
      }
    }
  }

  private evict(mount: Mount): boolean {
    if (!mount.isIdle || mount.failedAt === mount.epoch) return false;
    try {
      this.closeOnce(mount);
      return true;
    } catch (error) {
      reportFailedSave(mount.path, error);
      return false;
    }
  }

  private closeOnce(mount: Mount): void {
    mount.failedAt = mount.epoch;
    this.saver.close(mount);
  }

  private scheduleExpiry(delay: number): void {
    if (this.timer !== undefined || !Number.isFinite(delay)) return;
    const expire = () => {
      this.timer = undefined;
      const { maxAge } = this.policy;
      const time = now();
      this.evictWhile((mount) => time - mount.lastUsed >= maxAge);
      const next = [...this.byUse].find((mount) => time - mount.lastUsed < maxAge);
      if (this.byUse.size > 0) this.scheduleExpiry(next ? next.lastUsed + maxAge - time : maxAge);
    };
    this.timer = setTimeout(expire, Math.min(delay, LONGEST_TIMER)).unref();
  }

  private remove(mount: Mount): void {
    if (mount.state === "open") this.byPath.delete(mount.path);
    mount.state = "closed";
    mount.backing!.owner.children.delete(mount);
    this.byUse.delete(mount);
    this.retired.delete(mount);
    if (this.latest === mount) this.latest = undefined;
    if (this.byUse.size === 0) {
      clearTimeout(this.timer);
      this.timer = undefined;
    }
    this.onClose(mount);
  }
}
