import type { FakeFS, PortablePath, Stats } from "@portafs/fslib";

export interface Found {
  path: PortablePath;
  /** From where the walk began. */
  relative: string;
  stats: Stats;
}

/** Joins as text, since a path may be a URL, or have a `..` after a symlink. */
export const childOf = (directory: string, name: string): PortablePath =>
  (directory.endsWith("/") ? directory + name : `${directory}/${name}`) as PortablePath;

/**
 * What a directory holds; with `recursive`, each directory followed by its own contents. Symlinks and archives are not
 * entered. What cannot be looked at goes to `onError`, and the walk goes on.
 */
export function* walk(
  fs: FakeFS<PortablePath>,
  directory: PortablePath,
  recursive: boolean,
  onError: (error: unknown) => void,
  prefix = "",
): Generator<Found> {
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
