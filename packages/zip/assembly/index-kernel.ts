// Indexes a central directory that lies at address 0. Why it is fast:
//
// - it runs at full speed from its first call, where JavaScript would be done before it had been optimised;
// - neighbouring entries mostly share a directory, so a name is compared with the one before it, eight bytes at a
//   time, and only the segments that differ are hashed;
// - the one pass that hashes a segment also finds its end and notices whatever would need repair.
//
// It repairs nothing: at the first name that is not a plain relative path of its own, it gives up.
//
// Why it is safe: a header is taken only if all of it lies within the directory, and a node only if it has a row. The
// caller provides a slot for every row and more, so a probe always ends.
import { CENTRAL_HEADER_LENGTH, CENTRAL_HEADER_SIGNATURE, CentralHeader } from "../src/format/central-header";
import { EXTRA_HEADER_LENGTH, ExtraId } from "../src/format/extra-field";
import { DosAttribute, UnixMode } from "../src/format/fields";
import { Column, NEEDS_REPAIR, NEEDS_ROOM, ROOT, SLASH } from "../src/names/layout";

const DOT = 0x2e;
const COLON = 0x3a;
const BACKSLASH = 0x5c;

/** Whether each entry's data lies after that of the one before, by offsets that need no ZIP64. */
export let isAscending = false;
export let hasNonAscii = false;

let rows = 0;
let rowCount = 0;
let nodeCount = 0;
let slots = 0;
let slotMask = 0;

/** @inline */
function field16(header: i32, field: i32): i32 {
  return load<u16>(header + field);
}

/** @inline */
function cell(node: i32, column: i32): i32 {
  return rows + ((node * Column.count + column) << 2);
}

/** Lists at the address `headers` where each header starts, and gives their count. */
export function findHeaders(length: i32, headers: i32): i32 {
  let count = 0;
  let previous: i64 = -1;
  let header = 0;
  isAscending = true;
  while (header + CENTRAL_HEADER_LENGTH <= length && load<i32>(header) === CENTRAL_HEADER_SIGNATURE) {
    const next =
      header +
      CENTRAL_HEADER_LENGTH +
      field16(header, CentralHeader.nameLength) +
      field16(header, CentralHeader.extraLength) +
      field16(header, CentralHeader.commentLength);
    if (next > length) break;
    const offset = load<u32>(header + CentralHeader.localHeaderOffset);
    if (<i64>offset <= previous || offset === u32.MAX_VALUE) isAscending = false;
    previous = offset;
    store<i32>(headers + (count++ << 2), header);
    header = next;
  }
  return count;
}

/** Whether more than its name's bytes may decide an entry's path: a Unicode field, or attributes that say "directory". @inline */
function hasOtherName(header: i32, nameEnd: i32): bool {
  const attributes = load<u32>(header + CentralHeader.externalAttributes);
  const isMarked =
    attributes & DosAttribute.directory || ((attributes >>> 16) & UnixMode.typeMask) === UnixMode.directory;
  const isEmpty = load<i32>(header + CentralHeader.size) === 0;
  if (load<u8>(nameEnd - 1) === SLASH ? !isEmpty : isEmpty && isMarked) return true;

  const end = nameEnd + field16(header, CentralHeader.extraLength);
  for (let field = nameEnd; field + EXTRA_HEADER_LENGTH <= end; field += EXTRA_HEADER_LENGTH + field16(field, 2)) {
    if (field16(field, 0) === ExtraId.unicodePath) return true;
  }
  return false;
}

/** How many of the first `limit` bytes at two addresses are the same. Reads up to 7 bytes past them. @inline */
function sharedLength(first: i32, second: i32, limit: i32): i32 {
  let same = 0;
  while (same < limit) {
    const difference = load<u64>(first + same) ^ load<u64>(second + same);
    same += <i32>ctz(difference) >> 3;
    if (difference) break;
  }
  return min(same, limit);
}

