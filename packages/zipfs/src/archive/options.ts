import type { FakeFS, PortablePath, Stats } from "@portafs/fslib";
import type {
  ZipDecoders,
  ZipEncryption,
  ZipHttpOptions,
  ZipLimits,
  ZipPassword,
  ZipTimeZone,
  ZipWarning,
  ZipWriteProgress,
} from "@portafs/zip";
import type { ZipImplementationClass } from "../compat/types.ts";

/** A deflate level, where 0 stores. `mixed` deflates a file only if that makes it smaller. */
export type ZipCompression = "mixed" | 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;

/** The level at which archives are written unless one is given. */
export const DEFAULT_COMPRESSION_LEVEL: ZipCompression = "mixed";

/** How archives are read, by `ZipFS` and `ZipOpenFS` alike. */
export interface ZipReadingOptions {
  /** Another ZIP engine to read and write with. `LibZipImpl` and `JsZipImpl` select the built-in one. */
  customZipImplementation?: ZipImplementationClass | undefined;
  /** For encrypted entries. What is written to a new archive, or to one that has such entries, is encrypted with it. */
  password?: ZipPassword | undefined;
  /** The encoding of names without the UTF-8 flag: a WHATWG label, or a code page such as `cp850`. By default it is detected. */
  filenameEncoding?: string | undefined;
  /** The time zone in which DOS times are read and written. Default: `"utc"`. */
  dosTimeZone?: ZipTimeZone | undefined;
  /** Decoders of your own, by the number of their compression method. */
  decoders?: ZipDecoders | undefined;
  limits?: Partial<ZipLimits> | undefined;
  /** Hears of whatever was guessed, repaired or skipped. */
  onWarning?: ((warning: ZipWarning) => void) | undefined;
}

/** How files that are added or changed are saved, by `ZipFS` and `ZipOpenFS` alike. */
export interface ZipWritingOptions {
  /** With a number, a rewritten file gets that level. Otherwise it stays stored or compressed, as it was. */
  level?: ZipCompression | undefined;
  /** Encrypts them with `password`, in any archive. Where `password` alone encrypts, it is with AES-256. */
  encryption?: ZipEncryption | undefined;
  /**
   * Saves the bytes that Yarn's libzip would: times in steps of two seconds, no owners, and its way with modes. By
   * default this is on at level 0, the one level at which the bytes can be equal.
   */
  libzipCompatible?: boolean | undefined;
}

/** How far a save has come. `bytesRead` ends at `totalBytes`. */
export interface ZipSaveProgress extends ZipWriteProgress {
  totalEntries: number;
  totalBytes: number;
}

/** Options of one save. */
export interface ZipSaveOptions {
  onProgress?: ((progress: ZipSaveProgress) => void) | undefined;
  /** How many workers an async save keeps busy with one file of more than 16 MiB. Each takes about 15 MiB. Default: 2. */
  threads?: number | undefined;
  /** Abandons the save. The file stays as it was, and the changes are kept. */
  signal?: AbortSignal | undefined;
}

/** Options of a `ZipFS` on any source. */
export type ZipBufferOptions = ZipReadingOptions &
  ZipWritingOptions & {
    /** Refuse every change with `EROFS`. */
    readOnly?: boolean | undefined;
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

/** Options of `ZipFS.from`. */
export type ZipSourceOptions = ZipPathOptions & {
  /** How an `http:` or `https:` URL is fetched. */
  http?: ZipHttpOptions | undefined;
  /** Abandons the opening. */
  signal?: AbortSignal | undefined;
};

/** Whether these options ask for libzip's bytes. */
export const isLikeLibzip = ({ libzipCompatible, level }: ZipWritingOptions): boolean =>
  libzipCompatible ?? level === 0;
