import { DeferredFile } from "../../base/transfer/DeferredFile.ts";
import { type Content, isWritableContent, type WritableContent } from "../tree/content.ts";
import { Directory, File, type Inode, Symlink } from "../tree/inodes.ts";
import { piecesOf } from "../tree/pages.ts";
import type { Tree } from "../tree/Tree.ts";
import { StoredContent } from "./StoredContent.ts";
import type { FileContent, FileState, StoreEntry } from "./types.ts";

/** A read-only view of written bytes. While a file has it as its content, the tree copies the bytes to change them. */
class FrozenContent implements Content, FileContent {
  readonly content: WritableContent;
  readonly size: number;

  constructor(content: WritableContent) {
    this.content = content;
    this.size = content.size;
  }

  readAll(): Buffer {
    return this.content.readAll();
  }

  read(target: Buffer, position: number): number {
    return this.content.read(target, position);
  }

  bytes(): Buffer {
    return this.readAll();
  }

  view(): Buffer {
    return this.content.lend?.(0, this.size) ?? this.readAll();
  }

  chunks(): Iterable<Buffer> {
    return piecesOf(this.content);
  }
}

/** Describes inodes as they are at this moment, and keeps their bytes that way until it is released. */
export class Snapshot {
  private readonly tree: Tree;
  private readonly frozen = new Map<File, FrozenContent>();

  constructor(tree: Tree) {
    this.tree = tree;
  }

  stateOf(inode: Inode): FileState {
    const content = inode instanceof File ? this.freeze(inode) : undefined;
    return {
      kind: content ? "file" : inode instanceof Directory ? "directory" : "symlink",
      ino: inode.ino,
      mode: inode.mode & 0o7777,
      uid: inode.uid,
      gid: inode.gid,
      atimeMs: inode.atimeMs,
      mtimeMs: inode.mtimeMs,
      size: content?.size ?? 0,
      target: inode instanceof Symlink ? inode.knownTarget : undefined,
      content: content instanceof FrozenContent || content instanceof DeferredFile ? content : undefined,
      contentFrom: content instanceof StoredContent ? content.entry : undefined,
      origin: inode.origin as StoreEntry | undefined,
    };
  }

  private freeze(file: File): Content {
    if (!isWritableContent(file.content)) return file.content;
    const view = new FrozenContent(file.content);
    this.frozen.set(file, view);
    file.content = view;
    return view;
  }

  release(): void {
    for (const [file, view] of this.frozen) {
      if (file.content === view) {
        file.content = view.content;
        this.tree.collect(file);
      } else {
        view.content.release?.();
      }
    }
  }
}
