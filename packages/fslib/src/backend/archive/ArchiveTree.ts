import { asBuffer, PAUSE, runSync, type Task } from "@portafs/io";
import { DeferredFile } from "../../base/transfer/DeferredFile.ts";
import type { AddFile, ArchiveAccess, Inspection, ListedName } from "../../base/transfer/site.ts";
import { checkTime } from "../../interface/arguments.ts";
import { S_IFREG } from "../../interface/constants.ts";
import { EBUSY } from "../../interface/errors/factories.ts";
import { isPathTooLong } from "../../interface/limits.ts";
import { Snapshot } from "../store/Snapshot.ts";
import { StoredContent } from "../store/StoredContent.ts";
import { type EntryDefaults, LAST_STORED_INO, StoreTree } from "../store/StoreTree.ts";
import { setMode, setTimes } from "../tree/calls/attributes.ts";
import { type Content, isWritableContent } from "../tree/content.ts";
import { Directory, File, type Inode } from "../tree/inodes.ts";
import { onPath, type Request } from "../tree/Request.ts";
import { requireVacant } from "../tree/rules.ts";
import type { Archive, ArchiveEntry, ArchiveFSOptions, SavedEntry } from "./types.ts";

/** A write stream asks for this mode when its caller asks for none. */
const DEFAULT_FILE_MODE = 0o666;
const ENTRIES_PER_PAUSE = 256;
/** UTF-8 cannot hold half of a surrogate pair. */
const LONE_SURROGATE = /\p{Surrogate}/u;

/** A name that the archive has, or will have, an entry for. */
interface Listed {
  path: string;
  inode: Inode;
  order: number;
}

const originOf = (inode: Inode) => inode.origin as ArchiveEntry | undefined;

/** Whether it is a directory that was there from the start with no entry of its own. */
const isImplied = (inode: Inode) =>
  inode instanceof Directory && inode.origin !== undefined && originOf(inode)!.index === undefined;

/** The inode tree of an `ArchiveFS`: filled from an archive on demand, and changed apart from it until it is saved. */
export class ArchiveTree extends StoreTree implements ArchiveAccess {
  isClosed = false;
  /** The `revision` that the archive's file has. */
  savedRevision = 0;
  declare readonly store: Archive;
  private readonly fixedDirectoryTimes: boolean;
  /** The implied directories that were given attributes, each with its place among the new inodes. */
  private described: Map<Inode, number> | undefined;
  /** The numbers of the inodes whose mode a caller chose. */
  private withGivenMode: Set<number> | undefined;
  /** Where `addFile` last put a file. Until something else changes, the path still leads there. */
  private last: { path: string; directory: Directory; revision: number } | undefined;

  constructor(archive: Archive, options: ArchiveFSOptions, defaults: EntryDefaults | undefined) {
    super(archive, Boolean(options.readOnly), defaults);
    this.fixedDirectoryTimes = Boolean(options.fixedDirectoryTimes);
    this.hasSymlinkModes = Boolean(options.symlinkModes);
  }

  requireOpen(what: string): void {
    if (this.isClosed) throw EBUSY(`archive closed, ${what}`);
  }

  override close(): void {
    this.isClosed = true;
    super.close();
  }

  override absolute(path: string): string {
    this.requireOpen(path);
    return path;
  }

  override requireStorable(request: Request, parent: Directory, name: string): void {
    if (LONE_SURROGATE.test(name) || this.store.keepsName?.(name, parent === this.root) === false) {
      throw request.fail("EINVAL");
    }
  }

  override mayShare(content: Content): boolean {
    return content instanceof StoredContent && this.store.mayReuse?.(content.entry) !== false;
  }

  /** Unlike on a disk, a directory keeps a time that it was given, so that adding files leaves an archive reproducible. */
  override touchDirectory(directory: Directory, now: number): void {
    if (!directory.timeWasGiven && !this.fixedDirectoryTimes) super.touchDirectory(directory, now);
  }

  override noteChange(inode: Inode): void {
    super.noteChange(inode);
    if (!isImplied(inode) || this.described?.has(inode)) return;
    this.described = (this.described ?? new Map()).set(inode, ++this.lastIno);
  }

  override modeOfNew(type: number, requested: number | undefined): number {
    if (requested !== undefined && requested !== DEFAULT_FILE_MODE) this.noteGivenMode(this.lastIno + 1);
    return super.modeOfNew(type, requested);
  }

  override changeMode(inode: Inode, mode: number): void {
    this.noteGivenMode(inode.ino);
    super.changeMode(inode, mode);
  }

  inspect(path: string): Inspection {
    return this.inspection(this.find(onPath("lstat", path), "unfollowed"));
  }

  *inspectChildren(path: string): Iterable<[string, Inspection]> {
    const request = onPath("scandir", path);
    const directory = this.find(request, "followed");
    if (!(directory instanceof Directory)) throw request.fail("ENOTDIR");
    for (const [name, inode] of directory.glance()) yield [name, this.inspection(inode)];
  }

  listUnchanged(path: string): ArchiveEntry[] | undefined {
    const { store } = this;
    if (this.revision > 0 || !store.lookupSync || !store.listSync) return undefined;
    const directory = this.find(onPath("scandir", path), "followed");
    return directory instanceof Directory ? [...store.listSync(originOf(directory)!)] : undefined;
  }

  contentOf(file: ListedName): StoredContent {
    return new StoredContent(this, file as ArchiveEntry);
  }

