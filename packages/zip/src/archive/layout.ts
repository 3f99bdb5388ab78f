// What an archive's writer chose for all of it, which a program that rewrites the archive should know.

import { decodeUtf8, PAUSE } from "@portafs/io";
import { readLocalHeader, unlessDamaged } from "../contents/placement.ts";
import { alignmentAt, isPadded, LEAST_INFERRED } from "../format/alignment.ts";
import type { ReadTask } from "../volume/Volume.ts";
import type { ZipArchive } from "./ZipArchive.ts";

/** How an archive is laid out. */
export interface ZipLayout {
  /** The multiple at which the data of every stored file starts, if padding shows that to be on purpose. Otherwise 1. */
  alignment: number;
  /** Whether it ends in ZIP64 records. */
  isZip64: boolean;
  /** Whether an APK signing block lies before the central directory. Any change to the archive voids it. */
  hasSigningBlock: boolean;
}

const SIGNING_BLOCK_END = "APK Sig Block 42";

/** Reads the local headers of stored files up to the first that is not aligned, which in most archives is at once. */
export function* readLayout(archive: ZipArchive): ReadTask<ZipLayout> {
  let alignment = Number.POSITIVE_INFINITY;
  let hasPadding = false;
  for (const entry of archive) {
    if (!entry.isSeekable || entry.size === 0 || entry.kind !== "file") continue;
    // A save may be dropping a damaged entry, which must not keep it from succeeding.
    const header = yield* unlessDamaged(readLocalHeader(entry));
    if (header === undefined) continue;
    alignment = Math.min(alignment, alignmentAt(entry.offset + header.bytes.length, header.extra));
    hasPadding ||= isPadded(header.extra);
    if (alignment < LEAST_INFERRED) break;
    yield PAUSE;
  }
  const { start, isZip64 } = archive.directory.location;
  const { length } = SIGNING_BLOCK_END;
  const hasSigningBlock =
    start >= length && decodeUtf8(yield archive.volume.read(start - length, length)) === SIGNING_BLOCK_END;
  return { alignment: hasPadding ? alignment : 1, isZip64, hasSigningBlock };
}
