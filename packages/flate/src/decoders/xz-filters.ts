// The .xz format 1.2, section 5.3: the filters that may come before LZMA2. A BCJ filter makes the relative addresses in
// one processor's branch instructions absolute, so that calls to one function look alike. These functions undo that.
import { concatenate, NO_BYTES, plain } from "@portafs/io";
import { corrupt, unsupported } from "../FlateError.ts";
import { littleEndian } from "../formats/fields.ts";
import type { Decoding } from "../inflate/Decoder.ts";

/**
 * Restores bytes in place. `position` is their offset in the block. It returns how many are final; the rest may be the
 * start of an instruction, and are given again with what follows.
 */
export type Filter = (view: DataView, position: number) => number;

/** Restores the instruction at `at`, whose address is `address`, and returns how far on the next may start. */
type Restore = (view: DataView, at: number, address: number) => number;

const DELTA = 0x03;
/** By filter ID: how many bytes must be at hand, the alignment of instructions, and how to start. */
const BRANCH_FILTERS: Record<number, [length: number, alignment: number, create: () => Restore]> = {
  4: [5, 1, createX86],
  5: [4, 4, () => powerPc],
  6: [16, 16, () => ia64],
  7: [4, 4, () => arm],
  8: [4, 2, () => armThumb],
  9: [4, 4, () => sparc],
  10: [4, 4, () => arm64],
  11: [8, 2, () => riscV],
};

/** The filter with this ID, for one block. */
export function createFilter(id: number, properties: Uint8Array): Filter {
  const invalid = () => corrupt(`xz filter ${id} has invalid properties`);
  if (id === DELTA) {
    if (properties.length !== 1) throw invalid();
    return createDelta(properties[0]! + 1);
  }
  if (BRANCH_FILTERS[id] === undefined) throw unsupported(`xz filter ${id} is not supported`);
  const [length, alignment, create] = BRANCH_FILTERS[id];
  const start = littleEndian(properties);
  if ((properties.length !== 0 && properties.length !== 4) || start % alignment !== 0) throw invalid();
  const restore = create();
  return (view, position) => {
    const base = (start + position) | 0;
    let at = 0;
    for (const last = view.byteLength - length; at <= last; ) at += restore(view, at, (base + at) | 0);
    return at;
  };
}

/** Passes a decoding through a filter. It works on copies, because later matches refer to the filtered bytes. */
export function* unfilter(decoding: Decoding, filter: Filter): Decoding {
  let held = NO_BYTES;
  let position = 0;
  for (const piece of decoding) {
    if (piece === null) {
      yield null;
      continue;
    }
    const bytes = plain(concatenate([held, piece]));
    const length = filter(new DataView(bytes.buffer, bytes.byteOffset, bytes.length), position);
    held = bytes.subarray(length);
    position += length;
    yield bytes.subarray(0, length);
  }
  // What is too short for an instruction was never changed.
  yield held;
}

/** Each byte is stored as its difference from the one `distance` before it. */
function createDelta(distance: number): Filter {
  const recent = new Uint8Array(distance);
  let slot = 0;
  return (view) => {
    for (let at = 0; at < view.byteLength; at++) {
      recent[slot]! += view.getUint8(at);
      view.setUint8(at, recent[slot]!);
      if (++slot === distance) slot = 0;
    }
    return view.byteLength;
  };
}

const isSignByte = (byte: number) => byte === 0 || byte === 0xff;

/**
 * CALL and JMP (E8, E9) with a 32-bit distance whose top byte is 00 or FF. Instructions have no alignment, so an opcode
 * that was passed over may have this one within its operand. Converting must not change the verdict on that one.
 */
function createX86(): Restore {
  // Bit n is set if the opcode n + 1 bytes back was passed over: in `near`, if its top byte was 00 or FF as well.
  let passed = 0;
  let near = 0;
  return (view, at, address) => {
    const isOpcode = (view.getUint8(at) & 0xfe) === 0xe8;
    const isNear = isOpcode && isSignByte(view.getUint8(at + 4));
    if (!isNear || near !== 0 || (passed & (passed - 1)) !== 0) {
      passed = ((passed << 1) | Number(isOpcode)) & 7;
      near = ((near << 1) | Number(isNear)) & 7;
      return 1;
    }
    let distance = (view.getInt32(at + 1, true) - address - 5) | 0;
    if (passed !== 0) {
      // This selects the byte of the operand that is the top byte of the earlier opcode's.
      const shift = 24 - 8 * (32 - Math.clz32(passed));
      if (isSignByte((distance >>> shift) & 0xff)) distance = (distance ^ ((256 << shift) - 1)) - address - 5;
    }
    view.setInt32(at + 1, (distance << 7) >> 7, true);
    passed = 0;
    return 5;
  };
}

/** Subtracts from the bits of a word that `mask` selects. */
const subtractWithin = (word: number, mask: number, amount: number) => (word & ~mask) | ((word - amount) & mask);

/** `bl`, big-endian. */
function powerPc(view: DataView, at: number, address: number): number {
  const word = view.getInt32(at);
  if (word >>> 26 === 18 && (word & 3) === 1) view.setInt32(at, subtractWithin(word, 0x03fffffc, address));
  return 4;
}

/** `BL`, which counts words from two instructions on. */
function arm(view: DataView, at: number, address: number): number {
  const word = view.getInt32(at, true);
  if (word >>> 24 === 0xeb) view.setInt32(at, subtractWithin(word, 0xffffff, (address + 8) >>> 2), true);
  return 4;
}