/** Whether a segment is empty, `.`, `..` or a drive. @inline */
function isNoName(parent: i32, start: i32, length: i32): bool {
  if (length === 0 || length > 2) return length === 0;
  const last = load<u8>(start + length - 1);
  return last === DOT ? load<u8>(start) === DOT : last === COLON && length === 2 && parent === ROOT;
}

/** The node of a segment, which is made if it is new; or why there can be none. @inline */
function intern(parent: i32, start: i32, length: i32, hash: i32, isDirectory: i32): i32 {
  let slot = hash & slotMask;
  for (let node = load<i32>(slots + (slot << 2)); node !== 0; node = load<i32>(slots + (slot << 2))) {
    if (
      load<i32>(cell(node, Column.nameLength)) === length &&
      load<i32>(cell(node, Column.parent)) === parent &&
      sharedLength(load<i32>(cell(node, Column.nameStart)), start, length) === length
    ) {
      return load<i32>(cell(node, Column.isDirectory)) & isDirectory ? node : NEEDS_REPAIR;
    }
    slot = (slot + 1) & slotMask;
  }
  if (isNoName(parent, start, length)) return NEEDS_REPAIR;
  if (nodeCount === rowCount) return NEEDS_ROOM;
  store<i32>(slots + (slot << 2), nodeCount);
  return addNode(parent, start, length, isDirectory);
}

/** @inline */
function addNode(parent: i32, start: i32, length: i32, isDirectory: i32): i32 {
  store<i32>(cell(nodeCount, Column.parent), parent);
  store<i32>(cell(nodeCount, Column.nameStart), start);
  store<i32>(cell(nodeCount, Column.nameLength), length);
  store<i32>(cell(nodeCount, Column.entry), 0);
  store<i32>(cell(nodeCount, Column.isDirectory), isDirectory);
  return nodeCount++;
}

/** Starts an empty table at these addresses. `slotCount` is a power of two, and more than `capacity`. */
export function startTable(slotsAt: i32, slotCount: i32, rowsAt: i32, capacity: i32): void {
  slots = slotsAt;
  slotMask = slotCount - 1;
  rows = rowsAt;
  rowCount = capacity;
  nodeCount = 0;
  memory.fill(slots, 0, slotCount << 2);
  addNode(ROOT, 0, 0, 1);
}

/** Adds the names of `count` headers to the table, with the hash of `NameTable`, and gives its count of nodes. */
export function addNames(headers: i32, count: i32, seed: i32, multiplier: i32): i32 {
  let allBits = 0;
  // The last name's directory, and the start and length of its path with the final slash.
  let directory = ROOT;
  let lastStart = 0;
  let prefixLength = 0;

  for (let entry = 0; entry < count; entry++) {
    const header = load<i32>(headers + (entry << 2));
    const start = header + CENTRAL_HEADER_LENGTH;
    const end = start + field16(header, CentralHeader.nameLength);
    if (start === end || hasOtherName(header, end)) return NEEDS_REPAIR;

    for (const shared = sharedLength(lastStart, start, min(prefixLength, end - start)); prefixLength > shared; ) {
      prefixLength -= load<i32>(cell(directory, Column.nameLength)) + 1;
      directory = load<i32>(cell(directory, Column.parent));
    }
    lastStart = start;

    let node = directory;
    for (let at = start + prefixLength; at < end; at++) {
      const segment = at;
      let hash = (directory ^ seed) * multiplier;
      for (; at < end; at++) {
        const byte = <i32>load<u8>(at);
        if (byte === SLASH) break;
        if (byte === 0 || byte === BACKSLASH) return NEEDS_REPAIR;
        allBits |= byte;
        hash = (hash ^ (hash >>> 15) ^ byte) * multiplier;
      }
      node = intern(directory, segment, at - segment, hash ^ (hash >>> 15), <i32>(at < end));
      if (node < 0) return node;
      if (at < end) {
        directory = node;
        prefixLength = at + 1 - start;
      }
    }
    if (load<i32>(cell(node, Column.entry)) !== 0) return NEEDS_REPAIR;
    store<i32>(cell(node, Column.entry), entry + 1);
  }
  hasNonAscii = allBits >= 0x80;
  return nodeCount;
}
