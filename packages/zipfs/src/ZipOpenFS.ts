import type { FakeFS, MountFSOptions, PortablePath } from "@portafs/fslib";
import { MountFS } from "@portafs/fslib/internal";
import type { ZipPathOptions, ZipReadingOptions, ZipWritingOptions } from "./archive/options.ts";
import { archivePartFinder } from "./archive-part.ts";
import type { Libzip } from "./compat/libzip.ts";
import { nestingOf, ZipFS } from "./ZipFS.ts";

/** Each open archive holds a descriptor and its directory; this many leave room under the usual `ulimit -n` of 256. */
const DEFAULT_MAX_OPEN_FILES = 100;

/** Options of `ZipOpenFS`. `maxOpenFiles` is 100 by default. */
export type ZipOpenFSOptions = Omit<MountFSOptions<ZipFS>, "factoryPromise" | "factorySync" | "getMountPoint"> &
  ZipReadingOptions &
  ZipWritingOptions & {
    /** Accepted for Yarn's sake, and ignored. */
    libzip?: Libzip | (() => Libzip) | undefined;
    /** Refuse every change inside an archive with `EROFS`. */
    readOnlyArchives?: boolean | undefined;
    /** The endings that make a file an archive, in any case. By default only `.zip`. */
    fileExtensions?: string[] | null | undefined;
  };

/**
 * Makes `archive.zip/inner/file` a path like any other, through archives inside archives too.
 *
 * `archive.zip` is the file, except to `readdir` and `opendir`; `archive.zip/` is the archive's root in every operation.
 * Changes are saved by `saveAndClose`, when an archive is evicted, and when the process exits normally.
 */
export class ZipOpenFS extends MountFS<ZipFS> {
  constructor(options: ZipOpenFSOptions = {}) {
    const optionsFor = (baseFs: FakeFS<PortablePath>, name: string): ZipPathOptions => ({
      ...options,
      baseFs,
      name,
      readOnly: options.readOnlyArchives,
    });

    super({
      ...options,
      nested: options.nested ?? true,
      maxOpenFiles: options.maxOpenFiles ?? DEFAULT_MAX_OPEN_FILES,
      getMountPoint: archivePartFinder(options.fileExtensions ?? [".zip"]),
      factorySync: (baseFs, path, name) => new ZipFS(path, optionsFor(baseFs, name)),
      // Opening takes two small reads, which cost less than a trip to the thread pool.
      opensAtOnce: (baseFs) => !nestingOf(baseFs)?.isAsyncOnly,
      async factoryPromise(baseFs, path, name) {
        const archive = await ZipFS.from(path, optionsFor(baseFs, name));
        return () => archive;
      },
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