  /** Has the effect of `open`, `write`, `futimes`, `fchmod` and `close`. */
  readonly addFile: AddFile = (path, name, bytes, mode, followsUmask, times) => {
    if (this.listener || isPathTooLong(path + name)) return false;
    const request = onPath("open", path);
    const content = bytes instanceof DeferredFile ? bytes : this.createContent();
    try {
      const { last } = this;
      const isKnown = last?.path === path && last.revision === this.revision && !this.isClosed;
      const parent = isKnown ? last.directory : this.find(request, "followed");
      if (!(parent instanceof Directory) || parent.respell(name, undefined) !== undefined) return false;
      requireVacant(this, request, { parent, name, spelled: name, inode: parent.get(name), slash: false });
      const [atimeMs, mtimeMs] = times ? [checkTime(times[0], "atime"), checkTime(times[1], "mtime")] : [0, 0];
      if (!Number.isFinite(atimeMs + mtimeMs)) return false;
      if (isWritableContent(content)) content.write(asBuffer(bytes as Uint8Array), 0);
      const file = new File(this.attributes(this.modeOfNew(S_IFREG, mode), parent), content);
      this.attach(parent, name, file, file.mtimeMs);
      if (times) setTimes(this, request, file, atimeMs, mtimeMs);
      if (!followsUmask) setMode(this, request, file, mode);
      this.last = { path, directory: parent, revision: this.revision };
      return true;
    } catch {
      if (isWritableContent(content)) content.release?.();
      return false;
    }
  };

  private inspection(inode: Inode): Inspection {
    const origin = originOf(inode);
    const lacksMode = origin !== undefined && (origin.mode === undefined || origin.modeIsGuess === true);
    const stats = this.stat(inode);
    // An inode that is only glanced at is in no directory.
    stats.nlink ||= 1;
    return {
      stats,
      index: origin?.index,
      modeIsGuess: lacksMode && !this.withGivenMode?.has(inode.ino),
      content: inode instanceof File && inode.content instanceof StoredContent ? inode.content : undefined,
    };
  }

  *importFiles(contents: Inspection["content"][]): ReturnType<ArchiveAccess["importFiles"]> {
    if (!this.store.importEntries || this.readOnly) return [];
    const stored = contents.map((content) => (content instanceof StoredContent ? content.entry : undefined));
    const bytes = this.createContent();
    const imported = yield* this.store.importEntries(
      stored.filter((entry) => entry !== undefined),
      {
        get size() {
          return bytes.size;
        },
        append: (chunk) => bytes.write(asBuffer(chunk), bytes.size),
        read: (target, position) => bytes.read(asBuffer(target), position),
      },
    );
    let next = 0;
    return stored.map((original) => {
      const entry = original && imported[next++];
      if (entry === undefined) return undefined;
      return (path) => {
        const file = this.find(onPath("copyfile", path), "unfollowed") as File;
        this.replaceContent(file, new StoredContent(this, entry));
        this.noteWrite(file);
      };
    });
  }

  private noteGivenMode(ino: number): void {
    this.withGivenMode = (this.withGivenMode ?? new Set()).add(ino);
  }

  /** The entries that there were, in their order, and then new ones in the order made. */
  *list(): Task<Listed[]> {
    const listed: Listed[] = [];
    const add = (path: string, inode: Inode) => {
      const order = originOf(inode)?.index ?? LAST_STORED_INO + (this.described?.get(inode) ?? inode.ino);
      return listed.push({ path, inode, order });
    };
    if (!isImplied(this.root) || this.described?.has(this.root)) add("", this.root);
    // One path is held at a time, since a small archive can imply a million directories.
    const names: string[] = [];
    const open = [this.root.glance()];
    while (open.length > 0) {
      const { done, value } = open.at(-1)!.next();
      if (done) {
        open.pop();
        continue;
      }
      const [name, inode] = value;
      names.length = open.length - 1;
      names.push(name);
      if (inode instanceof Directory) {
        open.push(inode.glance());
        // A directory that its children imply needs no entry, until it loses the last of them.
        if (isImplied(inode) && !this.described?.has(inode) && !inode.isKnownEmpty) continue;
      }
      if (add(names.join("/"), inode) % ENTRIES_PER_PAUSE === 0) yield PAUSE;
    }
    return listed.sort((a, b) => a.order - b.order);
  }

  /** What a save writes: the tree as it is at one moment. The caller must release the snapshot. */
  *capture(): Task<{ entries: SavedEntry[]; revision: number; snapshot: Snapshot }> {
    const { revision } = this;
    const snapshot = new Snapshot(this);
    const entries: SavedEntry[] = [];
    try {
      for (const { path, inode } of yield* this.list()) {
        if (entries.push(this.describe(snapshot, path, inode)) % ENTRIES_PER_PAUSE === 0) yield PAUSE;
      }
    } catch (error) {
      snapshot.release();
      throw error;
    }
    if (this.revision === revision) return { entries, revision, snapshot };
    // The tree changed during a pause, so this shows no one moment. Without pauses that cannot happen again.
    snapshot.release();
    return runSync(this.capture());
  }

  private describe(snapshot: Snapshot, path: string, inode: Inode): SavedEntry {
    const origin = originOf(inode);
    const first = origin ? this.defaults : this.user;
    const modeWasGiven = this.withGivenMode?.has(inode.ino) ?? false;
    const ownerWasGiven = inode.uid !== (origin?.uid ?? first.uid) || inode.gid !== (origin?.gid ?? first.gid);
    // A spread, or properties that are added later, would cost a second allocation for each entry.
    const { kind, ino, mode, uid, gid, atimeMs, mtimeMs, size, target, content, contentFrom } = snapshot.stateOf(inode);
    const { timeWasGiven } = inode;
    // biome-ignore format: One field to a line would hide how little happens here.
    return {
      kind, ino, mode, uid, gid, atimeMs, mtimeMs, size, target, content, contentFrom, origin,
      path, modeWasGiven, timeWasGiven, ownerWasGiven,
    };
  }
}
