// An inode tree that is filled from a store on demand.
//
// The tree's operations are synchronous, and each finds all that it needs before it changes anything. So when a `Promise`
// form needs something that the store gives asynchronously, the tree starts to fetch it and throws `Pending`. The
// operation is then run again, as a processor repeats an instruction after a page fault.
import type { Task } from "@portafs/io";
import { EIO } from "../../interface/errors/factories.ts";
import type { Operation } from "../../interface/operations.ts";
import type { WritableContent } from "../tree/content.ts";
import { Directory, type DirectorySource, File, type Inode, Symlink } from "../tree/inodes.ts";
import { PAGE_SIZE } from "../tree/pages.ts";
import { Tree } from "../tree/Tree.ts";
import { User } from "../tree/User.ts";
import { asyncOnly, StoredContent } from "./StoredContent.ts";
import { Scratch } from "./scratch.ts";
import type { ReadableStore, StoreEntry } from "./types.ts";

/** The inode numbers up to this one are the store's to give. */
export const LAST_STORED_INO = 2 ** 30;
/** Fixed, so that the same calls store the same modes on every machine. */
const UMASK = 0o022;
const DEFAULT_MODES = { file: 0o644, directory: 0o755, symlink: 0o777 };
const NOT_ASCII = /[^\0-\x7f]/;
const NOT_A_NAME = /^\.{0,2}$|\//;
const ROOT = new User(0, 0);

/** Whoever can open a store can read all of it, so the modes in it describe files and guard nothing. */
class StoreCredentials extends User {
  override may(inode: Inode, wanted: number): boolean {
    return ROOT.may(inode, wanted);
  }

  override owns(): boolean {
    return true;
  }

  override mayGiveAway(): boolean {
    return true;
  }

  override isIn(): boolean {
    return true;
  }
}

/** Thrown through an operation that has to wait for `loading`. Callers never see it. */
export class Pending {
  readonly loading: Promise<void>;

  constructor(loading: Promise<void>) {
    this.loading = loading;
  }
}

/** The owner and the time of an entry that has none. */
export interface EntryDefaults {
  uid: number;
  gid: number;
  mtimeMs: number;
}

/** The children that a store has for one directory. */
class Listing implements DirectorySource {
  directory!: Directory;
  private readonly tree: StoreTree;
  private entries: Map<string, StoreEntry> | undefined = undefined;

  constructor(tree: StoreTree) {
    this.tree = tree;
  }

  get isRepeatable(): boolean {
    return !this.tree.keepsEveryInode;
  }

  names(): Iterable<string> {
    return this.load().keys();
  }

  make(name: string): Inode | undefined {
    const canLookUp = this.entries === undefined && this.tree.store.lookupSync !== undefined;
    const entry = canLookUp ? this.lookUp(name) : this.load().get(name);
    return entry?.name === name ? this.tree.inodeOf(entry, this.directory) : undefined;
  }

  respell(name: string): string | undefined {
    return NOT_ASCII.test(name) ? this.lookUp(name)?.name : undefined;
  }

  private lookUp(name: string): StoreEntry | undefined {
    const { origin } = this.directory;
    return this.tree.store.lookupSync?.(origin as StoreEntry, name);
  }

  private load(): Map<string, StoreEntry> {
    if (this.entries !== undefined) return this.entries;
    const { store, mayWait } = this.tree;
    const origin = this.directory.origin as StoreEntry;
    if (mayWait && store.listPromise) {
      throw this.tree.pending(this, async () => {
        this.keep(await store.listPromise!(origin));
      });
    }
    if (!store.listSync) throw asyncOnly("scandir");
    return this.keep(store.listSync(origin));
  }

  private keep(listed: Iterable<StoreEntry>): Map<string, StoreEntry> {
    const entries = new Map<string, StoreEntry>();
    for (const entry of listed) {
      if (NOT_A_NAME.test(entry.name)) throw EIO(`scandir: the store listed '${entry.name}', which is not a file name`);
      entries.set(entry.name, entry);
    }
    this.entries ??= entries;
    return this.entries;
  }
}

/** Each inode that comes from the store has its entry as `origin`. What is written is kept in `Scratch`. */
export class StoreTree extends Tree {
  readonly store: ReadableStore;
  /** Whether a file that was only looked at is kept. If its number comes from the store, it can be made again. */
  readonly keepsEveryInode: boolean;
  checkReads: (() => Task<void>) | undefined = undefined;
  protected readonly defaults: EntryDefaults;
  private scratch: Scratch | undefined;
  /** What is being fetched, by the object that lacks it. */
  private loads: Map<object, Promise<void>> | undefined;
  /** The files that have several names, by inode number. */
  private hardLinked: Map<number, Inode> | undefined;

