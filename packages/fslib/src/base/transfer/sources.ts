// Reads what is to be copied before anything is written, so that a copy into its own source comes to an end.

import { PAUSE } from "@portafs/io";
import type { Path } from "@portafs/ppath";
import { isSystemError, relabel } from "../../interface/errors/system.ts";
import { childPath } from "../../interface/path-text.ts";
import { all, call, statIfPresent, type Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import { entryName, tolerating } from "../helpers/trees.ts";
import type { FileRun } from "./FileRuns.ts";
import { type Folders, fileId, folderId, nameId, type Place, placeIn, placeOf, quickly } from "./Folders.ts";
import { requireReachable } from "./names.ts";
import type { Policy } from "./policy.ts";
import type { Inspection } from "./site.ts";
import type { TransferItem, TransferPath } from "./types.ts";

const NAMES_PER_PAUSE = 64;

/** A file, directory or symlink as it was when the transfer began. */
export interface Source extends Place, Inspection {
  name: string;
  parent: Source | undefined;
  /** Whether it stays behind in a move, because it or something in it was not copied. */
  stays: boolean;
  /** The files after it that have no source of their own. */
  run: FileRun | undefined;
}

/** The `nameId` of a source. */
export function sourceId(source: Source): string {
  const { parent, folder, stats } = source;
  return nameId(source, stats, () => (parent ? fileId(parent, parent.stats) : folderId(folder)));
}

/** Keeps a source, and so the directories above it, from being removed by a move. */
export function leaveBehind(source: Source): void {
  for (let at: Source | undefined = source; at && !at.stays; at = at.parent) at.stays = true;
}

/** The source at a place. */
export function describe(place: Place, name: string, parent: Source | undefined, stats: Stats): Source {
  const { archive, path, isDirect } = place.folder.site;
  const found = archive?.inspect(childPath(path, place.inner));
  // A layer or a symlink may give other bytes than the entry has.
  const content = isDirect && stats.isFile() ? found?.content : undefined;
  return sourceAt(place, name, parent, {
    stats,
    index: found?.index,
    modeIsGuess: found?.modeIsGuess ?? false,
    content,
  });
}

/** The source at a place that has been looked at. */
export function sourceAt(
  { folder, inner, path, shown }: Place,
  name: string,
  parent: Source | undefined,
  found: Inspection,
): Source {
  const { stats, index, modeIsGuess, content } = found;
  return { folder, inner, path, shown, name, parent, stats, index, modeIsGuess, content, stays: false, run: undefined };
}

/** Looks at what an item names. */
export function* rootOf(folders: Folders, { from, follow, contents }: TransferItem, policy: Policy): Task<Source> {
  const { fs } = from;
  const { basename, dirname } = fs.pathUtils;
  const follows = follow || contents || policy.dereference;
  const stats = contents ? undefined : yield* call(fs, follows ? "stat" : "lstat", from.path);
  const name = basename(from.path);
  if (stats === undefined || stats.isDirectory()) {
    const folder = yield* folders.open(from);
    return describe(placeOf(folder), name, undefined, folder.stats);
  }
  // What `/dev/stdin` leads to may have no path.
  const real = follows ? yield* tolerating(call(fs, "realpath", from.path), "ENOENT") : undefined;
  const path = real ?? (yield* entryName(fs, from.path));
  const folder = yield* folders.open({ fs, path: dirname(path) });
  return describe({ ...placeIn(placeOf(folder), basename(path)), shown: from.path }, name, undefined, stats);
}

/** Looks at what a directory holds. `to` is where that directory is going. */
export function* childrenOf(folders: Folders, parent: Source, to: Path, policy: Policy): Task<Source[]> {
  const { folder } = parent;
  const { fs, site } = folder;
  const look = policy.dereference ? "stat" : "lstat";
  if (site.archive && site.isDirect && site.isQuick && !policy.dereference && !policy.select) {
    const children: Source[] = [];
    for (const [name, found] of site.archive.inspectChildren(parent.path)) {
      children.push(sourceAt(placeIn(parent, name), name, parent, found));
    }
    yield PAUSE;
    return policy.sort ? children.sort((a, b) => (a.name < b.name ? -1 : 1)) : children;
  }
  let names: string[] = yield* labelled(parent, quickly(folder, call(fs, "readdir", parent.path)));
  if (policy.sort) names.sort();
  if (policy.select) names = yield* selected(names, parent, to, policy);
  if (fs.pathUtils.sep === "\\") for (const name of names) requireReachable(name, parent.shown);

  const children: Source[] = [];
  function* read(index: number): Task<void> {
    const place = placeIn(parent, names[index]!);
    children[index] = describe(place, names[index]!, parent, yield* labelled(place, call(fs, look, place.path)));
  }
  if (!site.isQuick) yield* all(names.map((_, index) => read(index)));
  for (let index = children.length; index < names.length; index++) {
    const place = placeIn(parent, names[index]!);
    try {
      children.push(describe(place, names[index]!, parent, fs[`${look}Sync`](place.path)));
    } catch (error) {
      throw isSystemError(error) ? relabel(error, place.shown) : error;
    }
    if (index % NAMES_PER_PAUSE === 0) yield PAUSE;
  }

  // A mount point or a symlink may lead to another store.
  for (const [index, { stats, name, shown }] of children.entries()) {
    if (!stats.isDirectory() || (stats.dev === parent.stats.dev && !policy.dereference)) continue;
    const other = yield* folders.open({ fs: folder.given.fs, path: shown });
    children[index] = describe(placeOf(other), name, parent, stats);
  }
  return children;
}

function* selected(names: string[], parent: Source, to: Path, policy: Policy): Task<string[]> {
  const { join } = parent.folder.given.fs.pathUtils;
  const chosen: string[] = [];
  for (const name of names) if (yield* policy.select!(join(parent.shown, name), join(to, name))) chosen.push(name);
  return chosen;
}

/** Makes a failure name the caller's path. */
export function* labelled<Result>({ shown }: Place, task: Task<Result>): Task<Result> {
  try {
    return yield* task;
  } catch (error) {
    throw isSystemError(error) ? relabel(error, shown) : error;
  }
}

/** The stats of what a symlink leads to, if it leads anywhere. */
export function* leadsTo(fs: TransferPath["fs"], path: Path): Task<Stats | undefined> {
  try {
    return yield* statIfPresent(fs, "stat", path);
  } catch (error) {
    if (isSystemError(error) && error.code !== "EIO") return undefined;
    throw error;
  }
}
