import type { HttpOptions } from "@portafs/io";
import { type ArchiveLimits, mergeLimits } from "@portafs/io";
import { ZipError, type ZipSubject, type ZipWarning } from "./errors.ts";
import type { ZipTimeZone } from "./format/dos-time.ts";
import { Method } from "./format/fields.ts";
import type { ZipDecoders } from "./methods/methods.ts";
import { assertKnownEncoding } from "./names/encodings.ts";
import type { ZipSource } from "./sources/source.ts";

/** Bounds on what an archive may ask for. Exceeding one is a `ZIP_LIMIT` error, and `Infinity` lifts it. */
export interface ZipLimits extends ArchiveLimits {}

/**
 * Text (taken as UTF-8), bytes, or a function that is asked each time an encrypted entry is read. A save asks it once,
 * with `isNew` if no entry is encrypted yet, and so none can show that the password was mistyped.
 */
export type ZipPassword =
  string | Uint8Array | ((subject: ZipSubject & { isNew?: boolean }) => string | Uint8Array | undefined);

/** What every way of reading an archive takes. */
export interface ZipCommonOptions {
  /** What errors and warnings call the archive. By default the source's own name. */
  name?: string | undefined;
  password?: ZipPassword | undefined;
  /** The encoding of names without the UTF-8 flag: a WHATWG label, or a code page such as `cp850`. By default it is detected. */
  filenameEncoding?: string | undefined;
  /** The time zone of an entry that has only a DOS time. Default: `"utc"`. */
  dosTimeZone?: ZipTimeZone | undefined;
  /** Decoders of your own, by the number of their compression method. */
  decoders?: ZipDecoders | undefined;
  limits?: Partial<ZipLimits> | undefined;
  /** How many archives this one lies within, for `limits.depth`. */
  depth?: number | undefined;
  /** Called for whatever was guessed, repaired or skipped. */
  onWarning?: ((warning: ZipWarning) => void) | undefined;
  /** Abandons an asynchronous opening, or a forward-only stream. */
  signal?: AbortSignal | undefined;
}

/** How a URL is fetched. */
export interface ZipHttpOptions extends HttpOptions {
  /** The most requests in flight. The default is 6. */
  concurrency?: number | undefined;
  /** The most bytes taken whole from a server that ignores `Range`. The default is 256 MiB. */
  maxDownload?: number | undefined;
}

/** Options of `openZip` and `openZipSync`. */
export interface ZipOpenOptions extends ZipCommonOptions {
  /**
   * Opens an earlier part of a split archive: `number` counts from 1, and `name` is the archive's with its extension
   * changed to `.z01` and so on. Throwing or giving `undefined` says that the part is missing. Only `openZip` waits for
   * a promise. Paths and URLs find their parts without this.
   */
  openPart?: ((number: number, name: string) => ZipPart | Promise<ZipPart>) | undefined;
  http?: ZipHttpOptions | undefined;
}

/** What `openPart` gives. */
export type ZipPart = ZipSource | Uint8Array | Blob | undefined;

/** Options for reading an entry's contents. */
export interface ZipReadOptions {
  /** Replaces the archive's password. */
  password?: ZipPassword | undefined;
  /** Abandons an asynchronous read, which then fails with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** Called with the number of bytes done. `total` is `undefined` only in a forward-only stream. */
  onProgress?: ((done: number, total: number | undefined) => void) | undefined;
}

/** Refuses an encoding, a time zone or a decoder that could not be honoured. */
export function checkOptions({ name: archive, filenameEncoding, dosTimeZone, decoders }: ZipCommonOptions): void {
  if (filenameEncoding !== undefined) assertKnownEncoding(filenameEncoding, archive);
  if (dosTimeZone !== undefined) checkTimeZone(dosTimeZone, archive);
  if (decoders === undefined) return;
  for (const [key, create] of Object.entries(decoders)) {
    const isFixed = [Method.stored, Method.deflate, Method.aes].includes(Number(key));
    if (/^\d+$/.test(key) && !isFixed && (create === undefined || typeof create === "function")) continue;
    const reason = `decoders[${key}] must be a function, under the number of a method other than 0, 8 and 99`;
    throw new ZipError("ZIP_INVALID_ARGUMENT", reason, { archive });
  }
}

/** Refuses a `dosTimeZone` that is not one of the two. */
export function checkTimeZone(zone: ZipTimeZone, archive?: string): void {
  if (zone === "utc" || zone === "local") return;
  throw new ZipError("ZIP_INVALID_ARGUMENT", `dosTimeZone must be "utc" or "local", not ${String(zone)}`, { archive });
}

/** The limits in force. Throws if one is invalid, or if the archive is nested too deeply. */
export function resolveLimits({ limits, depth = 0, name }: ZipCommonOptions): Readonly<ZipLimits> {
  const resolved = mergeLimits(limits, (reason) => new ZipError("ZIP_INVALID_ARGUMENT", reason, { archive: name }));
  if (depth > resolved.depth) throw limitError(resolved, "depth", `it is nested ${depth} deep`, { archive: name });
  return resolved;
}

/** The error for an exceeded limit. `fact` says what was found. */
export function limitError(limits: ZipLimits, limit: keyof ZipLimits, fact: string, subject: ZipSubject): ZipError {
  return new ZipError("ZIP_LIMIT", `${fact}, and limits.${limit} is ${limits[limit]}`, subject);
}

/** The options of an archive within another. Throws if it lies too deep, before anything is unpacked for it. */
export function nestedOptions<Options extends ZipCommonOptions>(
  outer: ZipCommonOptions,
  entry: string,
  own: Options | undefined,
): Options {
  const { name, password, filenameEncoding, dosTimeZone, decoders, limits, onWarning, depth = 0 } = outer;
  const inherited = {
    name: `${name ?? "ZIP archive"}/${entry}`,
    password,
    filenameEncoding,
    dosTimeZone,
    decoders,
    onWarning,
    depth: depth + 1,
  };
  const options = { ...inherited, ...own, limits: { ...limits, ...own?.limits } } as Options;
  resolveLimits(options);
  return options;
}
