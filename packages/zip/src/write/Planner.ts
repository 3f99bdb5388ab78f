import { concatenate, NO_BYTES, toBytes } from "@portafs/io";
import { readAesField } from "../contents/encryption.ts";
import type { AesStrength } from "../crypto/cipher.ts";
import { invalidArgument, ZipError } from "../errors.ts";
import { MAX_ALIGNMENT, MIN_PADDING_LENGTH } from "../format/alignment.ts";
import { MAX_UINT16, MAX_UINT32, readUint32 } from "../format/bytes.ts";
import { CENTRAL_HEADER_LENGTH } from "../format/central-header.ts";
import { toDosTime } from "../format/dos-time.ts";
import { END_RECORD_SIGNATURE } from "../format/end-record.ts";
import { ExtraId } from "../format/extra-field.ts";
import { Flag, Host, Method, UnixMode, Version } from "../format/fields.ts";
import { checkTimeZone } from "../options.ts";
import { MAX_OWN_EXTRA_LENGTH } from "./EntryHeaders.ts";
import { MAX_END_LENGTH } from "./end-records.ts";
import { extraField, timestampField } from "./extra-fields.ts";
import { NameRegistry } from "./NameRegistry.ts";
import type { ZipCompressedOptions, ZipEntryDefaults, ZipEntryOptions, ZipWriterOptions } from "./options.ts";
import type { EntryPlan, PlannedEncryption } from "./plan.ts";

/** APPNOTE 8.5.1. */
const MIN_PART_SIZE = 64 * 1024;
const MAX_THREADS = 1024;
const AES_STRENGTHS: Record<string, AesStrength> = { "aes-128": 1, "aes-192": 2, "aes-256": 3 };
const DEFAULT_PERMISSIONS = { [UnixMode.file]: 0o644, [UnixMode.directory]: 0o755, [UnixMode.symlink]: 0o777 };

type EntryType = keyof typeof DEFAULT_PERMISSIONS;

function checkInteger(option: string, value: number | undefined, max: number, entry?: string, min = 0): void {
  if (value === undefined || (Number.isInteger(value) && value >= min && value <= max)) return;
  throw invalidArgument(`${option} must be a whole number from ${min} to ${max}, not ${String(value)}`, entry);
}

function checkDefaults(options: ZipEntryDefaults, entry?: string): void {
  const { level, mtime, password, encryption, aesVersion, alignment } = options;
  checkInteger("alignment", alignment, MAX_ALIGNMENT, entry, 1);
  if (level !== "mixed") checkInteger('level, unless "mixed",', level, 9, entry);
  checkInteger("aesVersion", aesVersion, 2, entry, 1);
  if (mtime !== undefined && !Number.isFinite(Number(mtime))) throw invalidArgument("mtime is not a valid time", entry);
  if (password?.length === 0) throw invalidArgument("the password is empty", entry);
  if (encryption !== undefined && encryption !== "zipcrypto" && !Object.hasOwn(AES_STRENGTHS, encryption)) {
    throw invalidArgument(`encryption must be aes-128, aes-192, aes-256 or zipcrypto, not ${encryption}`, entry);
  }
}

/** Of the methods that compress, only deflate is written. */
function methodLike(like: ZipEntryOptions["like"]): ZipEntryOptions["method"] {
  return like && (like.method === Method.stored ? "stored" : "deflate");
}

function defaultTime(): number {
  const epoch = globalThis.process?.env?.SOURCE_DATE_EPOCH;
  if (!epoch) return Date.now();
  if (!/^-?\d+$/.test(epoch))
    throw invalidArgument(`SOURCE_DATE_EPOCH must be in whole seconds, not ${JSON.stringify(epoch)}`);
  return Number(epoch) * 1000;
}

