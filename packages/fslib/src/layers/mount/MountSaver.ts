import { cancelSaveAtExit, isExiting, reportFailedSave, saveAtExit } from "./at-exit.ts";
import type { Mount } from "./Mount.ts";

/** Knows which found mounts were written to, and saves, closes or discards them, those inside before those around. */
export class MountSaver {
  private readonly onClose: (mount: Mount) => void;
  private readonly written = new Set<Mount>();

  constructor(onClose: (mount: Mount) => void) {
    this.onClose = onClose;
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

  /** A write made by an `exit` listener may come after the save at exit. */
  saveIfExiting(): void {
    if (this.written.size > 0 && isExiting()) this.saveOrReport();
  }

  /** Brings a mount's file up to date. One that is in use stays open. */
  save(mount: Mount): void {
    attemptAll(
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
    for (const mount of outermostOf(this.written)) {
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
    attemptAll(
      mount.children,
      (child) => this.close(child),
      () => {
        if (mount.children.size > 0) {
          mount.fs.saveSync?.();
        } else {
          mount.fs.saveAndClose?.();
          this.closed(mount);
        }
      },
    );
  }

  discard(mount: Mount): void {
    for (const child of mount.children) this.discard(child);
    mount.fs.discardAndClose?.();
    this.closed(mount);
  }

  closeAll(mounts: Iterable<Mount>): void {
    attemptAll(outermostOf(mounts), (mount) => this.close(mount));
  }

  /** `mounts` is read once the saves are done. */
  async closeAllPromise(mounts: Iterable<Mount>, options: object | undefined): Promise<void> {
    const failures = new Map<Mount, unknown>();
    for (const mount of outermostOf(this.written)) {
      await this.savePromise(mount, options).catch((error) => failures.set(mount, error));
    }
    attemptAll(outermostOf(mounts), (mount) => {
      if (failures.has(mount)) throw failures.get(mount);
      this.close(mount);
    });
  }

  discardAll(mounts: Iterable<Mount>): void {
    for (const mount of outermostOf(mounts)) this.discard(mount);
  }

  private noteSaved(mount: Mount): void {
    mount.backing!.owner.writtenChildren.delete(mount);
    this.written.delete(mount);
    if (this.written.size === 0) cancelSaveAtExit(this);
  }

  private closed(mount: Mount): void {
    if (this.written.has(mount)) mount.backing!.owner.epoch++;
    this.noteSaved(mount);
    this.onClose(mount);
  }
}

const outermostOf = (mounts: Iterable<Mount>) =>
  [...mounts].filter(({ backing }) => backing!.owner.backing === undefined);

/** Goes through every mount and then `last`, whatever fails, so that one bad save costs no other. */
function attemptAll(mounts: Iterable<Mount>, action: (mount: Mount) => void, last?: () => void): void {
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
