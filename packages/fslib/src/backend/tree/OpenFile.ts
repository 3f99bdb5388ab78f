import { S_IFREG } from "../../interface/constants.ts";
import { checkWholeFileSize } from "../../interface/errors/arguments.ts";
import {
  isReadable,
  isWritable,
  O_APPEND,
  O_CREAT,
  O_DIRECTORY,
  O_EXCL,
  O_TRUNC,
  R_OK,
  W_OK,
} from "../../interface/flags.ts";
import { lastSegmentWhenOpening } from "../../interface/operations.ts";
import type { Content } from "./content.ts";
import { Directory, File, Symlink } from "./inodes.ts";
import { Request } from "./Request.ts";
import { requireVacant } from "./rules.ts";
import type { Tree } from "./Tree.ts";
import { S_ISGID, S_IXGRP } from "./User.ts";

const READ = new Request("read");
const WRITE = new Request("write");
const TRUNCATE = new Request("ftruncate");

/** An open file or directory: what a descriptor stands for. */
export class OpenFile {
  readonly inode: File | Directory;
  private readonly tree: Tree;
  private readonly flags: number;
  private position = 0;
  /** This descriptor's own view of some content, which serves for as long as the file has that content. */
  private view: { of: Content; content: Content } | undefined = undefined;

  static open(tree: Tree, request: Request, path: string, flags: number, mode?: number): OpenFile {
    const creating = (flags & O_CREAT) !== 0;
    if (creating && flags & O_DIRECTORY) throw request.fail("EINVAL");
    const location = tree.locate(request, path, lastSegmentWhenOpening(flags), creating);
    const { parent, name, inode } = location;

    if (inode === undefined) {
      if (!creating) throw request.fail("ENOENT");
      requireVacant(tree, request, location);
      const attributes = tree.attributes(tree.modeOfNew(S_IFREG, mode), parent);
      // Else a set-group-ID directory would let anyone make a program that runs as its group.
      if ((mode ?? 0) & S_IXGRP && !tree.user.isIn(attributes.gid)) attributes.mode &= ~S_ISGID;
      const file = new File(attributes, tree.createContent());
      tree.attach(parent, name, file, attributes.timeMs);
      return new OpenFile(tree, file, flags);
    }

    const writing = isWritable(flags) || (flags & O_TRUNC) !== 0;
    if (creating && flags & O_EXCL) throw request.fail("EEXIST");
    if (inode instanceof Directory) {
      if (creating || writing) throw request.fail("EISDIR");
    } else if (flags & O_DIRECTORY) {
      throw request.fail("ENOTDIR");
    } else if (inode instanceof Symlink) {
      throw request.fail(creating && tree.user.distrusts(inode, parent) ? "EACCES" : "ELOOP");
    }
    if (writing) tree.requireWritable(request);
    if (writing && parent.fixed) throw request.fail("EROFS");
    if (!tree.user.may(inode, (writing ? W_OK : 0) | (isReadable(flags) ? R_OK : 0))) throw request.fail("EACCES");

    if (writing && inode instanceof File) {
      inode.parent = parent;
      inode.name = name;
      if (flags & O_TRUNC) {
        tree.replaceContent(inode, tree.createContent());
        tree.noteWrite(inode);
      }
    }
    return new OpenFile(tree, inode, flags);
  }

  private constructor(tree: Tree, inode: File | Directory, flags: number) {
    this.tree = tree;
    this.inode = inode;
    this.flags = flags;
    if (inode instanceof File) inode.descriptors++;
  }

  close(): void {
    if (this.inode instanceof File) this.inode.descriptors--;
    this.tree.collect(this.inode);
  }

  /** The file's bytes as this descriptor sees them. */
  content(): Content | undefined {
    if (this.inode instanceof Directory) return undefined;
    const { content } = this.inode;
    if (content.open === undefined) return content;
    if (this.view?.of !== content) this.view = { of: content, content: content.open() };
    return this.view.content;
  }

  private readable(): Content {
    if (!isReadable(this.flags)) throw READ.fail("EBADF");
    const content = this.content();
    if (content === undefined) throw READ.fail("EISDIR");
    return content;
  }

  /** Moves past what a read is about to give, at once, so that async reads that overlap get successive bytes. */
  private advance(content: Content, wanted: number): number {
    const start = this.position;
    this.position = Math.max(start, Math.min(content.size, start + wanted));
    return start;
  }

  read(target: Buffer, position: number | undefined): number {
    const content = this.readable();
    const count = content.read(target, position ?? this.position);
    if (position === undefined) this.position += count;
    return count;
  }

  async readPromise(target: Buffer, position: number | undefined): Promise<number> {
    const content = this.readable();
    if (content.readPromise === undefined) return this.read(target, position);
    const start = position ?? this.advance(content, target.length);
    try {
      return await content.readPromise(target, start);
    } catch (error) {
      if (position === undefined) this.position = start;
      throw error;
    }
  }

  readToEnd(): Buffer {
    const content = this.readable();
    checkWholeFileSize(content.size);
    if (this.position > 0) {
      const rest = Buffer.allocUnsafe(Math.max(0, content.size - this.position));
      this.read(rest, undefined);
      return rest;
    }
    const data = content.readAll();
    this.position = data.length;
    return data;
  }

  async readToEndPromise(): Promise<Buffer> {
    const content = this.readable();
    if (content.readAllPromise === undefined) return this.readToEnd();
    checkWholeFileSize(content.size);
    const start = this.position;
    const data = await content.readAllPromise();
    this.position = Math.max(start, data.length);
    return start === 0 ? data : data.subarray(start);
  }

  /** As on a disk that fills up, writes what fits, and fails only when nothing does. */
  write(data: Buffer, position: number | undefined): number {
    const { inode, tree } = this;
    if (!isWritable(this.flags) || !(inode instanceof File)) throw WRITE.fail("EBADF");
    tree.requireWritable(WRITE);
    if (data.length === 0) return 0;

    const content = tree.makeWritable(inode);
    // Linux appends even when given a position.
    const start = this.flags & O_APPEND ? content.size : (position ?? this.position);
    if (start + data.length > Number.MAX_SAFE_INTEGER) throw WRITE.fail("EFBIG");
    const count = Math.min(data.length, Math.max(content.size, tree.roomFor(inode)) - start);
    if (count <= 0) throw WRITE.fail("ENOSPC");
    content.write(count === data.length ? data : data.subarray(0, count), start);
    tree.noteWrite(inode);
    if (position === undefined) this.position = start + count;
    return count;
  }

  writeAll(data: Buffer): void {
    for (let rest = data; rest.length > 0; ) {
      const count = this.write(rest, undefined);
      if (count === rest.length) return;
      rest = rest.subarray(count);
    }
  }

  truncate(size: number): void {
    const { inode, tree } = this;
    if (!isWritable(this.flags) || !(inode instanceof File)) throw TRUNCATE.fail("EINVAL");
    tree.requireWritable(TRUNCATE);
    if (size > tree.roomFor(inode) && size > inode.content.size) throw TRUNCATE.fail("ENOSPC");
    tree.makeWritable(inode, size).truncate(size);
    tree.noteWrite(inode);
  }

  /** Gives this file another's bytes, all or none. */
  assign(request: Request, source: Content): void {
    const file = this.inode as File;
    if (source.size > this.tree.roomFor(file)) throw request.fail("ENOSPC");
    this.tree.replaceContent(file, this.tree.mayShare(source) ? source : this.tree.copyOf(source));
    this.tree.noteWrite(file);
  }
}