/** Validates the arguments for each entry and turns them into a plan. A refused entry leaves the planner unchanged. */
export class Planner {
  readonly options: ZipWriterOptions;
  readonly comment: Uint8Array;
  private readonly names: NameRegistry | undefined;
  private readonly mtime: number;
  /** Consecutive entries mostly share their time, and encoding a time is the slowest part of planning. */
  private lastTime = { milliseconds: Number.NaN, dos: 0, field: NO_BYTES };

  constructor(options: ZipWriterOptions) {
    checkDefaults(options);
    checkInteger("partSize", options.partSize, MAX_UINT32, undefined, MIN_PART_SIZE);
    checkInteger("threads", options.threads, MAX_THREADS, undefined, 1);
    checkInteger("prefixLength", options.prefixLength, Number.MAX_SAFE_INTEGER);
    if (options.prefixLength && options.partSize) throw invalidArgument("a split archive cannot have a prefix");
    if (options.dosTimeZone !== undefined) checkTimeZone(options.dosTimeZone);
    this.options = options;
    this.checkAlignable(options);
    this.comment = toBytes(options.comment ?? NO_BYTES);
    const room = Math.min(MAX_UINT16, (options.partSize ?? MAX_UINT32) - MAX_END_LENGTH);
    if (this.comment.length > room) throw invalidArgument(`the archive's comment is longer than ${room} bytes`);
    if (
      options.checkNames !== false &&
      this.comment.some((_, at, bytes) => readUint32(bytes, at) === END_RECORD_SIGNATURE)
    ) {
      throw invalidArgument(
        "the archive's comment holds the end record's signature, which other readers would take for it",
      );
    }
    this.names = options.checkNames === false ? undefined : new NameRegistry();
    this.mtime = Number(options.mtime ?? defaultTime());
  }

  /** Plans a file. `length` is that of its data, if the data is of a kind that has one. */
  file(name: string, length: number | undefined, options: ZipEntryOptions): EntryPlan {
    const plan = this.describe(name, UnixMode.file, options);
    const method = options.method ?? (options.level === undefined ? methodLike(options.like) : undefined);
    let level = options.level ?? this.options.level ?? "mixed";
    if (method === "stored") level = 0;
    else if (method === "deflate") level = level === "mixed" || level === 0 ? 6 : level;
    else if (method !== undefined) throw invalidArgument(`method must be "stored" or "deflate", not ${method}`, name);
    plan.level = level;
    plan.mustStore = method === "stored";
    plan.size = matchingLength("size", options.size, length, name);
    if (level === 0) {
      plan.compressedSize = plan.size;
    } else {
      plan.method = Method.deflate;
      plan.versionNeeded = Version.deflate;
    }
    plan.crc32 = options.crc32;
    plan.encryption = this.encryption(name, options);
    return this.accept(plan);
  }

  compressed(name: string, length: number | undefined, options: ZipCompressedOptions): EntryPlan {
    const { method, size, crc32 } = options;
    if (method === undefined || size === undefined || crc32 === undefined) {
      throw invalidArgument("compressed data needs its method, size and crc32", name);
    }
    checkInteger("method", method, Method.aes - 1, name);
    checkInteger("compressedSize", options.compressedSize, Number.MAX_SAFE_INTEGER, name);
    const plan = this.describe(name, UnixMode.file, options);
    const compressedSize = matchingLength("compressedSize", options.compressedSize, length, name);
    plan.level = "raw";
    plan.method = method;
    if (method !== Method.stored) plan.versionNeeded = method === Method.deflate ? Version.deflate : Version.latest;
    plan.size = size;
    plan.compressedSize =
      method === Method.stored ? matchingLength("size", size, compressedSize, name) : compressedSize;
    plan.crc32 = crc32;
    plan.encryption = this.encryption(name, options);
    return this.accept(plan);
  }

  directory(name: string, options: ZipEntryOptions): EntryPlan {
    const plan = this.describe(name, UnixMode.directory, options);
    plan.versionNeeded = Version.deflate;
    plan.size = plan.compressedSize = 0;
    return this.accept(plan);
  }

