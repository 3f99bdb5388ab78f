import { systemError } from "../../interface/errors/system.ts";
import { call, either, runPromise, runSync, type Task } from "../../interface/task.ts";
import { cancelSaveAtExit, isExiting, reportFailedSave, saveAtExit } from "./at-exit.ts";
import type { Mount } from "./Mount.ts";

interface CloseOptions {
  /** Leaves the mount open if a call starts to use it during an async save. */
  ifIdle?: boolean;
  saveOptions?: object | undefined;
}

/** Tracks which automounts are dirty, and saves, closes or discards them. A nested mount goes before its parent. */
export class MountSaver {
  private readonly onClose: (mount: Mount) => void;
  private readonly dirty = new Set<Mount>();
  private readonly failuresBeforeExit = new WeakMap<Mount, unknown>();

  constructor(onClose: (mount: Mount) => void) {
    this.onClose = onClose;
  }

  /** Records a write. The mounts around the target become dirty too, since saving it writes to them. */
  markDirty(target: Mount): void {
    target.generation++;
    for (let mount = target; mount.backing !== undefined && mount.state !== "closed"; mount = mount.backing.parent) {
      mount.backing.parent.dirtyChildren.add(mount);
      this.dirty.add(mount);
      saveAtExit(this);
    }
  }

  /** Brings a mount's backing file up to date. A mount that is in use stays open. */
  save(mount: Mount, saveOptions?: object): Task<void> {
    const last = () =>
      mount.isIdle ? this.close(mount, { ifIdle: true, saveOptions }) : this.writeBack(mount, saveOptions);
    return attemptAll(mount.dirtyChildren, (child) => this.save(child), last);
  }

  /** Saves and closes a mount and those inside it. One that cannot be saved stays open, and so do those around it. */
  close(mount: Mount, options: CloseOptions = {}): Task<void> {
    const last = () =>
      mount.children.size > 0 ? this.writeBack(mount, options.saveOptions) : this.closeLeaf(mount, options);
    return attemptAll(mount.children, (child) => this.close(child, options), last);
  }

  /** Closes every mount in a live set, and then those that other calls added to it meanwhile. */
  closeAll(mounts: ReadonlySet<Mount>, saveOptions?: object): Task<void> {
    const close = (mount: Mount) => this.close(mount, { saveOptions });
    const first = new Set(outermostOf(mounts));
    const added = () => outermostOf(mounts).filter((mount) => !first.has(mount));
    return attemptAll(first, close, () => attemptAll(added(), close));
  }

  /** Closes a mount and those inside it without saving. */
  discard(mount: Mount): void {
    for (const child of mount.children) this.discard(child);
    if (mount.state !== "closed") mount.fs.discardAndClose?.();
    this.markClosed(mount);
  }

  /** Saves what may have only `Promise` forms, which an `exit` listener cannot wait for. */
  async saveBeforeExit(): Promise<void> {
    for (const mount of outermostOf(this.dirty)) {
      if (mount.backing!.parent.isLocal && (mount.fs.saveSync || mount.fs.saveAndClose)) continue;
      await runPromise(this.save(mount)).catch((error) => this.failuresBeforeExit.set(mount, error));
    }
  }

  /** Saves every dirty mount, and reports those that fail. */
  saveOnExit(): void {
    for (const mount of outermostOf(this.dirty)) {
      try {
        runSync(mount.fs.saveSync ? this.save(mount) : this.close(mount));
      } catch (error) {
        reportFailedSave(mount.path, this.failuresBeforeExit.get(mount) ?? error);
      }
    }
  }

  /** A write from an `exit` listener may come after our own listener has run. */
  saveIfExiting(): void {
    if (this.dirty.size > 0 && isExiting()) this.saveOnExit();
  }

