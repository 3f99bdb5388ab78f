// Tells a tarball's compression from its first bytes, and reports a decoder's faults as the tarball's.
import { type Decompressor, FlateError, type FlateErrorCode, Gunzip } from "@portafs/flate";
import { Bunzip2, Unxz, Unzstd } from "@portafs/flate/decoders";
import type { TarError, TarErrorCode } from "../errors.ts";
import { isHeader } from "../format/header.ts";
import type { ReadContext } from "./ReadContext.ts";

/** The compressions that are read. */
export type TarCompression = "gzip" | "zstd" | "xz" | "bzip2";

/** Patterns for the first bytes in hexadecimal. Zstandard data may start with a skippable frame, as `pzstd` writes. */
const MAGICS: [TarCompression, RegExp][] = [
  ["gzip", /^1f8b/],
  ["zstd", /^(28b52ffd|5.2a4d18)/],
  ["xz", /^fd377a585a00/],
  ["bzip2", /^425a683[1-9]/],
];

const OTHER_MAGICS: [string, RegExp][] = [
  ["compress", /^1f9d/],
  ["lzip", /^4c5a4950/],
  ["LZ4", /^04224d18/],
  ["lzop", /^894c5a4f/],
];

const CODES: Partial<Record<FlateErrorCode, TarErrorCode>> = {
  ERR_FLATE_TRUNCATED: "TAR_TRUNCATED",
  ERR_FLATE_CHECKSUM: "TAR_BAD_CHECKSUM",
  ERR_FLATE_SIZE: "TAR_BAD_CHECKSUM",
  ERR_FLATE_UNSUPPORTED: "TAR_UNSUPPORTED",
};

/** `start` is the first block, or all there is. A header comes first, because a file's name may look like a magic. */
export function detectCompression(start: Uint8Array, context: ReadContext): TarCompression | undefined {
  if (isHeader(start, 0)) return undefined;
  const hex = Array.from(start.subarray(0, 6), (byte) => byte.toString(16).padStart(2, "0")).join("");
  const other = OTHER_MAGICS.find(([, magic]) => magic.test(hex));
  if (other) throw context.error("TAR_UNSUPPORTED", `it is compressed with ${other[0]}, which is not supported`);
  return MAGICS.find(([, magic]) => magic.test(hex))?.[0];
}

/** A decoder that starts at the beginning. */
export function createDecompressor(compression: TarCompression): Decompressor {
  return new { gzip: Gunzip, zstd: Unzstd, xz: Unxz, bzip2: Bunzip2 }[compression]();
}

/**
 * Throws what a decoder threw, as an error about the tarball. The exception is a bad header after some output: every
 * stream before it was whole and verified, so it may be mere junk. That error is returned, for the parser to judge.
 */
export function throwUnlessJunk(
  error: unknown,
  compression: TarCompression,
  hasOutput: boolean,
  context: ReadContext,
): TarError {
  if (!(error instanceof FlateError)) throw error;
  const code = CODES[error.code] ?? "TAR_CORRUPT";
  const state =
    code === "TAR_TRUNCATED" ? "is cut short" : code === "TAR_UNSUPPORTED" ? "cannot be read" : "is damaged";
  const failure = context.error(code, `its ${compression} stream ${state}: ${error.message}`, undefined, error);
  if (error.code === "ERR_FLATE_HEADER" && hasOutput) return failure;
  throw failure;
}
