// The tree of an archive's names, in two typed arrays that point into the bytes of the names, so that no string or
// object is made for a name. The index kernel fills them, or `NameTableBuilder` where names need repair.

import { decodeUtf8 } from "@portafs/io";
import { isUtf8 } from "./encodings.ts";
import { Column, NONE } from "./layout.ts";

let key: { seed: number; multiplier: number } | undefined;

/** The hash has a new key in each process, so that an archive cannot hold names that were chosen to collide. */
export function hashKey(): { seed: number; multiplier: number } {
  key ??= { seed: (Math.random() * 2 ** 32) | 0, multiplier: ((Math.random() * 2 ** 32) & 0x0ffffff0) ^ 0x9e3779b1 };
  return key;
}

/** A hash table from a parent node and a name to the child node. */
export class NameTable {
  /** The UTF-8 that nodes point into. */
  bytes: Uint8Array;
  /** The number of nodes. A node's id is above its parent's, and ids follow the archive's order. */
  count: number;
  readonly hasNonAscii: boolean;
  protected nodes: Int32Array;
  /** An open-addressing table whose length is a power of two. The root is in no slot, so 0 marks an empty one. */
  protected slots: Int32Array;
  private nodesByComposedName: Map<string, number> | undefined;

  constructor(bytes: Uint8Array, nodes: Int32Array, slots: Int32Array, hasNonAscii: boolean) {
    this.bytes = bytes;
    this.count = nodes.length / Column.count;
    this.hasNonAscii = hasNonAscii;
    this.nodes = nodes;
    this.slots = slots;
  }

  parent(node: number): number {
    return this.nodes[node * Column.count + Column.parent]!;
  }

  nameStart(node: number): number {
    return this.nodes[node * Column.count + Column.nameStart]!;
  }

  nameEnd(node: number): number {
    return this.nameStart(node) + this.nodes[node * Column.count + Column.nameLength]!;
  }

  entry(node: number): number {
    return this.nodes[node * Column.count + Column.entry]! - 1;
  }

  isDirectory(node: number): boolean {
    return this.nodes[node * Column.count + Column.isDirectory] === 1;
  }

  /** The child of `parent` whose name is `name[0, length)`, or `NONE`. */
  find(parent: number, name: Uint8Array, length: number): number {
    return this.slots[this.slotOf(parent, name, 0, length)] || NONE;
  }

  /**
   * The child of `parent` whose name is canonically equivalent to `name`, or `NONE`. macOS stores a letter and
   * its accent apart, while people type them as one character, so either form has to find the other.
   */
  findEquivalent(parent: number, name: string): number {
    if (this.nodesByComposedName === undefined) {
      this.nodesByComposedName = new Map();
      for (let node = this.count - 1; node > 0; node--) {
        const bytes = this.bytes.subarray(this.nameStart(node), this.nameEnd(node));
        if (bytes.every((byte) => byte < 0x80)) continue;
        this.nodesByComposedName.set(`${this.parent(node)}/${decodeUtf8(bytes).normalize()}`, node);
      }
    }
    return this.nodesByComposedName.get(`${parent}/${name.normalize()}`) ?? NONE;
  }

  areNamesUtf8(): boolean {
    for (let node = 1; node < this.count; node++) {
      if (!isUtf8(this.bytes, this.nameStart(node), this.nameEnd(node))) return false;
    }
    return true;
  }

  /** The slot that holds a child, or the empty one where it belongs. */
  protected slotOf(parent: number, name: Uint8Array, start: number, length: number): number {
    const { slots, nodes, bytes } = this;
    const { seed, multiplier } = hashKey();
    let hash = Math.imul(parent ^ seed, multiplier);
    for (let at = start; at < start + length; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ name[at]!, multiplier);

    const mask = slots.length - 1;
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const row = slots[slot]! * Column.count;
      if (row === 0) return slot;
      if (nodes[row + Column.nameLength] !== length || nodes[row + Column.parent] !== parent) continue;
      const other = nodes[row + Column.nameStart]!;
      let same = 0;
      while (same < length && bytes[other + same] === name[start + same]) same++;
      if (same === length) return slot;
    }
  }
}

/** The number of slots, a power of two, that `nodes` fill at most half of. */
export function slotsFor(nodes: number): number {
  return 2 ** (32 - Math.clz32(2 * nodes - 1));
}