  /** Saves one mount and leaves it open, if its file system can do that. */
  private *writeBack(mount: Mount, saveOptions?: object): Task<void> {
    const { fs, generation } = mount;
    const file = mount.backing!;
    if (mount.state === "closed" || !(fs.saveSync || fs.savePromise)) return;
    mount.pins++;
    mount.fileChanges++;
    try {
      yield* either(
        () => saveSync(mount),
        async () => (fs.savePromise ? fs.savePromise(saveOptions) : saveSync(mount)),
      );
      file.parent.generation++;
      while (file.stats && mount.state === "open") {
        const recorded = file.stats;
        const stats = yield* file.parent.quickly(call(file.parent.fs, "stat", file.path));
        // If another save ended meanwhile, these stats may already be out of date.
        if (file.stats !== recorded) continue;
        mount.record(stats);
        break;
      }
      if (mount.generation === generation && mount.dirtyChildren.size === 0) this.markClean(mount);
    } catch (error) {
      // Another call may have saved or discarded it meanwhile, and closed it under this save.
      if (this.dirty.has(mount)) throw error;
    } finally {
      mount.pins--;
      mount.fileChanges--;
    }
  }

  private *closeLeaf(mount: Mount, options: CloseOptions): Task<void> {
    if (mount.backing!.parent.isLocal && mount.fs.saveAndClose && !mount.hasUnsavedChanges) this.closeSync(mount);
    else
      yield* either(
        () => this.closeSync(mount),
        () => this.closePromise(mount, options),
      );
  }

  private closeSync(mount: Mount): void {
    if (mount.state === "closed") return;
    if (mount.fs.saveAndClose) mount.fs.saveAndClose();
    else if (mount.hasUnsavedChanges) saveSync(mount);
    this.markClosed(mount);
  }

  private async closePromise(mount: Mount, options: CloseOptions): Promise<void> {
    const { fs } = mount;
    // On a local parent, writes that arrive during the save are saved synchronously, so a busy writer cannot delay it.
    const endsSync = mount.backing!.parent.isLocal && fs.savePromise && fs.saveAndClose;
    while (fs.savePromise && mount.hasUnsavedChanges) {
      await runPromise(this.writeBack(mount, options.saveOptions));
      if (mount.state === "closed" || (options.ifIdle && !mount.isIdle)) return;
      if (mount.children.size > 0) return runPromise(this.close(mount, options));
      if (endsSync) break;
    }
    if (mount.state === "closed" || endsSync || !fs.saveAndClosePromise) return this.closeSync(mount);
    // A clean mount leaves its path first, so that no call finds it half closed.
    if (!mount.hasUnsavedChanges) this.markClosed(mount);
    const users = [mount, mount.backing!.parent];
    for (const user of users) user.pins++;
    await fs.saveAndClosePromise(options.saveOptions).finally(() => users.map((user) => user.pins--));
    this.markClosed(mount);
  }

  private markClean(mount: Mount): void {
    mount.isHeld = false;
    mount.backing!.parent.dirtyChildren.delete(mount);
    if (this.dirty.delete(mount) && this.dirty.size === 0) cancelSaveAtExit(this);
  }

  private markClosed(mount: Mount): void {
    if (this.dirty.has(mount)) mount.backing!.parent.generation++;
    this.markClean(mount);
    this.onClose(mount);
  }
}

/** A file system with no way to save has nothing to lose. One that saves only asynchronously must not be dropped. */
function saveSync({ fs, path }: Mount): void {
  if (fs.saveSync) fs.saveSync();
  else if (fs.savePromise || fs.saveAndClosePromise) throw systemError("ENOSYS", "saveSync", path);
}

const outermostOf = (mounts: Iterable<Mount>) => [...mounts].filter(({ backing }) => !backing!.parent.backing);

/** Runs `action` on every mount and then `last`, even if some fail, so that one bad save does not prevent the others. */
function* attemptAll(
  mounts: Iterable<Mount>,
  action: (mount: Mount) => Task<void>,
  last?: () => Task<void>,
): Task<void> {
  const failures: unknown[] = [];
  for (const step of [...Array.from(mounts, (mount) => () => action(mount)), last]) {
    try {
      if (step) yield* step();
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
