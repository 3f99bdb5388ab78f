// The tree of an archive's names, in two typed arrays that point into the bytes of the names. Why it is fast:
//
// - no string or object is made for a name;
// - neighbouring entries mostly share a directory, so a name is compared with the one before it, four bytes at a
//   time, and only the segments that differ are hashed;
// - the one pass that hashes a segment also finds its end and notices whatever would need repair.
import { isUtf8 } from "./utf8.lazy.ts";

export const ROOT = 0;
export const NONE = -1;
export const SLASH = 0x2f;
const DOT = 0x2e;
const COLON = 0x3a;
const BACKSLASH = 0x5c;

/** The columns of `nodes`. `entry` is an index into the central directory plus one, so that 0 is none. */
enum Column {
  parent = 0,
  nameStart = 1,
  nameLength = 2,
  entry = 3,
  isDirectory = 4,
  count = 5,
}

enum Mark {
  nonAscii = 1,
  suspect = 2,
}

const MARKS = new Uint8Array(256).fill(Mark.nonAscii, 0x80);
MARKS[0] = MARKS[BACKSLASH] = Mark.suspect;

// The hash is keyed anew in each process, so an archive cannot hold names that were chosen to collide.
const SEED = (Math.random() * 2 ** 32) | 0;
const MULTIPLIER = ((Math.random() * 2 ** 32) & 0x0ffffff0) ^ 0x9e3779b1;
const { imul } = Math;

export class NameTable {
  /** The UTF-8 that nodes point into. */
  bytes: Uint8Array;
  /** The number of nodes. A node's id is above its parent's, and ids follow the archive's order. */
  count = 1;
  /** Stays true while every name is a plain relative path that no other entry has. */
  isClean = true;
  hasNonAscii = false;
  /** Hears of an entry that lost its node: to a later entry of its kind, or as a file to a directory. */
  onDisplaced: ((entry: number, node: number) => void) | undefined;

  private readonly view: DataView;
  private nodes: Int32Array;
  /** Open addressing, at most half full. The root is in no slot, so 0 is an empty one. */
  private slots: Int32Array;
  private hash = 0;
  private marks = 0;
  /** The last name's directory, and the range of its path with the final slash. */
  private lastDirectory = ROOT;
  private lastStart = 0;
  private lastLength = 0;

  constructor(bytes: Uint8Array, entries: number) {
    const capacity = entries + (entries >> 3) + 16;
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.nodes = new Int32Array(capacity * Column.count);
    this.slots = createSlots(capacity);
    this.nodes[Column.isDirectory] = 1;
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
    if (this.scanSegment(parent, name, 0, length) !== length) return NONE;
    return this.slots[this.probe(parent, name, 0, length)] || NONE;
  }

  /** Adds the entry whose path is `bytes[start, end)`, and the directories above it. A final slash makes a directory. */
  addPath(entry: number, start: number, end: number): void {
    let node = this.lastDirectory;
    let length = this.lastLength;
    const shared = sharedLength(this.view, this.lastStart, start, Math.min(length, end - start));
    while (length > shared) {
      length -= this.nodes[node * Column.count + Column.nameLength]! + 1;
      node = this.nodes[node * Column.count + Column.parent]!;
    }
    let directory = node;
    for (let at = start + length; at < end; ) {
      const segmentEnd = this.scanSegment(node, this.bytes, at, end);
      node = this.intern(node, at, segmentEnd, segmentEnd < end);
      at = segmentEnd + 1;
      if (segmentEnd < end) {
        directory = node;
        length = at - start;
      }
    }
    this.lastDirectory = directory;
    this.lastStart = start;
    this.lastLength = length;

    const row = node * Column.count;
    if (node !== directory && this.nodes[row + Column.isDirectory] === 1) {
      this.displace(entry, node);
    } else {
      if (this.nodes[row + Column.entry] !== 0) this.displace(this.entry(node), node);
      this.nodes[row + Column.entry] = entry + 1;
    }
  }

