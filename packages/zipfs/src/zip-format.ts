import type { MountFormat } from "@portafs/fslib";
import type { ZipReadingOptions, ZipWritingOptions } from "./archive/options.ts";
import { ZipFS } from "./ZipFS.ts";

/** Options of `zipFormat`. Those for reading and writing go to each `ZipFS`. */
export interface ZipFormatOptions extends ZipReadingOptions, ZipWritingOptions {
  /** Refuse every change inside an archive with `EROFS`. */
  readOnlyArchives?: boolean | undefined;
  /** The endings that make a file an archive, in any case. By default only `.zip`. */
  fileExtensions?: string[] | null | undefined;
}

/** ZIP as one of the `formats` of a `MountFS`. */
export function zipFormat(options: ZipFormatOptions = {}): MountFormat<ZipFS> {
  const shared = options.readOnlyArchives ? { ...options, readOnly: true } : options;
  return {
    extensions: options.fileExtensions ?? [".zip"],
    openSync: (baseFs, path, name) => new ZipFS(path, { ...shared, baseFs, name }),
    openPromise: (baseFs, path, name) => ZipFS.from(path, { ...shared, baseFs, name }),
    opensQuickly: true,
  };
}
