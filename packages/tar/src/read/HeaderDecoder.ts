import { asBuffer, concatenate, NO_BYTES } from "@portafs/io";
import {
  dialectOf,
  FIELDS,
  type Field,
  KINDS,
  prefixField,
  readNumber,
  type TarEntryKind,
  textEnd,
} from "../format/header.ts";
import { toSafeName } from "../format/names.ts";
import { Overrides, unlessBad } from "./Overrides.ts";
import type { ReadContext } from "./ReadContext.ts";
import type { Extras, HeaderFields } from "./TarHeader.ts";

/** The longest name that a ZIP can have. No file system takes a longer one. */
const MAX_TEXT_LENGTH = 0xffff;
const SLASH = 0x2f;

/** The fields while the parser still works on them. */
export type Draft = { -readonly [Key in keyof HeaderFields]: HeaderFields[Key] };

/** Makes an entry's fields from its header block and what overrides it. */
export class HeaderDecoder {
  /** What global headers have set so far. Only owners and times are taken from them. */
  readonly globals = new Overrides();
  private readonly context: ReadContext;
  private index = 0;
  private extras: Extras | undefined;
  /** Most entries have the owners of the one before, and then share its strings. */
  private readonly owners = { uname: "", gname: "" };
  /** Decoding text needs a `Buffer`, and making one for each name would cost more than the decoding. */
  private chunk = { bytes: NO_BYTES, buffer: NO_BYTES };

  constructor(context: ReadContext) {
    this.context = context;
  }

  /** Reads the block at `start`. The size is left to the parser. */
  decode(bytes: Uint8Array, start: number, type: string, own: Overrides | undefined): Draft {
    const { context, globals } = this;
    const dialect = dialectOf(bytes, start);
    this.extras = own?.paxHeaders.length ? { paxHeaders: own.paxHeaders } : undefined;
    const longName = own && (own.sparseName ?? own.path ?? own.longName);
    const storedName = longName ? this.text(longName) : this.shortName(bytes, start, dialect === "ustar");
    context.entry = storedName;
    const kind = this.kindOf(type, storedName);

    let storedTarget: string | undefined;
    if (kind === "symlink" || kind === "hardlink") {
      const longTarget = own && (own.linkpath ?? own.longTarget);
      storedTarget = longTarget ? this.text(longTarget) : this.field(bytes, start, FIELDS.target);
      if (storedTarget.includes("\0")) throw context.error("TAR_CORRUPT", "its target holds a NUL");
    } else if (kind === "character-device" || kind === "block-device") {
      const major = this.number(bytes, start, "deviceMajor");
      this.extras = { ...this.extras, device: { major, minor: this.number(bytes, start, "deviceMinor") } };
    }
    const uname = own?.uname ?? globals.uname;
    const gname = own?.gname ?? globals.gname;
    return {
      index: this.index++,
      name: this.safe(storedName, kind === "directory", "name"),
      storedName,
      kind,
      size: 0,
      mode: this.number(bytes, start, "mode", kind === "directory" ? 0o755 : 0o644) & 0o7777,
      uid: own?.uid ?? globals.uid ?? this.number(bytes, start, "uid"),
      gid: own?.gid ?? globals.gid ?? this.number(bytes, start, "gid"),
      uname: uname ? this.text(uname) : dialect === "v7" ? "" : this.owner(bytes, start, "uname"),
      gname: gname ? this.text(gname) : dialect === "v7" ? "" : this.owner(bytes, start, "gname"),
      mtimeMs: own?.mtimeMs ?? globals.mtimeMs ?? this.number(bytes, start, "mtime") * 1000,
      target: kind === "hardlink" ? this.safe(storedTarget!, false, "target") : storedTarget,
      storedTarget,
      extras: this.extras,
    };
  }

  private kindOf(type: string, name: string): TarEntryKind {
    if (type >= "1" && type <= "6") return KINDS[Number(type)]!;
    // GNU's incremental archives list a directory's names as its data.
    if (type === "D") return "directory";
    // POSIX asks that an unknown type be read as a file.
    if (type !== "0" && !"\x007S".includes(type)) {
      this.context.warn("TAR_UNKNOWN_TYPE", `its type ${JSON.stringify(type)} is not known; it is read as a file`);
    }
    // Version 7 has no type for directories.
    return name.endsWith("/") ? "directory" : "file";
  }

  private safe(name: string, isDirectory: boolean, role: string): string {
    const { path, problem } = toSafeName(name, isDirectory);
    if (problem) this.context.warn("TAR_UNSAFE_NAME", `its ${role} ${problem}; it is read as ${JSON.stringify(path)}`);
    return path;
  }

  private number(bytes: Uint8Array, start: number, field: keyof typeof FIELDS, otherwise = 0): number {
    const value = readNumber(bytes, start, FIELDS[field]);
    return unlessBad(value < 0 && field !== "mtime" ? NaN : value, field, this.context) ?? otherwise;
  }

  private shortName(bytes: Uint8Array, start: number, hasPrefix: boolean): string {
    if (!hasPrefix || bytes[start + FIELDS.prefix.offset] === 0) return this.field(bytes, start, FIELDS.name);
    const prefix = bytes.subarray(start + FIELDS.prefix.offset, textEnd(bytes, start, prefixField(bytes, start)));
    const name = bytes.subarray(start, textEnd(bytes, start, FIELDS.name));
    return this.text(concatenate([prefix, Uint8Array.of(SLASH), name]));
  }

  private owner(bytes: Uint8Array, start: number, field: "uname" | "gname"): string {
    const last = this.owners[field];
    const from = start + FIELDS[field].offset;
    let same = 0;
    while (same < last.length && bytes[from + same]! < 0x80 && bytes[from + same] === last.charCodeAt(same)) same++;
    if (same < last.length || bytes[from + same] !== 0) this.owners[field] = this.field(bytes, start, FIELDS[field]);
    return this.owners[field];
  }

  private field(bytes: Uint8Array, start: number, field: Field): string {
    if (this.chunk.bytes !== bytes) this.chunk = { bytes, buffer: asBuffer(bytes) };
    return this.text(this.chunk.buffer, start + field.offset, textEnd(bytes, start, field));
  }

  private text(bytes: Uint8Array, start = 0, end = bytes.length): string {
    const { context } = this;
    if (end - start > MAX_TEXT_LENGTH) {
      throw context.error("TAR_LIMIT", `a name has ${end - start} bytes, and at most ${MAX_TEXT_LENGTH} are read`);
    }
    const unicode = context.decodeUnicode(bytes, start, end);
    if (unicode !== undefined) return unicode;
    const raw = new Uint8Array(bytes.subarray(start, end));
    const text = context.decodeLegacy(raw);
    this.extras = { ...this.extras, rawTexts: new Map(this.extras?.rawTexts).set(text, raw) };
    return text;
  }
}
