// What a save writes: the tree as it is at one moment, as calls on a writer.
import {
  type Content,
  Directory,
  File,
  type Inode,
  isWritableContent,
  runSync,
  type Task,
  type WritableContent,
} from "@portafs/fslib/internal";
import type { ZipCopyOptions, ZipEntry, ZipEntryOptions } from "@portafs/zip";
import type { ArchiveTree } from "../tree/ArchiveTree.ts";
import { EntryContent } from "../tree/EntryContent.ts";
import { isTurnDue, nextTurn } from "../tree/pacing.ts";

export type Item =
  | { kind: "copy"; size: number; entry: ZipEntry; options: ZipCopyOptions }
  | { kind: "file"; size: number; name: string; content: Content; options: ZipEntryOptions }
  | { kind: "directory"; size: 0; name: string; options: ZipEntryOptions }
  | { kind: "symlink"; size: number; name: string; target: string; options: ZipEntryOptions };

/** How the reader names a file whose stored name a directory has too. The name must outlast that directory. */
const RENAMED_BY_READER = /~\d+$/;

/** APPNOTE 4.6.1: Info-ZIP's field for an owner. It is a version, and then each id after its length. */
const OWNER_FIELD = { id: 0x7875, version: 1 };

function ownerField({ uid, gid }: Inode): ZipEntryOptions["extraFields"] {
  const bytesOf = (id: number) => [4, id, id >>> 8, id >>> 16, id >>> 24];
  return [{ id: OWNER_FIELD.id, data: Uint8Array.of(OWNER_FIELD.version, ...bytesOf(uid), ...bytesOf(gid)) }];
}

export class Snapshot {
  readonly revision: number;
  readonly items: Item[] = [];
  private readonly tree: ArchiveTree;
  /** With it, the writer supplies every time that was not set on purpose. */
  private readonly hasFixedTime = Boolean(process.env.SOURCE_DATE_EPOCH);
  private readonly frozen = new Map<File, { content: WritableContent; view: Content }>();

  /** One that must last while the tree changes is `lasting`, and has to be released. */
  static *take(tree: ArchiveTree, lasting: boolean): Task<Snapshot> {
    const snapshot = new Snapshot(tree);
    try {
      for (const { name, inode } of yield* tree.listEntries()) {
        if (lasting && inode instanceof File) snapshot.freeze(inode);
        if (isTurnDue(snapshot.items.push(snapshot.itemOf(name, inode)))) yield* nextTurn();
      }
    } catch (error) {
      snapshot.release();
      throw error;
    }
    if (tree.revision === snapshot.revision) return snapshot;
    // The tree changed during a pause, so this shows no one moment. Without pauses that cannot happen again.
    snapshot.release();
    return runSync(Snapshot.take(tree, lasting));
  }

  private constructor(tree: ArchiveTree) {
    this.tree = tree;
    this.revision = tree.revision;
  }

  release(): void {
    for (const [file, { content, view }] of this.frozen) {
      if (file.content === view) {
        file.content = content;
        this.tree.collect(file);
      } else {
        content.release?.();
      }
    }
  }

  /** Shows the tree a read-only view, so that it copies the bytes before it changes them. */
  private freeze(file: File): void {
    const { content } = file;
    if (!isWritableContent(content)) return;
    file.content = {
      size: content.size,
      readAll: () => content.readAll(),
      lend: (position, length) => content.lend?.(position, length),
      read: (target, position) => content.read(target, position),
    };
    this.frozen.set(file, { content, view: file.content });
  }

  private itemOf(name: string, inode: Inode): Item {
    const { tree } = this;
    const origin = inode.origin as ZipEntry | undefined;
    const mode = tree.modeToSave(inode);
    const mtime = inode.timeWasGiven || !this.hasFixedTime ? inode.mtimeMs : undefined;
    const content = inode instanceof File ? inode.content : undefined;
    const entry = content === undefined ? origin : content instanceof EntryContent ? content.entry : undefined;

    if (entry !== undefined) {
      const options: ZipCopyOptions = {};
      if (name !== entry.name || RENAMED_BY_READER.test(name)) options.name = name;
      if (mode !== entry.mode) options.mode = mode;
      if (inode.mtimeMs !== entry.mtimeMs) options.mtime = mtime ?? Number(process.env.SOURCE_DATE_EPOCH) * 1000;
      // After `copyFile` the entry is another file's, and does not speak for this one's owner.
      const swapsOwner = entry !== origin && (entry.uid ?? origin?.uid) !== undefined;
      if (swapsOwner || tree.hasOtherOwner(inode)) options.extraFields = ownerField(inode);
      return { kind: "copy", size: entry.compressedSize, entry, options };
    }

    const extraFields = tree.hasOtherOwner(inode) || origin?.uid !== undefined ? ownerField(inode) : undefined;
    const options = { mode, mtime, extraFields, comment: origin?.comment };
    if (inode instanceof File) return { kind: "file", size: inode.content.size, name, content: inode.content, options };
    if (inode instanceof Directory) return { kind: "directory", size: 0, name: `${name}/`, options };
    return { kind: "symlink", size: Buffer.byteLength(inode.target), name, target: inode.target, options };
  }
}