  constructor(store: ReadableStore, readOnly: boolean, defaults?: EntryDefaults) {
    super({ user: new StoreCredentials(process.geteuid?.() ?? 0, process.getegid?.() ?? 0), umask: UMASK, readOnly });
    this.store = store;
    this.keepsEveryInode = store.lookupSync === undefined;
    this.defaults = defaults ?? { uid: this.user.uid, gid: this.user.gid, mtimeMs: 0 };
    this.lastIno = LAST_STORED_INO;
    this.setRoot(this.createInode(store.root) as Directory);
  }

  override get listsAsynchronously(): boolean {
    return this.store.listPromise !== undefined;
  }

  override createContent(): WritableContent {
    this.scratch ??= new Scratch();
    return this.scratch.createContent();
  }

  /** Drops what has been written. */
  close(): void {
    this.scratch?.close();
  }

  override callPromise(_operation: Operation, _args: readonly unknown[], run: () => unknown): unknown {
    return this.retrying(run);
  }

  /** Runs `run` until it lacks nothing. The result is a promise if it had to wait. */
  protected retrying<Result>(run: () => Result): Result | Promise<Result> {
    const { mayWait } = this;
    this.mayWait = true;
    try {
      return run();
    } catch (error) {
      if (error instanceof Pending) return error.loading.then(() => this.retrying(run));
      throw error;
    } finally {
      this.mayWait = mayWait;
    }
  }

  /** Starts `load`, unless it is under way for `subject`. Those who wait for one load resume in the order they came. */
  pending(subject: object, load: () => Promise<void>): Pending {
    this.loads ??= new Map();
    const { loads } = this;
    // The store's code starts after this operation has ended, so that `mayWait` does not hold for calls that it makes.
    const start = () => Promise.resolve().then(load);
    const loading = loads.get(subject) ?? start().finally(() => loads.delete(subject));
    loads.set(subject, loading);
    return new Pending(loading);
  }

  override prepareToChange(file: File): void {
    const { content } = file;
    if (this.mayWait && content instanceof StoredContent) throw this.pending(file, () => this.copyUp(file, content));
  }

  private async copyUp(file: File, stored: StoredContent): Promise<void> {
    const [source, copy] = [stored.open(), this.createContent()];
    const buffer = Buffer.allocUnsafe(Math.min(PAGE_SIZE, source.size));
    try {
      do copy.write(buffer.subarray(0, await source.readPromise(buffer, copy.size)), copy.size);
      while (copy.size < source.size);
      if (file.content === stored) file.content = copy;
    } catch (error) {
      // If the file was overwritten meanwhile, the store may have dropped these bytes, and nobody needs them.
      if (file.content === stored) throw error;
    } finally {
      if (file.content !== copy) copy.release?.();
    }
  }

  /** The inode for an entry that is about to be placed in `_parent`. */
  inodeOf(entry: StoreEntry, _parent: Directory): Inode {
    const { ino, nlink = 1 } = entry;
    if (nlink <= 1 || ino === undefined || entry.kind === "directory") return this.createInode(entry);
    this.hardLinked ??= new Map();
    const inode = this.hardLinked.get(ino) ?? Object.assign(this.createInode(entry), { links: nlink });
    this.hardLinked.set(ino, inode);
    this.hasHardLinks = true;
    return inode;
  }

  protected createInode(entry: StoreEntry): Inode {
    const { defaults } = this;
    const { kind, mtimeMs = defaults.mtimeMs } = entry;
    const attributes = {
      ino: entry.ino ?? ++this.lastIno,
      mode: (entry.mode ?? DEFAULT_MODES[kind]) & 0o7777,
      uid: entry.uid ?? defaults.uid,
      gid: entry.gid ?? defaults.gid,
      timeMs: mtimeMs,
    };
    let inode: Inode;
    if (kind === "file") inode = new File(attributes, new StoredContent(this, entry));
    else if (kind === "symlink") inode = new Symlink(attributes, entry.target ?? this.targetReader(entry));
    else {
      const listing = new Listing(this);
      inode = listing.directory = new Directory(attributes, listing);
    }
    inode.atimeMs = entry.atimeMs ?? mtimeMs;
    inode.birthtimeMs = entry.birthtimeMs ?? mtimeMs;
    inode.timeWasGiven = entry.mtimeMs !== undefined;
    inode.origin = entry;
    return inode;
  }

  private targetReader(entry: StoreEntry): () => string {
    const content = new StoredContent(this, entry);
    let text: Buffer | undefined;
    const load = async () => {
      text = await content.readAllPromise();
    };
    return () => {
      if (text === undefined && this.mayWait) throw this.pending(content, load);
      return (text ?? content.readAll()).toString();
    };
  }
}
