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

/**
 * Lists a directory; with `recursive`, each subdirectory is followed by its contents. Symlinks and archives are not
 * entered. An entry that cannot be read is reported to `onError`, and the walk goes on.
 */
export function* walk(
  fs: FakeFS<PortablePath>,
  directory: PortablePath,
  recursive: boolean,
  onError: (error: unknown) => void,
  prefix = "",
): Generator<WalkEntry> {
  const attempt = <Result>(look: () => Result): Result | undefined => {
    try {
      return look();
    } catch (error) {
      onError(error);
      return undefined;
    }
  };
  for (const name of attempt(() => fs.readdirSync(directory)) ?? []) {
    const path = childOf(directory, name);
    const stats = attempt(() => fs.lstatSync(path));
    if (stats === undefined) continue;
    yield { path, relative: prefix + name, stats };
    if (recursive && stats.isDirectory()) yield* walk(fs, path, true, onError, `${prefix}${name}/`);
  }
}