  symlink(name: string, target: Uint8Array, options: ZipEntryOptions): EntryPlan {
    if (target.length === 0 || target.includes(0))
      throw invalidArgument("the link's target is empty or holds a NUL", name);
    const plan = this.describe(name, UnixMode.symlink, options);
    plan.size = plan.compressedSize = target.length;
    return this.accept(plan);
  }

  /** Checks that the plan can be written, and claims its name. */
  accept(plan: EntryPlan): EntryPlan {
    this.checkLengths(plan);
    this.names?.claim(plan.name);
    return plan;
  }

  checkLengths(plan: EntryPlan): void {
    const { name, rawName, comment } = plan;
    const padding = plan.alignment > 1 ? plan.alignment + MIN_PADDING_LENGTH : 0;
    const extraLength = Math.max(plan.localExtra.length, plan.centralExtra.length) + MAX_OWN_EXTRA_LENGTH + padding;
    if (rawName.length > MAX_UINT16)
      throw invalidArgument("the name is longer than 65,535 bytes", `${name.slice(0, 80)}...`);
    if (comment.length > MAX_UINT16) throw invalidArgument("the comment is longer than 65,535 bytes", name);
    if (extraLength > MAX_UINT16) throw invalidArgument("the extra fields do not fit in a header", name);
    const headerLength = CENTRAL_HEADER_LENGTH + rawName.length + extraLength + comment.length;
    if (headerLength > (this.options.partSize ?? MAX_UINT32))
      throw invalidArgument("the header does not fit in a part", name);
  }

  /** An entry's time, in milliseconds since 1970. */
  mtimeOf(options: ZipEntryDefaults): number {
    return Number(options.mtime ?? this.mtime);
  }

  /** The DOS time, and the extended timestamp if one is wanted. */
  time(options: ZipEntryDefaults): { dos: number; field: Uint8Array } {
    const milliseconds = this.mtimeOf(options);
    if (Math.floor(milliseconds / 1000) !== Math.floor(this.lastTime.milliseconds / 1000)) {
      const dos = toDosTime(milliseconds, this.options.dosTimeZone);
      this.lastTime = { milliseconds, dos, field: timestampField(milliseconds) };
    }
    const extended = options.extendedTimestamp ?? this.options.extendedTimestamp ?? true;
    return extended ? this.lastTime : { dos: this.lastTime.dos, field: NO_BYTES };
  }

  checkOptions(name: string, options: Omit<ZipEntryOptions, "method">): void {
    if (typeof name !== "string") throw invalidArgument(`an entry's name must be a string, not ${typeof name}`);
    checkDefaults(options, name);
    checkInteger("mode", options.mode, MAX_UINT16, name);
    checkInteger("size", options.size, Number.MAX_SAFE_INTEGER, name);
    checkInteger("crc32", options.crc32, MAX_UINT32, name);
    checkInteger("directoryIndex", options.directoryIndex, Number.MAX_SAFE_INTEGER, name);
    this.checkAlignable(options, name);
  }

  private checkAlignable({ alignment = 1 }: ZipEntryDefaults, name?: string): void {
    if (alignment > 1 && this.options.partSize) throw invalidArgument("a split archive cannot be aligned", name);
  }

