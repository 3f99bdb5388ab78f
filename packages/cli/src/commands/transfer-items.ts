// Chooses the names for cp and mv as the system's cp does, and catches the slips that only a command line can make.
import { ppath, type Stats, type TransferItem } from "@portafs/fslib";
import { formatOfContents } from "../formats.ts";
import type { Invocation } from "../Invocation.ts";
import {
  canonicalize,
  isNameless,
  isNewArchiveRoot,
  isRoot,
  type Location,
  withoutFinalSlashes,
} from "../operands/Location.ts";
import { childOf } from "../operands/walk.ts";

/** An operand that is copied or moved. */
export interface Source extends Location {
  stats: Stats;
}

/** The last operand. */
export interface Destination extends Location {
  /** There are none if it does not exist. */
  stats: Stats | undefined;
  isInArchive: boolean;
}

/** Refuses a directory, or several sources, for `out.zip`, where `out.zip/` must have been meant. */
export function requireSlashForTree(invocation: Invocation, { path, stats }: Destination, sources: string[]): void {
  if (!invocation.formatOfName(path) || stats?.isDirectory()) return;
  // A directory that already has such a name, like an unpacked `app.war`, may be given another.
  if (sources.length === 1 && invocation.formatOfName(sources[0]!)) return;
  throw new Error(`${path}: to pack into an archive, end its name with a slash: ${path}/`);
}

/** Refuses to replace an archive with a file that is none, which is what `cp notes.txt a.zip` would do. */
async function requireSlashForFile(invocation: Invocation, destination: Destination, source: Source): Promise<void> {
  const { fs, path, stats } = destination;
  const { "no-clobber": keeps } = invocation.flags;
  if (keeps || !stats?.isFile() || !source.stats.isFile() || !invocation.formatOfName(path)) return;
  if (invocation.formatOfName(source.path) || (await formatOfContents(source.fs, source.path))) return;
  if (await formatOfContents(fs, path))
    throw new Error(`${path}: this would replace the archive; to add to it, end its name with a slash: ${path}/`);
}

/** Whether `to` is `source` itself in another case, so that `mv dir DIR` is a renaming. */
function isRespelling(source: Source, { path, stats }: Destination): boolean {
  const [before, after] = [withoutFinalSlashes(source.path), withoutFinalSlashes(path)];
  const isSame = stats?.ino === source.stats.ino && stats.dev === source.stats.dev;
  return isSame && before !== after && before.toLowerCase() === after.toLowerCase();
}

/** Points out the slash when an archive's file is named where its contents seem to be meant. */
function hintAtUnpacking(invocation: Invocation, source: Source, destination: Destination, isAlone: boolean): void {
  const { flags } = invocation;
  const isArchive = source.stats.isFile() && invocation.formatOfName(source.path);
  const hint = `to unpack it, end its name with a slash: ${source.path}/`;
  if (flags["strip-components"] !== undefined && !source.stats.isDirectory())
    throw new Error(`${source.path}: --strip-components needs a directory${isArchive ? `; ${hint}` : ""}`);
  if (!isArchive || !isAlone || !flags.recursive) return;
  if (flags.include || flags.exclude) throw new Error(`${source.path}: is a file; ${hint}`);
  if (destination.stats || destination.isInArchive) return;
  if (destination.path.endsWith("/")) throw new Error(`${source.path}: is a file; ${hint}`);
  if (ppath.extname(destination.path) === "") invocation.warn(`${source.path} is copied as a file; ${hint}`);
}

/** Gives each source the very name that it is to have. With `follow`, a symlink among them stands for its target. */
export async function itemsFor(
  invocation: Invocation,
  sources: Source[],
  destination: Destination,
  follow: boolean,
): Promise<TransferItem[]> {
  const { path, stats, isInArchive } = destination;
  const isAlone = sources.length === 1;
  if (!isAlone || sources[0]!.stats.isDirectory()) {
    requireSlashForTree(
      invocation,
      destination,
      sources.map((source) => source.path),
    );
  } else {
    await requireSlashForFile(invocation, destination, sources[0]!);
  }

  return sources.map((source) => {
    hintAtUnpacking(invocation, source, destination, isAlone);
    const isTree = source.stats.isDirectory();
    const isDirectory = stats?.isDirectory() === true && !(isAlone && isRespelling(source, destination));
    const goesInside =
      !isAlone || (isTree ? isDirectory && !isNewArchiveRoot(destination) : isDirectory || path.endsWith("/"));
    // Directories come for free in an archive; on the disk, a missing one is more likely a slip.
    if (goesInside && !isDirectory && !isInArchive) throw new Error(`${path}: is not a directory`);
    if (goesInside && source.path === "-")
      throw new Error(`${path}: standard input has no name, so give one: ${childOf(path, "<name>")}`);

    // Whether the destination exists must not decide which names are dropped.
    if (Number(invocation.flags["strip-components"]) > 0) {
      const [from, to] = [source, destination].map(({ fs, path }) => ({ fs, path }));
      return { from: from!, to: to!, contents: isNameless(source), follow };
    }

    const contents = isTree && (isRoot(source) || (goesInside ? isNameless(source) : isDirectory));
    const named = goesInside ? childOf(path, ppath.basename(source.path)) : withoutFinalSlashes(path);
    const to = { fs: destination.fs, path: contents ? path : named };
    // The engine looks at a source's directory, and `-` has none.
    const from = source.path === "-" ? canonicalize(source) : { fs: source.fs, path: source.path };
    return { from, to, contents, follow };
  });
}
