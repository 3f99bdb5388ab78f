import { EBUSY } from "../../interface/errors/factories.ts";
import { isWrite, type Operation } from "../../interface/operations.ts";
import { Directory, File, type Inode, Symlink } from "../tree/inodes.ts";
import type { Request } from "../tree/Request.ts";
import { Snapshot } from "./Snapshot.ts";
import { asyncOnly, StoredContent } from "./StoredContent.ts";
import { Pending, StoreTree } from "./StoreTree.ts";
import type { Change, Store, StoreEntry } from "./types.ts";

/** How many things are fetched at once for a directory that has moved. */
const MAX_LOADS = 16;

/** One set of changes on its way to the store. */
interface Batch {
  changes: Change[];
  /** The inode of each change that stores something. Those changes come first. */
  stored: Inode[];
  inodes: Inode[];
  snapshot: Snapshot;
}

/**
 * Hands each operation's changes to the store before the operation ends. As on NFS, what is written through a descriptor
 * waits for `fsync` or `close`. Changes that the store fails to take stay in the tree, and go with the next set.
 */
export class WriteThroughTree extends StoreTree {
  declare readonly store: Store;
  /** Where the store has each inode that it has. */
  private readonly storedPaths = new Map<Inode, string>([[this.root, ""]]);
  private readonly dirty = new Set<Inode>();
  /** The files whose changes wait for `fsync` or `close`. */
  private readonly deferred = new Set<Inode>();
  /** The paths at which a write that failed may have left something. */
  private readonly doubtful = new Set<string>();
  private isDeferring = false;
  private readonly reads = new Set<unknown>();
  private writing: Promise<void> | undefined;
  /** The write that starts when `writing` ends, which all who come meanwhile share. */
  private nextWrite: Promise<void> | undefined;

  override readonly keepsEveryInode = true;

  override inodeOf(entry: StoreEntry, parent: Directory): Inode {
    const inode = this.createInode(entry);
    this.storedPaths.set(inode, `${this.storedPaths.get(parent)}/${entry.name}`);
    return inode;
  }

  /** A store has one file for each path. */
  override requireHardLinks(request: Request): void {
    throw request.fail("EPERM");
  }

  protected override noteEntry(parent: Directory, name: string, inode: Inode, now: number): void {
    this.dirty.add(inode).add(parent);
    super.noteEntry(parent, name, inode, now);
  }

  override noteChange(inode: Inode): void {
    (this.isDeferring ? this.deferred : this.dirty).add(inode);
    super.noteChange(inode);
  }

  override callSync = (operation: Operation, args: readonly unknown[], run: () => unknown): unknown => {
    const { store } = this;
    const writes = isWrite(operation, args) || this.flushedBy(operation, args) !== undefined;
    if (!store.listSync || (writes && !this.readOnly && !store.writeSync)) throw asyncOnly(operation.syscall);
    if (writes && this.writing) throw EBUSY(`${operation.syscall}: an asynchronous write to the store is under way`);
    const { result, needsWrite } = this.perform(operation, args, run);
    if (needsWrite && store.writeSync) this.writeSync();
    return result;
  };

  override async callPromise(operation: Operation, args: readonly unknown[], run: () => unknown): Promise<unknown> {
    const { result, needsWrite } = await this.retrying(() => this.perform(operation, args, run));
    const [outcome] = await Promise.all([result, needsWrite && this.writePromise()]);
    return outcome;
  }

  /** The file whose waiting changes this call sends on. */
  private flushedBy({ name }: Operation, [fd]: readonly unknown[]): Inode | undefined {
    const inode = name === "close" || name === "fsync" ? this.openFiles.get(fd as number)?.inode : undefined;
    const waits = inode && (this.deferred.has(inode) || this.dirty.has(inode) || (name === "fsync" && this.writing));
    return waits ? inode : undefined;
  }

  private perform(operation: Operation, args: readonly unknown[], run: () => unknown) {
    const { revision } = this;
    const flushed = this.flushedBy(operation, args);
    const defers = operation.name === "write" || operation.name === "ftruncate";
    this.isDeferring = defers;
    try {
      const result = run();
      if (result instanceof Promise) {
        const forget = () => this.reads.delete(result);
        this.reads.add(result);
        result.then(forget, forget);
      }
      if (flushed && this.deferred.delete(flushed)) this.dirty.add(flushed);
      return { result, needsWrite: flushed !== undefined || (!defers && this.revision !== revision) };
    } finally {
      this.isDeferring = false;
    }
  }

  private writeSync(): void {
    const batch = this.takeBatch();
    let entries: (StoreEntry | undefined)[] | undefined;
    try {
      entries = batch.changes.length === 0 ? [] : this.store.writeSync!(batch.changes);
    } finally {
      this.finish(batch, entries);
    }
  }