  /** A plan for an entry that is stored, not encrypted, and of unknown size. */
  private describe(givenName: string, type: EntryType, options: Omit<ZipEntryOptions, "method">): EntryPlan {
    this.checkOptions(givenName, options);
    const name = entryName(givenName, type === UnixMode.directory);
    if (options.like && (options.like.mode & UnixMode.typeMask) !== type) throw wrongKind(name, options.like.kind);
    const rawName = toBytes(name);
    const comment = toBytes(options.comment ?? NO_BYTES);
    const time = this.time(options);
    const extra = options.extraFields ? extraBlock(options.extraFields, time.field, name) : time.field;
    // Only ASCII is as long in UTF-8 as in UTF-16.
    const isAscii = rawName.length === name.length && comment.length === (options.comment?.length ?? 0);
    return {
      name,
      rawName,
      comment,
      localExtra: extra,
      centralExtra: extra,
      versionMadeBy: (Host.unix << 8) | Version.latest,
      versionNeeded: Version.stored,
      flags: isAscii ? 0 : Flag.utf8,
      method: Method.stored,
      dosTime: time.dos,
      internalAttributes: 0,
      externalAttributes: unixAttributes(type, options.mode ?? DEFAULT_PERMISSIONS[type]),
      level: 0,
      mustStore: false,
      encryption: undefined,
      forceZip64: options.zip64 ?? this.options.zip64 ?? false,
      alignment: type === UnixMode.file ? (options.alignment ?? this.options.alignment ?? 1) : 1,
      kept: undefined,
      directoryIndex: options.directoryIndex,
      size: undefined,
      crc32: undefined,
      compressedSize: undefined,
    };
  }

  private encryption(name: string, options: Omit<ZipEntryOptions, "method">): PlannedEncryption | undefined {
    const password = options.password === undefined ? this.options.password : options.password;
    const cipher = options.encryption ?? this.options.encryption;
    if (password === undefined && cipher !== undefined) throw invalidArgument(`${cipher} needs a password`, name);
    if (password === undefined || password === null) return undefined;
    // Unless a cipher is named, an entry keeps its own, so that the tools which could read it still can.
    const like = cipher === undefined && options.like?.isEncrypted ? options.like : undefined;
    if (cipher === "zipcrypto" || (like && like.rawMethod !== Method.aes && !(like.flags & Flag.strongEncryption)))
      return { password };
    const kept = like && readAesField(like.extra);
    const strength =
      Object.values(AES_STRENGTHS).find((each) => each === kept?.strength) ?? AES_STRENGTHS[cipher ?? "aes-256"]!;
    const version = options.aesVersion ?? this.options.aesVersion ?? (kept?.version === 1 ? 1 : 2);
    return { password, aes: { strength, version } };
  }
}

/** The external attributes that hold a Unix file type and permissions. */
export function unixAttributes(type: number, mode: number): number {
  return ((type | (mode & UnixMode.permissionMask)) << 16) >>> 0;
}

/** A directory's name ends in a slash, and no other's may. */
export function entryName(name: string, isDirectory: boolean): string {
  if (!name.endsWith("/")) return isDirectory ? `${name}/` : name;
  if (isDirectory) return name;
  throw invalidArgument("only a directory's name may end in a slash", name);
}

/** The error for a `like` that is not of the entry's own kind. */
export function wrongKind(name: string, kind: string): ZipError {
  return invalidArgument(`it cannot be like a ${kind}`, name);
}

function matchingLength(option: string, declared: number | undefined, actual: number | undefined, entry: string) {
  if (declared === undefined || actual === undefined || declared === actual) return declared ?? actual;
  throw new ZipError("ZIP_BAD_SIZE", `${option} is ${declared}, but the data has ${actual} bytes`, { entry });
}

/** Encodes the caller's extra fields, after `timestamp` unless they include a timestamp of their own. */
export function extraBlock(given: NonNullable<ZipEntryOptions["extraFields"]>, timestamp: Uint8Array, entry: string) {
  const fields = [...given];
  for (const { id } of fields) {
    checkInteger("an extra field's id", id, MAX_UINT16, entry);
    if (id === ExtraId.zip64 || id === ExtraId.aes)
      throw invalidArgument(`extra field ${id} is the writer's own`, entry);
  }
  const hasTimestamp = fields.some(({ id }) => id === ExtraId.extendedTimestamp);
  return concatenate([hasTimestamp ? NO_BYTES : timestamp, ...fields.map(({ id, data }) => extraField(id, data))]);
}
