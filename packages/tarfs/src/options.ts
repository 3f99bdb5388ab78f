import type { OpenArchiveOptions } from "@portafs/fslib/backend";
import type { HttpOptions } from "@portafs/io";
import type { TarOptions } from "@portafs/tar";

/** How tarballs are read and saved, by `TarFS` and `tarFormat` alike. */
export interface TarArchiveOptions extends Pick<TarOptions, "filenameEncoding" | "limits" | "onWarning"> {
  /** Whether a save compresses. By default a tarball stays as it is, and a new one goes by its name's ending. */
  gzip?: boolean | undefined;
  /** The level of a save that compresses, from 0 to 9. Default: 6. */
  level?: number | undefined;
}

/** Options of a `TarFS`. */
export interface TarFSOptions extends TarArchiveOptions, OpenArchiveOptions {
  /** Refuse every change with `EROFS`. */
  readOnly?: boolean | undefined;
}

/** Options of `TarFS.from`. */
export interface TarSourceOptions extends TarFSOptions {
  /** How an `http:` or `https:` URL is fetched. */
  http?: HttpOptions | undefined;
  /** Abandons the opening. */
  signal?: AbortSignal | undefined;
}

/** How far a save has come. It is reported after each entry, and whenever bytes are written. */
export interface TarSaveProgress {
  /** The name of the entry being written. */
  entry: string;
  /** How many entries are complete. */
  entries: number;
  totalEntries: number;
  /** The size of the complete entries. It ends at `totalBytes`. */
  bytesRead: number;
  totalBytes: number;
  /** How long the tarball is so far. */
  bytesWritten: number;
}

/** Options of one save. */
export interface TarSaveOptions {
  onProgress?: ((progress: TarSaveProgress) => void) | undefined;
  /** The most cores on which an async save compresses. By default all. */
  threads?: number | undefined;
  /** Abandons the save. The file stays as it was, and the changes are kept. */
  signal?: AbortSignal | undefined;
}