  private writePromise(): Promise<void> {
    const start = () => {
      this.nextWrite = undefined;
      this.writing = this.writeBatch().finally(() => {
        if (this.nextWrite === undefined) this.writing = undefined;
      });
      return this.writing;
    };
    if (this.writing === undefined) return start();
    this.nextWrite ??= this.writing.then(start, start);
    return this.nextWrite;
  }

  private async writeBatch(): Promise<void> {
    const { store } = this;
    const batch = await this.retrying(() => this.takeBatch());
    let entries: (StoreEntry | undefined)[] | undefined;
    try {
      // Reads that began before these changes may still need what they replace.
      await Promise.allSettled(this.reads);
      if (batch.changes.length === 0) entries = [];
      else entries = store.writePromise ? await store.writePromise(batch.changes) : store.writeSync!(batch.changes);
    } finally {
      this.finish(batch, entries);
    }
  }

  /** Where an inode is in the tree, unless it has been removed. */
  private pathOf(inode: Inode): string | undefined {
    let path = "";
    let at = inode;
    for (; at.parent !== undefined; at = at.parent) path = `/${at.name}${path}`;
    return at === this.root ? path : undefined;
  }

  /** Takes from the store whatever the tree needs of the places that are about to change. */
  private fetchDisplaced(): void {
    const loads: Promise<void>[] = [];
    for (const inode of this.dirty) {
      try {
        this.fetchIfDisplaced(inode);
      } catch (error) {
        if (!(error instanceof Pending)) throw error;
        if (loads.push(error.loading) === MAX_LOADS) break;
      }
    }
    if (loads.length > 0) throw new Pending(Promise.all(loads).then(() => {}));
  }

  private fetchIfDisplaced(inode: Inode): void {
    const path = this.pathOf(inode);
    const hasMoved = path !== this.storedPaths.get(inode);
    if (inode instanceof Directory) {
      if (hasMoved) for (const child of inode.entries().values()) this.dirty.add(child);
    } else if (inode instanceof Symlink) {
      if (path !== undefined) void inode.target;
    } else if (inode.content instanceof StoredContent && (path !== undefined || inode.descriptors > 0)) {
      // After `copyFile`, the bytes are another entry's.
      if (hasMoved || inode.content.entry !== inode.origin) this.makeWritable(inode);
    }
  }

  private takeBatch(): Batch {
    this.dirty.delete(this.root);
    this.fetchDisplaced();
    const inodes = [...this.dirty];
    this.dirty.clear();

    const vacated = new Map<string, StoreEntry | undefined>(Array.from(this.doubtful, (path) => [path, undefined]));
    const placed: [string, Inode][] = [];
    for (const inode of inodes) {
      const [from, to] = [this.storedPaths.get(inode), this.pathOf(inode)];
      if (from !== undefined) vacated.set(from, inode.origin as StoreEntry);
      if (to !== undefined) placed.push([to, inode]);
    }
    placed.sort(([a], [b]) => a.length - b.length);

    const snapshot = new Snapshot(this);
    const changes: Change[] = placed.map(([path, inode]) => {
      const before = vacated.get(path);
      vacated.delete(path);
      return { path, before, after: snapshot.stateOf(inode) };
    });
    for (const [path, before] of [...vacated].sort(([a], [b]) => b.length - a.length)) {
      changes.push({ path, before, after: undefined });
    }
    return { changes, stored: placed.map(([, inode]) => inode), inodes, snapshot };
  }

  /** `entries` is the store's answer, unless it failed. */
  private finish({ changes, stored, inodes, snapshot }: Batch, entries: (StoreEntry | undefined)[] | undefined): void {
    snapshot.release();
    if (entries === undefined || stored.some((_, index) => entries[index] === undefined)) {
      for (const inode of inodes) this.dirty.add(inode);
      for (const [index, inode] of stored.entries()) {
        const { path } = changes[index]!;
        if (path !== this.storedPaths.get(inode)) this.doubtful.add(path);
      }
      if (entries === undefined) return;
      throw new TypeError("A store's write method must give an entry for each change that is not a removal");
    }
    this.doubtful.clear();
    for (const inode of inodes) this.storedPaths.delete(inode);
    for (const [index, inode] of stored.entries()) {
      const entry = entries[index]!;
      const keptBytes =
        inode instanceof File && inode.content instanceof StoredContent && inode.content.entry === inode.origin;
      this.storedPaths.set(inode, changes[index]!.path);
      inode.origin = entry;
      if (!(inode instanceof File)) continue;
      // The scratch copy can go, unless it has changed again or may be about to.
      const isSettled = inode.descriptors === 0 && !this.dirty.has(inode) && !this.deferred.has(inode);
      if (keptBytes || isSettled) this.replaceContent(inode, new StoredContent(this, entry));
    }
  }
}
