// Turns the nodes of an archive's name index into inodes, each when it is first asked for.
import { Directory, type DirectorySource, File, type Inode, Symlink } from "@portafs/fslib/internal";
import { type ZipArchive, type ZipEntry, ZipError } from "@portafs/zip";
import type { CustomEngine } from "../compat/custom-engine.ts";
import { EntryContent } from "./EntryContent.ts";

/** Linux's limit, and so the most that is read on an entry's word that it is a symlink. */
export const LONGEST_LINK = 4095;

const NOT_ASCII = /[^\0-\x7f]/;

/** What an archive's inodes have in common. The owner and time serve where an entry does not say, or there is none. */
export interface Stock {
  archive: ZipArchive;
  uid: number;
  gid: number;
  timeMs: number;
  /** By entry index, for an archive that cannot be read synchronously in the middle of resolving a path. */
  linkTargets?: ReadonlyMap<number, string> | undefined;
  engine?: CustomEngine | undefined;
}

class NodeSource implements DirectorySource {
  readonly isRepeatable = true;
  private readonly stock: Stock;
  private readonly node: number;

  constructor(stock: Stock, node: number) {
    this.stock = stock;
    this.node = node;
  }

  names(): string[] {
    const { tree } = this.stock.archive;
    return tree.children(this.node).map((child) => tree.name(child));
  }

  make(name: string): Inode | undefined {
    const { tree } = this.stock.archive;
    const child = tree.child(this.node, name);
    if (child < 0 || (NOT_ASCII.test(name) && tree.name(child) !== name)) return undefined;
    return inodeOf(this.stock, child);
  }

  respell(name: string): string | undefined {
    if (!NOT_ASCII.test(name)) return undefined;
    const { tree } = this.stock.archive;
    const child = tree.child(this.node, name);
    return child < 0 ? undefined : tree.name(child);
  }
}

/** Inode numbers follow the nodes, and so the archive's order. An inode's `origin` is its `ZipEntry`, if it has one. */
export function inodeOf(stock: Stock, node: number): Inode {
  const entry = stock.archive.tree.entry(node);
  if (entry === undefined) {
    const { uid, gid, timeMs } = stock;
    return new Directory({ ino: node + 1, mode: 0o755, uid, gid, timeMs }, new NodeSource(stock, node));
  }

  const { kind, mtimeMs } = entry;
  const attributes = {
    ino: node + 1,
    mode: entry.mode & 0o7777,
    uid: entry.uid ?? stock.uid,
    gid: entry.gid ?? stock.gid,
    timeMs: mtimeMs,
  };
  let inode: Inode;
  if (kind === "file") inode = new File(attributes, stock.engine?.contentOf(entry) ?? new EntryContent(entry));
  else if (kind === "directory") inode = new Directory(attributes, new NodeSource(stock, node));
  else
    inode = new Symlink(
      attributes,
      () => stock.linkTargets?.get(entry.index) ?? stock.engine?.read(entry).toString() ?? readLink(entry),
    );
  inode.atimeMs = entry.atimeMs ?? mtimeMs;
  inode.birthtimeMs = entry.birthtimeMs ?? mtimeMs;
  inode.timeWasGiven = true;
  inode.origin = entry;
  return inode;
}

function readLink(entry: ZipEntry): string {
  if (entry.size <= LONGEST_LINK) return entry.textSync();
  const reason = `it is a symlink, but its target of ${entry.size} bytes is longer than any path`;
  throw new ZipError("ZIP_CORRUPT", reason, { archive: entry.archive.name, entry: entry.name });
}
