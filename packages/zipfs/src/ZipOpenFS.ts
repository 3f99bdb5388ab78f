import type { MountFSOptions } from "@portafs/fslib";
import { MountFS } from "@portafs/fslib/backend";
import type { Libzip } from "./compat/libzip.ts";
import type { ZipFS } from "./ZipFS.ts";
import { type ZipFormatOptions, zipFormat } from "./zip-format.ts";

/** Options of `ZipOpenFS`. `maxOpenFiles` is 100 by default. */
export type ZipOpenFSOptions = Omit<
  MountFSOptions<ZipFS>,
  "formats" | "factoryPromise" | "factorySync" | "getMountPoint"
> &
  ZipFormatOptions & {
    /** Accepted for Yarn's sake, and ignored. */
    libzip?: Libzip | (() => Libzip) | undefined;
  };

/**
 * Makes `archive.zip/inner/file` a path like any other, through archives inside archives too.
 *
 * `archive.zip` is the file, except to `readdir` and `opendir`; `archive.zip/` is the archive's root in every operation.
 * Changes are saved by `saveAndClose`, when an archive is evicted, and when the process exits normally.
 */
export class ZipOpenFS extends MountFS<ZipFS> {
  constructor(options: ZipOpenFSOptions = {}) {
    if ((options as MountFSOptions<ZipFS>).formats) throw new TypeError("ZipOpenFS takes no formats; MountFS does");
    const noFactories = { getMountPoint: undefined, factorySync: undefined, factoryPromise: undefined };
    super({
      ...options,
      ...noFactories,
      maxOpenFiles: options.maxOpenFiles ?? undefined,
      formats: [zipFormat(options)],
    });
  }

  /** Runs `use` with a new `ZipOpenFS`, which is saved and closed afterwards, even if `use` fails. */
  static async openPromise<Result>(
    use: (fs: ZipOpenFS) => Promise<Result>,
    options?: ZipOpenFSOptions,
  ): Promise<Result> {
    const fs = new ZipOpenFS(options);
    try {
      return await use(fs);
    } finally {
      await fs.saveAndClosePromise();
    }
  }
}
