import type { ArchiveLimits, RangeSource } from "@portafs/io";
import type { TarWarning } from "./errors.ts";

/** Bounds on what a tarball may ask for. Exceeding one is a `TAR_LIMIT` error, and `Infinity` lifts it. */
export interface TarLimits extends ArchiveLimits {}

/** Random access to a tarball's bytes: a `size`, and `readSync`, `read` or both. */
export interface TarSource extends RangeSource {}

/** What every way of reading a tarball takes. */
export interface TarOptions {
  /** What errors and warnings call the archive. By default the source's own name. */
  name?: string | undefined;
  /** The encoding of names that are not UTF-8, as a WHATWG label. By default Latin-1, with a warning. */
  filenameEncoding?: string | undefined;
  limits?: Partial<TarLimits> | undefined;
  /** How many archives this one lies within, for `limits.depth`. */
  depth?: number | undefined;
  /** Called for whatever was guessed, repaired or skipped. */
  onWarning?: ((warning: TarWarning) => void) | undefined;
  /** Abandons an opening, or a forward-only stream. */
  signal?: AbortSignal | undefined;
}

/** Options for reading an entry's contents. */
export interface TarReadOptions {
  /** Abandons the read, which then fails with the signal's reason. */
  signal?: AbortSignal | undefined;
}

/** Options for reading an entry's contents in chunks. */
export interface TarChunkOptions extends TarReadOptions {
  /** `false` leaves out the holes of a sparse file, and gives the bytes of its extents one after another. */
  holes?: boolean | undefined;
}
