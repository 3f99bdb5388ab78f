// Checks the arguments for an entry and makes its plan. Nothing is written yet, so a refusal leaves the writer usable.
import { isByteSource, NO_BYTES, toBytes } from "@portafs/io";
import { invalidArgument, TarError } from "../errors.ts";
import type { TarEntryKind } from "../format/header.ts";
import { toSafeName } from "../format/names.ts";
import type { TarHeader } from "../read/TarHeader.ts";
import type { EntryPlan } from "./headers.ts";
import type { TarCopyOptions, TarEntryOptions, TarPaxRecords, TarWriterOptions } from "./options.ts";

/** The time that npm gives to every file: 1985-10-26T08:15:00Z. */
const FIXED_TIME = 499_162_500_000;
const MAX_TEXT_LENGTH = 0xffff;
/** The largest time that a `Date` holds. */
const MAX_TIME = 8.64e15;
/** The records that the writer derives from an entry's fields. */
const FIELD_KEYS = /^(path|linkpath|size|[ug]id|[ug]name|mtime|hdrcharset|GNU\.sparse\..*|SCHILY\.realsize)$/;
const DEFAULT_MODES: Partial<Record<TarEntryKind, number>> = { directory: 0o755, symlink: 0o777 };

/** Makes the plans of one writer. */
export class Planner {
  private readonly preciseTimes: boolean;
  private readonly mtimeMs: number;

  constructor({ mtime, preciseTimes = false }: TarWriterOptions) {
    this.preciseTimes = preciseTimes;
    this.mtimeMs = this.time(mtime ?? defaultTime());
  }

  /** The plan of a new entry. */
  plan(
    kind: TarEntryKind,
    name: string,
    size: number,
    target: string | undefined,
    options: TarEntryOptions,
  ): EntryPlan {
    const { mode = DEFAULT_MODES[kind] ?? 0o644, uid = 0, gid = 0, uname = "", gname = "", mtime } = options;
    const bytes = encodeName(name, kind === "directory", name);
    if (options.size !== undefined && options.size !== size) throw wrongLength(size, options.size, name);
    return {
      kind,
      name: bytes,
      target: encodeTarget(kind, target, name),
      size: checkCount("size", size, name),
      // The mode of a `Stats` may be passed as it is.
      mode: checkCount("mode", mode, name) & 0o7777,
      uid: checkCount("uid", uid, name),
      gid: checkCount("gid", gid, name),
      uname: encodeText("uname", uname, name),
      gname: encodeText("gname", gname, name),
      mtimeMs: mtime === undefined ? this.mtimeMs : this.time(mtime, name),
      pax: extraRecords(options.pax, name),
      sparse: undefined,
      device: undefined,
    };
  }

  /** The plan of a copy. `newSize` is given if it has new contents. What is not changed keeps its very bytes. */
  planCopy(entry: TarHeader, newSize: number | undefined, changes: TarCopyOptions): EntryPlan {
    const kind = newSize !== undefined && entry.kind === "hardlink" ? "file" : entry.kind;
    const name = changes.name ?? keptName(entry.storedName, entry.name, kind === "directory");
    const isLink = kind === "symlink" || kind === "hardlink";
    if (newSize !== undefined && kind !== "file") throw invalidArgument("only a file has contents", name);
    if (changes.target !== undefined && !isLink) throw invalidArgument("only a link has a target", name);
    const keptTarget = kind === "hardlink" ? keptName(entry.storedTarget!, entry.target!, false) : entry.target;
    const target = changes.target ?? keptTarget;
    const { mode = entry.mode, uid = entry.uid, gid = entry.gid } = changes;
    const { uname = uid === entry.uid ? entry.uname : "", gname = gid === entry.gid ? entry.gname : "" } = changes;
    const size = newSize ?? (kind === "file" ? entry.size : 0);
    const { pax } = entry;
    const plan = this.plan(kind, name, size, target, { ...changes, mode, uid, gid, uname, gname, pax });

    const rawTexts = entry.extras?.rawTexts;
    if (rawTexts) {
      plan.name = rawTexts.get(name) ?? plan.name;
      if (isLink) plan.target = rawTexts.get(target!) ?? plan.target;
      plan.uname = rawTexts.get(uname) ?? plan.uname;
      plan.gname = rawTexts.get(gname) ?? plan.gname;
    }
    if (changes.mtime === undefined || Number(changes.mtime) === entry.mtimeMs) {
      plan.mtimeMs = entry.mtimeMs;
      if (pax.get("mtime")?.length) plan.pax.set("mtime", pax.get("mtime")!);
    }
    for (const [key, value] of extraRecords(changes.pax, name)) plan.pax.set(key, value);
    return { ...plan, sparse: newSize === undefined ? entry.sparse : undefined, device: entry.device };
  }

