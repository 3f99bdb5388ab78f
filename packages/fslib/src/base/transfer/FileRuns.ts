// Most of a large transfer is small files on their way into a directory that it makes. Such a file needs no look at the
// destination, and its `Source` and `Target` would cost more than its copy. So of each run of like files only the first
// has them. The others get theirs if a check or a failure turns out to need them.
import { mayPause, PAUSE, type Task } from "@portafs/io";
import type { Path } from "@portafs/ppath";
import { isSystemError, relabel } from "../../interface/errors/system.ts";
import { childPath } from "../../interface/path-text.ts";
import type { Stats } from "../../interface/types.ts";
import { WHOLE_FILE_LIMIT } from "../helpers/staging.ts";
import { type Folder, fileId, placeIn } from "./Folders.ts";
import { admitName, looseName } from "./names.ts";
import type { Policy } from "./policy.ts";
import type { ListedName, Site } from "./site.ts";
import { describe, type Source, sourceAt } from "./sources.ts";
import { type Target, targetAt } from "./Targets.ts";
import type { TransferEntry } from "./types.ts";

const NAMES_PER_PAUSE = 64;

/** A name on the disk or in memory. One that joins a run lets go of its stats. */
interface LookedAt extends ListedName {
  stats?: Stats | undefined;
}

/** The small files that come right after one source in its directory, and have its mode. */
export class FileRun {
  readonly files: ListedName[];
  /** The bytes of them all. */
  size = 0;
  readonly from: Source;
  readonly to: Target;
  /** What the caller's path of each file starts with. */
  readonly shownFrom: string;
  private readonly shownTo: string;
  private targets: Map<ListedName, Target> | undefined = undefined;

  constructor(from: Source, to: Target, files: LookedAt[]) {
    for (const file of files) {
      this.size += file.size!;
      if (file.stats) file.stats = undefined;
    }
    this.files = files;
    this.from = from;
    this.to = to;
    this.shownFrom = placeIn(from, "").shown;
    this.shownTo = placeIn(to, "").shown;
  }

  /** Gives one of the files a step of its own. */
  targetOf(file: ListedName): Target {
    const target = targetAt(placeIn(this.to, file.name), file.name, this.to);
    target.source = sourceIn(this.from, file.name);
    target.action = "create";
    this.targets = (this.targets ?? new Map()).set(file, target);
    return target;
  }

  entryOf(file: ListedName): TransferEntry {
    const action = this.targets?.get(file)?.action ?? "create";
    return { from: this.shownFrom + file.name, to: this.shownTo + file.name, kind: "file", size: file.size!, action };
  }

  addEntries(entries: TransferEntry[]): void {
    for (const file of this.files) entries.push(this.entryOf(file));
  }
}

function sourceIn(parent: Source, name: string, stats?: Stats): Source {
  const place = placeIn(parent, name);
  const { fs, site } = place.folder;
  try {
    if (site.archive) return sourceAt(place, name, parent, site.archive.inspect(place.path));
    return describe(place, name, parent, stats ?? fs.lstatSync(place.path));
  } catch (error) {
    throw isSystemError(error) ? relabel(error, place.shown) : error;
  }
}

const isAtHand = ({ isDirect, isQuick, kind }: Site) =>
  isDirect && isQuick && (kind === "disk" || kind === "memory" || kind === "archive");

const isSmallFile = ({ kind, size, mode, mtimeMs }: ListedName) =>
  kind === "file" && size! <= WHOLE_FILE_LIMIT && mode !== undefined && mtimeMs !== undefined;

/** Finds the runs of one plan. */
export class FileRuns {
  private readonly policy: Policy;
  /** The first source of each run, by the directory that the run goes to. */
  private readonly leaders = new Map<Target, Source[]>();
  /** The steps that have taken the place of a run, by its first source. */
  private readonly unfolded = new Map<Source, Target[]>();

  constructor(policy: Policy) {
    this.policy = policy;
  }

