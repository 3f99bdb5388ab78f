import { Column, ROOT, SLASH } from "./layout.ts";
import { NameTable, slotsFor } from "./NameTable.ts";

/**
 * Called for an entry that loses its node to a later entry of the same name, or for a file that loses it to a
 * directory.
 */
type OnDisplaced = (entry: number, node: number) => void;

/** Builds a table from safe paths, which may repeat or clash. */
export class NameTableBuilder extends NameTable {
  private readonly onDisplaced: OnDisplaced;

  constructor(bytes: Uint8Array, hasNonAscii: boolean, onDisplaced: OnDisplaced) {
    super(bytes, new Int32Array(Column.count), new Int32Array(0), hasNonAscii);
    this.onDisplaced = onDisplaced;
    this.nodes[Column.isDirectory] = 1;
    this.grow();
  }

  /** Adds the entry whose path is `bytes[start, end)`, and the directories above it. A final slash makes a directory. */
  addPath(entry: number, start: number, end: number): void {
    let node = ROOT;
    let isDirectory = true;
    for (let at = start; at < end; at++) {
      const segment = at;
      while (at < end && this.bytes[at] !== SLASH) at++;
      isDirectory = at < end;
      node = this.intern(node, segment, at, isDirectory);
    }
    if (!isDirectory && this.isDirectory(node)) {
      this.onDisplaced(entry, node);
    } else {
      if (this.entry(node) >= 0) this.onDisplaced(this.entry(node), node);
      this.setEntry(node, entry);
    }
  }

  /** Adds a file that `parent` does not have yet, named `bytes[start, end)`. */
  addFile(entry: number, parent: number, start: number, end: number): void {
    this.setEntry(this.intern(parent, start, end, false), entry);
  }

  private setEntry(node: number, entry: number): void {
    this.nodes[node * Column.count + Column.entry] = entry + 1;
  }

  /** The node of a segment, which is made if it is new. */
  private intern(parent: number, start: number, end: number, isDirectory: boolean): number {
    const slot = this.slotOf(parent, this.bytes, start, end - start);
    const { nodes } = this;
    let node = this.slots[slot]!;
    if (node === 0) {
      node = this.count++;
      this.slots[slot] = node;
      const row = node * Column.count;
      nodes[row + Column.parent] = parent;
      nodes[row + Column.nameStart] = start;
      nodes[row + Column.nameLength] = end - start;
      nodes[row + Column.isDirectory] = isDirectory ? 1 : 0;
      if (row + Column.count === nodes.length) this.grow();
    } else if (isDirectory && !this.isDirectory(node)) {
      const file = this.entry(node);
      nodes[node * Column.count + Column.isDirectory] = 1;
      this.setEntry(node, -1);
      this.onDisplaced(file, node);
    }
    return node;
  }

  private grow(): void {
    const capacity = 2 * this.count;
    const nodes = new Int32Array(capacity * Column.count);
    nodes.set(this.nodes);
    this.nodes = nodes;
    this.slots = new Int32Array(slotsFor(capacity));
    for (let node = 1; node < this.count; node++) {
      const start = this.nameStart(node);
      this.slots[this.slotOf(this.parent(node), this.bytes, start, this.nameEnd(node) - start)] = node;
    }
  }
}
