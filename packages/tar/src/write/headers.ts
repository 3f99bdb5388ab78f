// Encodes the blocks before an entry's data: ustar alone where that can say everything, and otherwise a pax header too.
import { concatenate, decodeUtf8, NO_BYTES, toBytes } from "@portafs/io";
import { BLOCK, FIELDS, type Field, fitsOctal, KINDS, padded, sealHeader, writeNumber } from "../format/header.ts";
import { writePaxRecords, writePaxTime } from "../format/pax.ts";
import { writeSparseLines } from "../format/sparse.ts";
import { storedSize } from "../read/contents.ts";
import type { TarHeader } from "../read/TarHeader.ts";

/** An entry to write, checked and complete. Texts are bytes, because a copy keeps those that are not UTF-8. */
export interface EntryPlan extends Pick<TarHeader, "kind" | "size" | "mode" | "uid" | "gid" | "sparse" | "device"> {
  mtimeMs: number;
  name: Uint8Array;
  target: Uint8Array;
  uname: Uint8Array;
  gname: Uint8Array;
  /** The records that do not follow from the fields. A copy's `mtime` is among them, as it may be more exact. */
  pax: Map<string, Uint8Array>;
}

const SLASH = 0x2f;

function isAscii(bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length; at++) if (bytes[at]! >= 0x80) return false;
  return true;
}

function isUtf8(bytes: Uint8Array): boolean {
  const again = toBytes(decodeUtf8(bytes));
  return again.length === bytes.length && again.every((byte, at) => byte === bytes[at]);
}

/** ustar names no encoding, so UTF-8 goes in a record too. Other bytes go there only if they must. */
function addText({ pax }: EntryPlan, key: string, text: Uint8Array, fits: boolean): void {
  if (fits && (isAscii(text) || !isUtf8(text))) return;
  pax.set(key, text);
  if (!isUtf8(text)) pax.set("hdrcharset", toBytes("BINARY"));
}

function putText(block: Uint8Array, plan: EntryPlan, key: string, field: "target" | "uname" | "gname", room: number) {
  const text = plan[field];
  // A reader that knows no pax is better off with no owner than with the wrong one.
  if (text.length <= room || field === "target") block.set(text.subarray(0, room), FIELDS[field].offset);
  addText(plan, key, text, text.length <= room);
}

function putNumber(block: Uint8Array, { pax }: EntryPlan, key: string, field: Field, value: number): void {
  writeNumber(block, field, value);
  if (!fitsOctal(value, field)) pax.set(key, toBytes(String(value)));
}

/**
 * The blocks of an entry's headers, which for most entries is just `block`, written anew. It adds to `plan.pax`. A sparse
 * file's map, in format 1.0, comes last.
 */
export function encodeHeaders(plan: EntryPlan, block: Uint8Array): Uint8Array {
  const { pax, sparse } = plan;
  block.fill(0);
  const map = sparse ? toBlocks(writeSparseLines(sparse, plan.size)) : NO_BYTES;
  if (sparse) {
    pax.set("GNU.sparse.major", toBytes("1")).set("GNU.sparse.minor", toBytes("0"));
    pax.set("GNU.sparse.realsize", toBytes(String(plan.size)));
    addText(plan, "GNU.sparse.name", plan.name, false);
    // A reader that knows no sparse files must not put the map and the extents under the real name.
    putName(block, concatenate([toBytes("GNUSparseFile.0/"), plan.name]));
  } else {
    addText(plan, "path", plan.name, putName(block, plan.name));
  }
  if (plan.target.length > 0) putText(block, plan, "linkpath", "target", FIELDS.target.length);
  if (plan.uname.length > 0) putText(block, plan, "uname", "uname", FIELDS.uname.length - 1);
  if (plan.gname.length > 0) putText(block, plan, "gname", "gname", FIELDS.gname.length - 1);
  putNumber(block, plan, "size", FIELDS.size, map.length + storedSize(plan));
  putNumber(block, plan, "uid", FIELDS.uid, plan.uid);
  putNumber(block, plan, "gid", FIELDS.gid, plan.gid);
  const seconds = Math.floor(plan.mtimeMs / 1000);
  const isPlainTime = seconds * 1000 === plan.mtimeMs && fitsOctal(seconds, FIELDS.mtime);
  if (!isPlainTime && !pax.has("mtime")) pax.set("mtime", toBytes(writePaxTime(plan.mtimeMs)));
  writeNumber(block, FIELDS.mtime, seconds);
  writeNumber(block, FIELDS.mode, plan.mode);
  writeNumber(block, FIELDS.deviceMajor, plan.device?.major ?? 0);
  writeNumber(block, FIELDS.deviceMinor, plan.device?.minor ?? 0);
  sealHeader(block, String(KINDS.indexOf(plan.kind)));
  return pax.size === 0 ? block : concatenate([encodePaxHeader("x", pax), block, map]);
}

/** Writes a name, cut at a slash into prefix and name if need be. If it does not fit, it writes the start. */
function putName(block: Uint8Array, name: Uint8Array): boolean {
  const room = FIELDS.name.length;
  if (name.length <= room) {
    block.set(name);
    return true;
  }
  const cut = name.indexOf(SLASH, name.length - room - 1);
  const canCut = cut > 0 && cut <= FIELDS.prefix.length && cut < name.length - 1;
  if (canCut) block.set(name.subarray(0, cut), FIELDS.prefix.offset);
  block.set(canCut ? name.subarray(cut + 1) : name.subarray(0, room));
  if (canCut) return true;
  // Some readers would take a file for a directory if what is left of its name ended in a slash.
  if (block[room - 1] === SLASH) block[room - 1] = 0x5f;
  return false;
}

/** An extended header, for the next entry (`x`) or for all (`g`). Nothing in it depends on the time or the process. */
export function encodePaxHeader(type: "x" | "g", records: ReadonlyMap<string, Uint8Array>): Uint8Array {
  const data = writePaxRecords(records);
  const block = new Uint8Array(BLOCK);
  block.set(toBytes(type === "g" ? "pax_global_header" : "PaxHeader"));
  for (const field of [FIELDS.uid, FIELDS.gid, FIELDS.mtime]) writeNumber(block, field, 0);
  writeNumber(block, FIELDS.mode, 0o644);
  writeNumber(block, FIELDS.size, data.length);
  sealHeader(block, type);
  return concatenate([block, toBlocks(data)]);
}

function toBlocks(bytes: Uint8Array): Uint8Array {
  const blocks = new Uint8Array(padded(bytes.length));
  blocks.set(bytes);
  return blocks;
}