  /**
   * Does what `childrenOf` does, except that a source may stand for a run too. It gives `undefined` for a directory with
   * anything unusual in it. `around` has the `fileId` of each directory and archive that the destination lies in.
   */
  *childrenOf(from: Source, to: Target, around: ReadonlySet<string>): Task<Source[] | undefined> {
    const { move, dereference, select, keeps, createFile, sort } = this.policy;
    const isAround = (source: Source) => around.size > 0 && around.has(fileId(source, source.stats));
    const [site, other] = [from.folder.site, to.folder.site];
    if (move || dereference || select || keeps || createFile || to.existing || to.children!.size > 0) return undefined;
    if (!isAtHand(site) || !isAtHand(other) || (site.kind !== "disk" && other.kind !== "disk")) return undefined;
    if (from.folder.fs.pathUtils.sep !== "/" || isAround(from)) return undefined;
    const names: LookedAt[] | undefined = site.archive
      ? site.archive.listUnchanged(from.path)
      : yield* lookAtChildren(from, around.size > 0);
    if (names === undefined || !canAllHaveTheirNames(names, to.folder)) return undefined;
    if (sort) names.sort((a, b) => (a.name < b.name ? -1 : 1));

    const children: Source[] = [];
    const leaders: Source[] = [];
    for (let at = 0; at < names.length; ) {
      const first = names[at++]!;
      const source = sourceIn(from, first.name, first.stats);
      children.push(source);
      const mayLead = isSmallFile(first) && source.stats.isFile() && !isAround(source);
      const end = mayLead ? endOfRun(names, at, sort === true) : at;
      if (end === at) continue;
      source.run = new FileRun(from, to, names.slice(at, end));
      leaders.push(source);
      at = end;
    }
    this.leaders.set(to, leaders);
    if (mayPause()) yield PAUSE;
    return children;
  }

  /** Says that a directory's own children are planned. Any name that comes later must be compared with all of theirs. */
  seal(directory: Target): void {
    if (this.leaders.has(directory)) directory.unfold = () => this.unfold(directory);
  }

  private unfold(directory: Target): void {
    directory.unfold = undefined;
    for (const source of this.leaders.get(directory)!) {
      const run = source.run!;
      const targets = run.files.map((file) => run.targetOf(file));
      for (const target of targets) directory.children!.set(looseName(target.name), [target]);
      this.unfolded.set(source, targets);
      source.run = undefined;
    }
    this.leaders.delete(directory);
  }

  /** Completes a plan for its last checks, which must see each source that something might replace. */
  settle(steps: Target[], sources: Source[]): void {
    const stores = new Set(steps.filter(({ action }) => action === "replace").map(({ folder }) => folder.store));
    for (const [directory, [first]] of this.leaders)
      if (first && stores.has(first.folder.store)) this.unfold(directory);
    for (const step of this.unfolded.size > 0 ? steps.splice(0) : []) {
      steps.push(step);
      for (const target of this.unfolded.get(step.source!) ?? []) {
        steps.push(target);
        sources.push(target.source!);
      }
    }
  }
}

/** Where the run ends that goes on at `start`. A run keeps an archive's order, unless the names are sorted. */
function endOfRun(names: ListedName[], start: number, isSorted: boolean): number {
  const { mode, modeIsGuess, index } = names[start - 1]!;
  let end = start;
  for (; end < names.length; end++) {
    const file = names[end]!;
    const isNext = isSorted || index === undefined || file.index === index + 1 + end - start;
    if (!isNext || file.mode !== mode || file.modeIsGuess !== modeIsGuess || !isSmallFile(file)) break;
  }
  return end;
}

/** With `mayHold`, a hard link may be the very archive that is being written. */
function* lookAtChildren(from: Source, mayHold: boolean): Task<LookedAt[] | undefined> {
  const found: LookedAt[] = [];
  try {
    const names = from.folder.fs.readdirSync(from.path);
    while (found.length < names.length) {
      if (!lookAtSome(from, names, found, mayHold)) return undefined;
      if (mayPause()) yield PAUSE;
    }
  } catch (error) {
    // The general way meets this failure again, and names the caller's path.
    if (isSystemError(error)) return undefined;
    throw error;
  }
  return found;
}

/** Adds the next few names to `found`. Gives `false` at a mount point, which may lead to another store. */
function lookAtSome(
  { folder: { fs }, path, stats: own }: Source,
  names: string[],
  found: LookedAt[],
  mayHold: boolean,
) {
  const prefix = childPath(path, "");
  for (const name of names.slice(found.length, found.length + NAMES_PER_PAUSE)) {
    const stats = fs.lstatSync((prefix + name) as Path);
    const { size, mode, atimeMs, mtimeMs, ino } = stats;
    if (stats.dev !== own.dev && stats.isDirectory()) return false;
    const kind = stats.isFile() && !(mayHold && stats.nlink > 1) ? "file" : undefined;
    found.push({ name, kind, size, mode, atimeMs, mtimeMs, ino, stats });
  }
  return true;
}

/** Whether the destination takes every name, and no two for one. */
function canAllHaveTheirNames(names: ListedName[], folder: Folder): boolean {
  const taken = new Set<string>();
  try {
    for (const { name } of names) {
      admitName(name, "", folder);
      taken.add(looseName(name));
    }
  } catch {
    return false;
  }
  return taken.size === names.length;
}
