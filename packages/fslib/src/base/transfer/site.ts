// How the engine sees through layers and mounts. Each file system says where one of its directories really lies.
import type { Task } from "@portafs/io";
import type { Path } from "@portafs/ppath";
import type { Stats } from "../../interface/types.ts";
import { ON_WINDOWS } from "../../interface/windows.ts";
import type { FakeFS } from "../FakeFS.ts";
import type { DeferredFile } from "./DeferredFile.ts";
import type { DiskShortcuts } from "./DiskShortcuts.ts";
import type { PassThrough } from "./PassThrough.ts";
import type { TransferPath } from "./types.ts";
import type { Attributes } from "./Writer.ts";

/** A directory on the file system at the bottom of all layers and mounts. */
export interface Site extends TransferPath {
  kind: "disk" | "memory" | "archive" | "overlay" | "unknown";
  /** Whether no layer above would notice or change a call at or under `path`, so that calls may go straight to `fs`. */
  isDirect: boolean;
  /** Whether the `Sync` forms work and are short, through every layer above, so that async work may use them. */
  isQuick: boolean;
  /** Whether a name here is a Windows name. */
  hasWindowsNames?: boolean | undefined;
  /** Whether its files come from a Windows disk, for which Node makes up modes. */
  lacksModes?: boolean | undefined;
  /** The file that holds an archive. */
  file?: TransferPath | undefined;
  archive?: ArchiveAccess | undefined;
  /** The disk and archives bring their own fast ways, so that a bundle with neither has none of that code. */
  DiskShortcuts?: typeof DiskShortcuts;
  PassThrough?: typeof PassThrough;
  /** Makes a file under a free name in a directory, with no path to resolve. Gives `false`, and leaves nothing, if it cannot. */
  addFile?: AddFile | undefined;
  /** Writes the changes that are held in memory to `file`. */
  save?: ((options: object | undefined) => Task<void>) | undefined;
  /** Tells the mounts above that calls went past them. */
  noteWrites?: (() => void) | undefined;
}

export type AddFile = (
  directory: Path,
  name: string,
  bytes: Uint8Array | DeferredFile,
  mode: number,
  followsUmask: boolean,
  times: Attributes["times"],
) => boolean;

/** The little that a run needs to know of a name. */
export interface ListedName {
  name: string;
  kind: string | undefined;
  size?: number | undefined;
  mode?: number | undefined;
  modeIsGuess?: boolean | undefined;
  atimeMs?: number | undefined;
  mtimeMs?: number | undefined;
  index?: number | undefined;
  ino?: number | undefined;
}

/** One name in an archive. */
export interface Inspection {
  /** As `lstat` gives them. */
  stats: Stats;
  /** Its place in the archive's order. */
  index: number | undefined;
  /** Whether the archive has no Unix mode for it. */
  modeIsGuess: boolean;
  /** A file's bytes, if they are still the archive's own, and so cannot change. */
  content: { readAll(): Uint8Array } | undefined;
}

/** What an archive knows beyond stats. */
export interface ArchiveAccess {
  inspect(path: Path): Inspection;
  /** Inspects all that a directory holds, with no path to resolve for each. */
  inspectChildren(path: Path): Iterable<[name: string, Inspection]>;
  /** What a directory holds, straight from the index of an archive that has one and is unchanged. */
  listUnchanged(path: Path): ListedName[] | undefined;
  /** The bytes of a file that `listUnchanged` gave. */
  contentOf(file: ListedName): Inspection["content"];
  /**
   * Takes over files of another archive with their bytes still compressed. For each that it can, it gives the function
   * that hands those bytes to an empty file.
   */
  importFiles(contents: Inspection["content"][]): Task<(((path: Path) => void) | undefined)[]>;
}

/** Each of these lets go of a mount that `locate` has kept open. */
export type Releases = (() => Task<void>)[];

/** Finds a directory, whose path ends in a separator. A file system of somebody else's cannot say. */
export function* locate(fs: FakeFS<Path>, directory: Path, releases: Releases): Task<Site> {
  if (fs.locate) return yield* fs.locate(directory, releases);
  return { fs, path: directory, kind: "unknown", isDirect: false, isQuick: false, hasWindowsNames: ON_WINDOWS };
}

/** The task of a `locate` that has nothing to look up. */
// biome-ignore lint/correctness/useYield: it has no step.
export function* found(site: Site): Task<Site> {
  return site;
}

const USED = "lstat stat readdir readFile writeFile open read write mkdir symlink rename unlink chmod lutimes";

/** Whether a subclass or a spy has left alone these forms of the methods that a copy calls. */
export function inherits(fs: object, prototype: object, ...forms: ("Sync" | "Promise")[]): boolean {
  const isInherited = (method: string) => Reflect.get(fs, method) === Reflect.get(prototype, method);
  return USED.split(" ").every((name) => forms.every((form) => isInherited(name + form)));
}
