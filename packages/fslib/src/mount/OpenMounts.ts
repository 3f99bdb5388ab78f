import type { Task } from "../interface/task.ts";
import { cancelSaveAtExit, isExiting, reportFailedSave, saveAtExit } from "./at-exit.ts";
import { type Mount, now } from "./Mount.ts";

export interface CachePolicy {
  maxOpenFiles: number;
  maxAge: number;
  useCache: boolean;
}

const LONGEST_TIMER = 2 ** 31 - 1;

/** The found mounts that are open, and when each is saved and closed. */
export class OpenMounts {
  private readonly policy: CachePolicy;
  private readonly onClose: (mount: Mount) => void;
  /** Least recently used first. */
  private readonly byUse = new Set<Mount>();
  private readonly byPath = new Map<string, Mount>();
  private readonly retired = new Set<Mount>();
  private readonly written = new Set<Mount>();
  private latest: Mount | undefined;
  private timer: NodeJS.Timeout | undefined;
  private readonly waiting: (() => void)[] = [];
  /** The calls that found mounts are carrying out. Each may leave one idle when it ends. */
  private callsInFlight = 0;

  constructor(policy: CachePolicy, onClose: (mount: Mount) => void) {
    this.policy = policy;
    this.onClose = onClose;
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

  /** Records that a write is being sent to a mount. Saving a nested one writes to those around it. */
  noteWrite(target: Mount): void {
    target.epoch++;
    for (let mount = target; mount.backing !== undefined && mount.state !== "closed"; mount = mount.backing.owner) {
      mount.backing.owner.writtenChildren.add(mount);
      this.written.add(mount);
      saveAtExit(this);
    }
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
    if (this.written.size > 0 && isExiting()) this.saveOrReport();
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
    this.close(mount);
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

  /** Brings a mount's file up to date. One that is in use stays open. */
  save(mount: Mount): void {
    this.forEach(
      mount.writtenChildren,
      (child) => this.save(child),
      () => {
        if (mount.isIdle) {
          this.close(mount);
        } else if (mount.fs.saveSync) {
          mount.fs.saveSync();
          this.noteNewFile(mount);
          if (mount.writtenChildren.size === 0) this.noteSaved(mount);
        }
      },
    );
  }

  private async savePromise(mount: Mount, options: object | undefined): Promise<void> {
    for (const child of [...mount.writtenChildren]) await this.savePromise(child, options);
    if (mount.state === "closed" || !mount.fs.savePromise || !mount.hasUnsavedChanges) return;
    mount.pins++;
    mount.saves++;
    try {
      await mount.fs.savePromise(options);
      this.noteNewFile(mount);
    } finally {
      mount.pins--;
      mount.saves--;
    }
  }

  private noteNewFile({ backing, state }: Mount): void {
    const { owner, path, stats } = backing!;
    owner.epoch++;
    if (stats && state === "open") backing!.stats = owner.fs.statSync(path);
  }

  saveOrReport(): void {
    for (const mount of [...this.written].filter(isOutermost)) {
      try {
        if (mount.fs.saveSync) this.save(mount);
        else this.close(mount);
      } catch (error) {
        reportFailedSave(mount.path, error);
      }
    }
  }

  /** Saves and closes a mount and those inside it. What cannot be saved stays open, and so does what is around it. */
  close(mount: Mount): void {
    this.forEach(
      mount.children,
      (child) => this.close(child),
      () => {
        if (mount.children.size > 0) {
          mount.fs.saveSync?.();
        } else {
          mount.fs.saveAndClose?.();
          this.remove(mount);
        }
      },
    );
  }

  discard(mount: Mount): void {
    for (const child of mount.children) this.discard(child);
    mount.fs.discardAndClose?.();
    this.remove(mount);
  }

  closeAll(): void {
    this.forEach([...this.byUse].filter(isOutermost), (mount) => this.close(mount));
  }

  async closeAllPromise(options: object | undefined): Promise<void> {
    const failures = new Map<Mount, unknown>();
    for (const mount of [...this.written].filter(isOutermost)) {
      await this.savePromise(mount, options).catch((error) => failures.set(mount, error));
    }
    this.forEach([...this.byUse].filter(isOutermost), (mount) => {
      if (failures.has(mount)) throw failures.get(mount);
      this.close(mount);
    });
  }

  discardAll(): void {
    for (const mount of [...this.byUse].filter(isOutermost)) this.discard(mount);
  }

  /** Goes through every mount and then `last`, whatever fails, so that one bad save costs no other. */
  private forEach(mounts: Iterable<Mount>, action: (mount: Mount) => void, last?: () => void): void {
    const failures: unknown[] = [];
    for (const step of [...Array.from(mounts, (mount) => () => action(mount)), last]) {
      try {
        step?.();
      } catch (error) {
        failures.push(error);
      }
    }
    if (failures.length === 1) throw failures[0];
    if (failures.length > 1) {
      const message = failures.map((failure) => (failure as Error).message).join("; ");
      throw Object.assign(new AggregateError(failures, message), { code: (failures[0] as { code?: string }).code });
    }
  }

  private noteSaved(mount: Mount): void {
    mount.backing!.owner.writtenChildren.delete(mount);
    this.written.delete(mount);
    if (this.written.size === 0) cancelSaveAtExit(this);
  }

  private remove(mount: Mount): void {
    const { owner } = mount.backing!;
    if (mount.state === "open") this.byPath.delete(mount.path);
    if (this.written.has(mount)) owner.epoch++;
    mount.state = "closed";
    owner.children.delete(mount);
    this.byUse.delete(mount);
    this.retired.delete(mount);
    this.noteSaved(mount);
    if (this.latest === mount) this.latest = undefined;
    if (this.byUse.size === 0) {
      clearTimeout(this.timer);
      this.timer = undefined;
    }
    this.onClose(mount);
  }
}

const isOutermost = (mount: Mount) => mount.backing!.owner.backing === undefined;
