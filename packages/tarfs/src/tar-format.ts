import type { MountFormat } from "@portafs/fslib";
import type { TarArchiveOptions } from "./options.ts";
import { TarFS } from "./TarFS.ts";

const EXTENSIONS = [".tar", ".tgz", ".tar.gz", ".tzst", ".tar.zst", ".txz", ".tar.xz", ".tbz2", ".tar.bz2"];

/** Options of `tarFormat`. Those for reading and saving go to each `TarFS`. */
export interface TarFormatOptions extends TarArchiveOptions {
  /** Refuse every change inside a tarball with `EROFS`. */
  readOnlyArchives?: boolean | undefined;
  /** The endings that make a file a tarball, in any case. By default `.tar`, `.tgz`, `.tar.gz` and their like. */
  fileExtensions?: string[] | null | undefined;
}

/** Tarballs as one of the `formats` of a `MountFS`. */
export function tarFormat(options: TarFormatOptions = {}): MountFormat<TarFS> {
  const shared = options.readOnlyArchives ? { ...options, readOnly: true } : options;
  return {
    extensions: options.fileExtensions ?? EXTENSIONS,
    openSync: (baseFs, path, name) => new TarFS(path, { ...shared, baseFs, name }),
    openPromise: (baseFs, path, name) => TarFS.from(path, { ...shared, baseFs, name }),
  };
}
