import type { FakeFS, PortablePath, Stats } from "@portafs/fslib";
import type { ZipLimits, ZipPassword, ZipWarning } from "@portafs/zip";

/** A deflate level, where 0 stores. `mixed` deflates a file only if that makes it smaller. */
export type ZipCompression = "mixed" | 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;

/** The level at which archives are written unless one is given. */
export const DEFAULT_COMPRESSION_LEVEL: ZipCompression = "mixed";

/** How archives are read, by `ZipFS` and `ZipOpenFS` alike. */
export interface ZipReadingOptions {
  /** For encrypted entries. */
  password?: ZipPassword | undefined;
  /** The encoding of names that are not Unicode: a WHATWG label, or `cp437`. By default it is detected. */
  filenameEncoding?: string | undefined;
  limits?: Partial<ZipLimits> | undefined;
  /** Hears of whatever was guessed, repaired or skipped. */
  onWarning?: ((warning: ZipWarning) => void) | undefined;
}

/** Options of a `ZipFS` on any source. */
export type ZipBufferOptions = ZipReadingOptions & {
  /** Refuse every change with `EROFS`. */
  readOnly?: boolean | undefined;
  /** For files that are added or changed. */
  level?: ZipCompression | undefined;
  /** Gives the owner and time of whatever has none in the archive. By default the archive file's own stats. */
  stats?: Stats | undefined;
  /** What errors call the archive. By default its path. */
  name?: string | undefined;
};

/** Options of a `ZipFS` on a path. */
export type ZipPathOptions = ZipBufferOptions & {
  /** Where the archive lies. By default the disk. */
  baseFs?: FakeFS<PortablePath> | undefined;
  /** Start empty if there is no such file. */
  create?: boolean | undefined;
};
