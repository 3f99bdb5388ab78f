// Works out what cp and mv are to do, and refuses what they must not, before anything is written.
import { errors, type FakeFS, type PortablePath, ppath, type Stats } from "@portafs/fslib";
import type { Invocation } from "../Invocation.ts";
import {
  enclosingArchive,
  isNewArchiveRoot,
  isRoot,
  type Location,
  withoutFinalSlashes,
} from "../operands/Location.ts";
import { childOf, type WalkEntry, walk } from "../operands/walk.ts";

/** One file or tree, and the very name that it is to have. */
export interface Item {
  from: Location;
  to: Location;
  /** Itself, and all that it holds. */
  contents: WalkEntry[];
}

export interface Transfer {
  source: Location;
  /** Whether the items are the source's children, put in a directory that keeps its own mode and time. */
  isSpilled: boolean;
  items: Item[];
}

export interface Plan {
  transfers: Transfer[];
  /** The file on the disk that is written, if the destination is in an archive. */
  archive: PortablePath | undefined;
}

const IF_PRESENT = { throwIfNoEntry: false };

function rethrow(error: unknown): never {
  throw error;
}

/** An archive's root has no name, so like `dir/.` it stands for its contents. */
export const isNameless = (location: Location): boolean => /(^|\/)\.\.?\/*$/.test(location.path) || isRoot(location);

/** Without `trees`, a source is a file, or a symlink that is followed to one. */
export async function plan(invocation: Invocation, operands: string[], trees: boolean): Promise<Plan> {
  const sources = operands.slice(0, -1);
  const destination = invocation.destination(operands.at(-1)!);
  const { fs, path } = destination;
  const isDirectory = fs.statSync(path, IF_PRESENT)?.isDirectory() === true;
  const archive = enclosingArchive(destination, invocation.fs);
  // Directories come for free in an archive; on the disk, a missing one is more likely a slip.
  if (!isDirectory && archive === undefined) fs.accessSync(childOf(ppath.dirname(path), ""));

  const transfers: Transfer[] = [];
  for (const operand of sources) {
    const source = await invocation.source(operand);
    const stats = await (trees ? source.fs.lstatPromise(source.path) : source.fs.statPromise(source.path));
    if (stats.isDirectory() && !trees) throw new Error(`${source.path}: is a directory (use -r)`);

    const goesInside =
      sources.length > 1 ||
      (stats.isDirectory() ? isDirectory && !isNewArchiveRoot(destination) : isDirectory || path.endsWith("/"));
    if (goesInside && !isDirectory && archive === undefined) throw new Error(`${path}: is not a directory`);
    const isSpilled = stats.isDirectory() && (goesInside ? isNameless(source) : isDirectory);

    const item = (from: PortablePath, itsStats: Stats, to: PortablePath) =>
      surveyed({ ...source, path: from }, itsStats, { ...destination, path: to });
    const items = isSpilled
      ? Array.from(
          walk(source.fs, source.path, () => false, rethrow),
          (child) => item(child.path, child.stats, childOf(path, child.relative)),
        )
      : [
          item(
            trees ? source.path : source.fs.realpathSync(source.path),
            stats,
            goesInside ? childOf(path, ppath.basename(source.path)) : withoutFinalSlashes(path),
          ),
        ];
    transfers.push({ source, isSpilled, items });
  }

  const taken = new Set<string>();
  for (const { to, contents } of transfers.flatMap(({ items }) => items)) {
    if (taken.has(to.path) && !contents[0]!.stats.isDirectory())
      throw new Error(`${to.path}: two sources would take this name`);
    taken.add(to.path);
  }
  return { transfers, archive };
}

function surveyed(from: Location, stats: Stats, to: Location): Item {
  const contents: WalkEntry[] = [{ path: from.path, relative: "", stats }];
  if (stats.isDirectory()) for (const found of walk(from.fs, from.path, () => true, rethrow)) contents.push(found);
  refuseClashes(contents, to.fs, to.path);
  return { from, to, contents };
}

/** The copy itself would replace whatever is in its way, even a whole directory. */
function refuseClashes(contents: WalkEntry[], fs: FakeFS<PortablePath>, to: PortablePath): void {
  // Below a name that is free, or a symlink that is to be replaced, nothing is in the way.
  let clear: string | undefined;
  for (const { path, relative, stats } of contents) {
    const target = relative === "" ? to : childOf(to, relative);
    if (clear !== undefined && target.startsWith(clear)) continue;
    const existing = fs.lstatSync(target, IF_PRESENT);
    // Replacing the file that a symlink leads to with that symlink would lose the file.
    const isSame = (other: Stats | undefined) => existing?.ino === other?.ino && existing?.dev === other?.dev;
    if (
      existing !== undefined &&
      (isSame(stats) || (stats.isSymbolicLink() && fs.existsSync(path) && isSame(fs.statSync(path))))
    ) {
      throw new Error(`${path} and ${target} are the same file`);
    }
    if (existing === undefined || existing.isSymbolicLink()) {
      clear = childOf(target, "");
    } else if (existing.isDirectory() !== stats.isDirectory()) {
      throw (existing.isDirectory() ? errors.EISDIR : errors.ENOTDIR)({ syscall: "cp", path, dest: target });
    }
  }
}
