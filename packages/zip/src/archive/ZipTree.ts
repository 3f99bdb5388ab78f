import { decodeUtf8, plain, toBytes } from "@portafs/io";
import { NONE, ROOT } from "../names/layout.ts";
import type { NameTable } from "../names/NameTable.ts";
import type { ZipArchive } from "./ZipArchive.ts";
import { ZipEntry, type ZipEntryKind } from "./ZipEntry.ts";

/** An ASCII name of up to this length is looked up without allocating. */
const SCRATCH_LENGTH = 1024;
let scratch: Uint8Array | undefined;

/**
 * An archive's names as a tree, directories without an entry included. A node is an integer from 0, the root, up to
 * `size - 1`; -1 is no node. A name is never empty, `.` or `..`, holds no `/` or NUL, and is unique in its directory.
 */
export class ZipTree {
  readonly root: number = ROOT;
  private readonly archive: ZipArchive;
  private readonly table: NameTable;
  /** For each node, its first child and then its next sibling; 0 is none. Made when a directory is first listed. */
  private links: Int32Array | undefined;

  /** @internal */
  constructor(archive: ZipArchive) {
    this.archive = archive;
    this.table = archive.names.table;
  }

  /** The number of nodes. */
  get size(): number {
    return this.table.count;
  }

  /** The node called `name` in a directory, or -1. Failing an exact match, a Unicode equivalent (NFC, NFD) is taken. */
  child(directory: number, name: string): number {
    const { length } = name;
    scratch ??= new Uint8Array(SCRATCH_LENGTH);
    const bytes = scratch;
    let ascii = 0;
    for (const last = Math.min(length, SCRATCH_LENGTH); ascii < last; ascii++) {
      const code = name.charCodeAt(ascii);
      if (code >= 0x80) break;
      bytes[ascii] = code;
    }
    return ascii === length ? this.table.find(directory, bytes, length) : this.unusualChild(directory, name);
  }

  /** The node at a path from the root, or -1. Empty and `.` segments are skipped; symlinks and `..` are not followed. */
  find(path: string): number {
    let node = ROOT;
    for (let start = 0, end = 0; start < path.length && node !== NONE; start = end + 1) {
      end = path.indexOf("/", start);
      if (end < 0) end = path.length;
      const name = path.slice(start, end);
      if (name !== "" && name !== ".") node = this.child(node, name);
    }
    return node;
  }

  /** A directory's nodes, in the order in which the archive first names them. */
  children(directory: number): number[] {
    this.links ??= this.link();
    const nodes: number[] = [];
    for (let node = this.links[2 * directory]; node; node = this.links[2 * node + 1]) nodes.push(node);
    return nodes;
  }

  /** The directory that holds a node. The root is its own. */
  parent(node: number): number {
    return this.table.parent(node);
  }

  /** A node's name in its directory. The root's is empty. */
  name(node: number): string {
    const { table, archive } = this;
    const text = archive.names.repairs ? table.bytes : archive.directory.text;
    return decodeUtf8(text, table.nameStart(node), table.nameEnd(node));
  }

  kind(node: number): ZipEntryKind {
    if (this.table.isDirectory(node)) return "directory";
    const { directory } = this.archive;
    return directory.isSymlink(directory.headers[this.table.entry(node)]!) ? "symlink" : "file";
  }

  /** The index of a node's entry, or -1 for a directory that has none. */
  entryIndex(node: number): number {
    return this.table.entry(node);
  }

  /** A node's entry. A directory may have none. */
  entry(node: number): ZipEntry | undefined {
    const index = this.table.entry(node);
    return index >= 0 ? new ZipEntry(this.archive, index) : undefined;
  }

  private unusualChild(directory: number, name: string): number {
    const { table } = this;
    const bytes = plain(toBytes(name));
    const node = table.find(directory, bytes, bytes.length);
    return node === NONE && table.hasNonAscii ? table.findEquivalent(directory, name) : node;
  }

  private link(): Int32Array {
    const links = new Int32Array(2 * this.size);
    for (let node = this.size - 1; node > ROOT; node--) {
      const parent = this.table.parent(node);
      links[2 * node + 1] = links[2 * parent]!;
      links[2 * parent] = node;
    }
    return links;
  }
}
