import type { FakeFS, PortablePath, Stats } from "@portafs/fslib";

/** A file or directory that `walk` has found. */
export interface WalkEntry {
  path: PortablePath;
  /** The path from the directory where the walk began. */
  relative: string;
  stats: Stats;
}

/** Joins without normalizing, since a path may be a URL, or have a `..` after a symlink. */
export const childOf = (directory: string, name: string): PortablePath =>
  (directory.endsWith("/") ? directory + name : `${directory}/${name}`) as PortablePath;

/** A file's type, as `--json` gives it. */
export type FileType = "file" | "directory" | "symlink" | "other";

/** The type that stats show. */
export const typeOf = (stats: Stats): FileType =>
  stats.isFile() ? "file" : stats.isDirectory() ? "directory" : stats.isSymbolicLink() ? "symlink" : "other";

/**
 * Lists a directory. Each subdirectory that `enters` accepts is followed by its contents; symlinks and archives are not
 * entered. An entry that cannot be read is reported to `onError`, and the walk goes on.
 */
export function* walk(
  fs: FakeFS<PortablePath>,
  directory: PortablePath,
  enters: (directory: WalkEntry) => boolean,
  onError: (error: unknown, relative: string) => void,
  prefix = "",
): Generator<WalkEntry> {
  const attempt = <Result>(relative: string, look: () => Result): Result | undefined => {
    try {
      return look();
    } catch (error) {
      onError(error, relative);
      return undefined;
    }
  };
  for (const name of attempt(prefix, () => fs.readdirSync(directory)) ?? []) {
    const [path, relative] = [childOf(directory, name), prefix + name];
    const stats = attempt(relative, () => fs.lstatSync(path));
    if (stats === undefined) continue;
    const entry = { path, relative, stats };
    yield entry;
    if (stats.isDirectory() && enters(entry)) yield* walk(fs, path, enters, onError, `${relative}/`);
  }
}