  /** Adds a file that `parent` does not have yet, named `bytes[start, end)`. */
  addFile(entry: number, parent: number, start: number, end: number): void {
    const node = this.intern(parent, start, this.scanSegment(parent, this.bytes, start, end), false);
    this.nodes[node * Column.count + Column.entry] = entry + 1;
  }

  /** Gives the end of the segment at `at`, and leaves its `hash` and `marks`. */
  private scanSegment(parent: number, bytes: Uint8Array, at: number, end: number): number {
    let hash = imul(parent ^ SEED, MULTIPLIER);
    let marks = 0;
    for (; at < end; at++) {
      const byte = bytes[at]!;
      if (byte === SLASH) break;
      marks |= MARKS[byte]!;
      hash = imul(hash ^ (hash >>> 15) ^ byte, MULTIPLIER);
    }
    this.hash = hash ^ (hash >>> 15);
    this.marks = marks;
    return at;
  }

  /** The slot that holds the segment just scanned, or the empty one where it belongs. */
  private probe(parent: number, name: Uint8Array, start: number, length: number): number {
    const { slots, nodes, bytes } = this;
    const mask = slots.length - 1;
    for (let slot = this.hash & mask; ; slot = (slot + 1) & mask) {
      const row = slots[slot]! * Column.count;
      if (row === 0) return slot;
      if (nodes[row + Column.nameLength] !== length || nodes[row + Column.parent] !== parent) continue;
      const other = nodes[row + Column.nameStart]!;
      let same = 0;
      while (same < length && bytes[other + same] === name[start + same]) same++;
      if (same === length) return slot;
    }
  }

  /** The node of the segment just scanned, which is made if it is new. */
  private intern(parent: number, start: number, end: number, isDirectory: boolean): number {
    const slot = this.probe(parent, this.bytes, start, end - start);
    const { nodes } = this;
    let node = this.slots[slot]!;
    if (node === 0) {
      if (this.marks !== 0 || end - start <= 2) this.inspect(parent, start, end);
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
      nodes[node * Column.count + Column.entry] = 0;
      this.displace(file, node);
    }
    return node;
  }

  /** Looks closer at a segment that has unusual bytes, or is short enough to be empty, `.`, `..` or a drive. */
  private inspect(parent: number, start: number, end: number): void {
    const { bytes, marks } = this;
    if (marks & Mark.nonAscii) this.hasNonAscii = true;
    const isDots = end - start <= 2 && bytes[start] === DOT && bytes[end - 1] === DOT;
    const isDrive = parent === ROOT && end - start === 2 && bytes[end - 1] === COLON;
    if (start === end || isDots || isDrive || marks & Mark.suspect || (marks !== 0 && !isUtf8(bytes, start, end))) {
      this.isClean = false;
    }
  }

  private displace(entry: number, node: number): void {
    this.isClean = false;
    this.onDisplaced?.(entry, node);
  }

  private grow(): void {
    const capacity = this.count + (this.count >> 1);
    const nodes = new Int32Array(capacity * Column.count);
    nodes.set(this.nodes);
    this.nodes = nodes;
    if (2 * capacity <= this.slots.length) return;
    this.slots = createSlots(capacity);
    for (let node = 1; node < this.count; node++) {
      const start = this.nameStart(node);
      const end = this.scanSegment(this.parent(node), this.bytes, start, this.nameEnd(node));
      this.slots[this.probe(this.parent(node), this.bytes, start, end - start)] = node;
    }
  }
}

function createSlots(capacity: number): Int32Array {
  return new Int32Array(1 << (32 - Math.clz32(2 * capacity - 1)));
}

/** How many of the first `limit` bytes at two places are the same. */
function sharedLength(view: DataView, first: number, second: number, limit: number): number {
  let same = 0;
  while (same + 4 <= limit && view.getInt32(first + same, true) === view.getInt32(second + same, true)) same += 4;
  while (same < limit && view.getUint8(first + same) === view.getUint8(second + same)) same++;
  return same;
}