  private time(time: Date | number, entry?: string): number {
    const milliseconds = typeof time === "number" ? time : time?.getTime?.();
    if (!(Math.abs(milliseconds) <= MAX_TIME)) throw invalidArgument("mtime must be a valid Date or number", entry);
    return this.preciseTimes ? milliseconds : Math.floor(milliseconds / 1000) * 1000;
  }
}

function defaultTime(): number {
  const epoch = globalThis.process?.env?.SOURCE_DATE_EPOCH;
  if (!epoch) return FIXED_TIME;
  if (/^-?\d+$/.test(epoch)) return Number(epoch) * 1000;
  throw invalidArgument(`SOURCE_DATE_EPOCH must be in whole seconds, not ${JSON.stringify(epoch)}`);
}

/** A copy keeps a name as it was stored, `./` included, unless that is unsafe. */
function keptName(stored: string, safe: string, isDirectory: boolean): string {
  return toSafeName(stored, isDirectory).problem === undefined && stored !== "/" ? stored : safe;
}

function encodeName(name: string, isDirectory: boolean, entry: string): Uint8Array {
  if (typeof name !== "string") throw invalidArgument(`a name must be a string, not ${typeof name}`);
  let { problem } = toSafeName(name, isDirectory);
  if (name === "/") problem = "is absolute";
  if (!isDirectory && name.endsWith("/")) problem ??= "ends in a slash";
  if (problem) throw new TarError("TAR_UNSAFE_NAME", `the name ${JSON.stringify(name)} ${problem}`, { entry });
  return encodeText("a name", !isDirectory || name.endsWith("/") ? name : `${name || "."}/`, entry);
}

function encodeTarget(kind: TarEntryKind, target: string | undefined, entry: string): Uint8Array {
  if (kind === "hardlink") return encodeName(target!, false, entry);
  return kind === "symlink" ? encodeText("the target", target!, entry) : NO_BYTES;
}

function encodeText(field: string, text: string, entry: string): Uint8Array {
  if (text === "") return NO_BYTES;
  // A lone surrogate has no UTF-8, and would come back as another name.
  const bytes = typeof text === "string" && !/[\0\p{Surrogate}]/u.test(text) ? toBytes(text) : undefined;
  if (bytes && bytes.length <= MAX_TEXT_LENGTH) return bytes;
  throw invalidArgument(`${field} must be well-formed text with no NUL, of at most ${MAX_TEXT_LENGTH} bytes`, entry);
}

function checkCount(field: string, value: number, entry: string): number {
  if (Number.isSafeInteger(value) && value >= 0) return value;
  throw invalidArgument(`${field} must be a whole number from 0 up, not ${String(value)}`, entry);
}

/** The error for contents that are not as long as was said. */
export function wrongLength(actual: number | string, declared: number, entry: string): TarError {
  return invalidArgument(`its data has ${actual} bytes, but its size is ${declared}`, entry);
}

/** The records that the caller gave, less those that stand for a field. */
export function extraRecords(records: TarPaxRecords | undefined, entry?: string): Map<string, Uint8Array> {
  const extra = new Map<string, Uint8Array>();
  if (records === undefined) return extra;
  for (const [key, value] of Symbol.iterator in records ? records : Object.entries(records)) {
    if (key === "" || key.includes("=") || !isByteSource(value)) {
      throw invalidArgument(`the pax record ${JSON.stringify(key)} needs a key with no "=", and text or bytes`, entry);
    }
    if (!FIELD_KEYS.test(key)) extra.set(key, toBytes(value));
  }
  return extra;
}