/** `BL`: two halves with 11 bits each of a distance in halfwords. */
function armThumb(view: DataView, at: number, address: number): number {
  const high = view.getUint16(at, true);
  const low = view.getUint16(at + 2, true);
  if (high >>> 11 !== 0x1e || low >>> 11 !== 0x1f) return 2;
  const distance = (((high & 0x7ff) << 11) | (low & 0x7ff)) - ((address + 4) >>> 1);
  view.setUint16(at, 0xf000 | ((distance >>> 11) & 0x7ff), true);
  view.setUint16(at + 2, 0xf800 | (distance & 0x7ff), true);
  return 4;
}

/** `call` with a distance that fits in 23 bits, big-endian. */
function sparc(view: DataView, at: number, address: number): number {
  const word = view.getInt32(at);
  if (word >>> 22 === 0x100 || word >>> 22 === 0x1ff) {
    view.setInt32(at, 0x40000000 | ((((word - (address >>> 2)) << 9) >> 9) & 0x3fffffff));
  }
  return 4;
}

/** `BL`, and `ADRP` with a distance that fits in 18 bits of pages. */
function arm64(view: DataView, at: number, address: number): number {
  const word = view.getInt32(at, true);
  if (word >>> 26 === 0x25) {
    view.setInt32(at, subtractWithin(word, 0x03ffffff, address >>> 2), true);
  } else if (((word >>> 24) & 0x9f) === 0x90) {
    const stored = (((word << 8) >> 13) << 2) | ((word >>> 29) & 3);
    if ((stored << 14) >> 14 !== stored) return 4;
    const pages = ((stored - (address >>> 12)) << 14) >> 14;
    view.setInt32(at, (word & 0x9f00001f) | ((pages & 3) << 29) | ((pages << 3) & 0xffffe0), true);
  }
  return 4;
}

/** For each template from 16 up, which of a bundle's three slots hold branches. */
const IA64_BRANCH_SLOTS = [4, 4, 6, 6, 0, 0, 7, 7, 4, 4, 0, 0, 4, 4, 0, 0];

/** `br.call`. A bundle is a template of 5 bits and three instructions of 41, and distances count bundles. */
function ia64(view: DataView, at: number, address: number): number {
  const template = view.getUint8(at) & 0x1f;
  const slots = template < 16 ? 0 : IA64_BRANCH_SLOTS[template - 16]!;
  for (let slot = 0; slot < 3; slot++) {
    if ((slots & (1 << slot)) === 0) continue;
    const locate = (bit: number) => [at + ((5 + 41 * slot + bit) >>> 3), (5 + 41 * slot + bit) & 7] as const;
    const get = (bit: number) => (view.getUint8(locate(bit)[0]) >>> locate(bit)[1]) & 1;
    const field = (bit: number, count: number): number =>
      count === 0 ? 0 : get(bit) | (field(bit + 1, count - 1) << 1);
    if (field(37, 4) !== 5 || field(9, 3) !== 0) continue;
    // The distance is in bits 13 to 32, and its sign in bit 36.
    const distance = (field(13, 20) | (get(36) << 20)) - (address >>> 4);
    for (let index = 0; index <= 20; index++) {
      const [offset, shift] = locate(index < 20 ? 13 + index : 36);
      view.setUint8(offset, (view.getUint8(offset) & ~(1 << shift)) | (((distance >>> index) & 1) << shift));
    }
  }
  return 16;
}

const AUIPC = 0x17;
const STACK_POINTER = 2;
const auipc = (register: number, upper: number) => AUIPC | (register << 7) | (upper & ~0xfff);

/**
 * `JAL` to x1 or x5, and `AUIPC` with an instruction after it that uses its register. Such a pair is stored as an `AUIPC`
 * to x2 that holds the second instruction's low 20 bits, and a big-endian address. Data that happened to look like that
 * is stored as a pair in exchange.
 */
function riscV(view: DataView, at: number, address: number): number {
  const word = view.getInt32(at, true);
  const register = (word >>> 7) & 0x1f;
  if ((word & 0x7f) === 0x6f && (register === 1 || register === 5)) {
    const distance = ((((word >>> 12) & 0xf) << 17) | (view.getUint16(at + 2) << 1)) - address;
    const scattered = ((distance >>> 20) << 31) | ((distance & 0x7fe) << 20) | ((distance & 0x800) << 9);
    view.setInt32(at, scattered | (distance & 0xff000) | (word & 0xfff), true);
    return 4;
  }
  if ((word & 0x7f) !== AUIPC) return 2;
  if (register !== 0 && register !== STACK_POINTER) {
    const second = view.getInt32(at + 4, true);
    if ((second & 3) !== 3 || ((second >>> 15) & 0x1f) !== register) return 6;
    view.setInt32(at, auipc(STACK_POINTER, second << 12), true);
    view.setInt32(at + 4, (word & ~0xfff) | (second >>> 20), true);
    return 8;
  }
  const base = word >>> 27;
  if (register === 0 || ((word >>> 12) & 3) !== 3 || base === 0 || base === STACK_POINTER) return 4;
  const distance = view.getInt32(at + 4) - address;
  // The second instruction's 12 bits are signed, so the upper part is rounded to the nearest.
  view.setInt32(at, auipc(base, distance + 0x800), true);
  view.setInt32(at + 4, (word >>> 12) | (distance << 20), true);
  return 8;
}
