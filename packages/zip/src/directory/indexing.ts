// Finds the central directory's headers and indexes their names, with a WebAssembly kernel. The kernel's memory holds
// the directory, then the headers' offsets, the hash slots and the nodes' rows.

import { readUint16, readUint32 } from "../format/bytes.ts";
import { CENTRAL_HEADER_LENGTH, CENTRAL_HEADER_SIGNATURE, CentralHeader } from "../format/central-header.ts";
import binary from "../generated/index-kernel.ts";
import { Column, NEEDS_ROOM } from "../names/layout.ts";
import { hashKey, NameTable, slotsFor } from "../names/NameTable.ts";

interface DirectoryIndex {
  /** Where each header starts. */
  headers: Uint32Array;
  /** Whether the entries' data is known to lie in the directory's order, so that each ends where the next begins. */
  isAscending: boolean;
  /** There is a table only if every name can be used just as it is stored. */
  names: NameTable | undefined;
}

interface Kernel {
  memory: WebAssembly.Memory;
  isAscending: WebAssembly.Global;
  hasNonAscii: WebAssembly.Global;
  findHeaders(length: number, headers: number): number;
  startTable(slots: number, slotCount: number, rows: number, capacity: number): void;
  addNames(headers: number, count: number, seed: number, multiplier: number): number;
}

const PAGE_SIZE = 65536;
const WORD = 4;
/** Addresses are signed, and the kernel looks a little past a name. */
const MAX_MEMORY = 2 ** 31 - 4 * PAGE_SIZE;
/** Memory cannot shrink, so an instance that has grown past this is not kept for the next archive. */
const MAX_KEPT_MEMORY = 4 * 1024 * 1024;
/** Names may imply many more directories than there are entries, so a second attempt gets a larger table. */
const TABLE_SIZE_FACTORS = [1, 8];

let compiled: WebAssembly.Module | undefined;
let idle: Kernel | undefined;
let canStart = true;

/** Falls back on JavaScript where WebAssembly cannot start or cannot get the memory. */
export function indexDirectory(bytes: Uint8Array, maxEntries: number): DirectoryIndex {
  const kernel = idle ?? start();
  const headersAt = Math.ceil(bytes.length / WORD) * WORD;
  if (!kernel || !reserve(kernel, headersAt + (bytes.length / CENTRAL_HEADER_LENGTH) * WORD)) return findHeaders(bytes);

  new Uint8Array(kernel.memory.buffer).set(bytes);
  const count = kernel.findHeaders(bytes.length, headersAt);
  const names = count <= maxEntries ? indexNames(kernel, bytes, headersAt, count) : undefined;
  const { buffer } = kernel.memory;
  idle = buffer.byteLength <= MAX_KEPT_MEMORY ? kernel : undefined;
  return {
    headers: new Uint32Array(buffer, headersAt, count).slice(),
    isAscending: kernel.isAscending.value === 1,
    names: names && names.count - 1 <= maxEntries && (!names.hasNonAscii || names.areNamesUtf8()) ? names : undefined,
  };
}

function indexNames(kernel: Kernel, bytes: Uint8Array, headersAt: number, count: number): NameTable | undefined {
  const { seed, multiplier } = hashKey();
  for (const factor of TABLE_SIZE_FACTORS) {
    const slotCount = slotsFor(count + 16) * factor;
    const capacity = (slotCount / 4) * 3;
    const slotsAt = headersAt + count * WORD;
    const rowsAt = slotsAt + slotCount * WORD;
    if (!reserve(kernel, rowsAt + capacity * Column.count * WORD)) break;

    kernel.startTable(slotsAt, slotCount, rowsAt, capacity);
    const nodes = kernel.addNames(headersAt, count, seed, multiplier);
    if (nodes === NEEDS_ROOM) continue;
    if (nodes < 0) break;
    const both = new Int32Array(kernel.memory.buffer, slotsAt, slotCount + nodes * Column.count).slice();
    return new NameTable(bytes, both.subarray(slotCount), both.subarray(0, slotCount), kernel.hasNonAscii.value === 1);
  }
  return undefined;
}

function start(): Kernel | undefined {
  try {
    if (!canStart) return undefined;
    compiled ??= new WebAssembly.Module(fromBase64(binary));
    return new WebAssembly.Instance(compiled).exports as unknown as Kernel;
  } catch {
    // Without WebAssembly there is no point in trying again, but memory may be short only for now.
    canStart = compiled !== undefined;
    return undefined;
  }
}

function reserve({ memory }: Kernel, size: number): boolean {
  const lacking = size - memory.buffer.byteLength;
  try {
    if (lacking > 0 && size <= MAX_MEMORY) memory.grow(Math.ceil(lacking / PAGE_SIZE));
    return size <= MAX_MEMORY;
  } catch {
    return false;
  }
}

/** The length of the central header at `header`, with its name, extra fields and comment. */
export function centralHeaderLength(bytes: Uint8Array, header: number): number {
  return (
    CENTRAL_HEADER_LENGTH +
    readUint16(bytes, header + CentralHeader.nameLength) +
    readUint16(bytes, header + CentralHeader.extraLength) +
    readUint16(bytes, header + CentralHeader.commentLength)
  );
}

/** The fallback for the kernel. It finds only the headers, so names and offsets are indexed the slow way later. */
function findHeaders(bytes: Uint8Array): DirectoryIndex {
  const headers: number[] = [];
  for (let at = 0; at + CENTRAL_HEADER_LENGTH <= bytes.length && readUint32(bytes, at) === CENTRAL_HEADER_SIGNATURE; ) {
    const next = at + centralHeaderLength(bytes, at);
    if (next > bytes.length) break;
    headers.push(at);
    at = next;
  }
  return { headers: Uint32Array.from(headers), isAscending: false, names: undefined };
}

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  return globalThis.Buffer?.from(text, "base64") ?? Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}
