import type { PortablePath } from "@portafs/ppath";
import { childPath } from "../../interface/path-text.ts";
import { Call, call, type Task } from "../../interface/task.ts";
import type { BigIntStats, Stats } from "../../interface/types.ts";
import { type Entry, type Layer, type MergedTree, statsOf } from "./MergedTree.ts";

/** A lower file, whose device and inode number its copy keeps. */
export interface Origin {
  readonly dev: number;
  readonly ino: number;
  /** How many of its names have been neither copied up nor removed. */
  lowerNames: number;
  /** A private hard link to the copy, through which those names reach it. They cannot be searched for in advance. */
  indexPath?: PortablePath | undefined;
  /** A directory's `nlink`, which counts the subdirectories of both layers. 1 says that they are not counted. */
  links?: number;
}

const idOf = ({ dev, ino }: Stats | Origin) => `${dev}-${ino}`;

/** Whether a file has several names. */
export const isHardLinked = (stats: Stats): boolean => stats.nlink > 1 && !stats.isDirectory();

/** Keeps inode numbers, link counts and hard links the same across a copy-up. */
export class Inodes {
  /** Index links that no name needs any more, for `CopyUp` to delete. */
  readonly unusedLinks: PortablePath[] = [];
  private readonly tree: MergedTree;
  private readonly byCopy = new Map<string, Origin>();
  /** Holds only files with several names, and only once one of those has been changed or opened. */
  private readonly byOriginal = new Map<string, Origin>();

  constructor(tree: MergedTree) {
    this.tree = tree;
  }

  /** The layer and path that hold an entry's content and attributes. */
  backing(entry: Entry): [Layer, PortablePath] {
    const upperPath = entry.upper ? entry.path : this.knownOrigin(entry)?.indexPath;
    if (upperPath) return [this.tree.upper, upperPath];
    const path = entry.lowerPath!;
    return [this.tree.lower, entry.lower!.isDirectory() ? childPath(path, "") : path];
  }

  private knownOrigin({ upper, lower }: Entry): Origin | undefined {
    return upper ? this.byCopy.get(idOf(upper)) : this.byOriginal.get(idOf(lower!));
  }

  /** An entry's origin. Only a file that began in the upper layer has none. */
  origin(entry: Entry): Origin | undefined {
    const known = this.knownOrigin(entry);
    if (known || entry.upper) return known;
    const lower = entry.lower!;
    const origin: Origin = { dev: lower.dev, ino: lower.ino, lowerNames: isHardLinked(lower) ? lower.nlink : 1 };
    if (lower.isDirectory()) origin.links = lower.nlink;
    if (isHardLinked(lower)) this.byOriginal.set(idOf(lower), origin);
    return origin;
  }

  /** An entry's stats in the merged tree. Without `bigint`, it changes and returns the entry's own stats object. */
  *stat(entry: Entry, bigint = false): Task<Stats | BigIntStats> {
    const [layer, path] = this.backing(entry);
    const origin = this.knownOrigin(entry);
    const isFresh = !bigint && entry.parent && (entry.upper || layer === this.tree.lower);
    const stats = isFresh ? statsOf(entry)! : ((yield new Call(layer, "lstat", [path, { bigint }])) as BigIntStats);
    // Both layers had this directory from the start, so nobody has counted its subdirectories.
    if (entry.upper && entry.lower && !origin) stats.nlink = bigint ? 1n : 1;
    return this.mergeStats(stats, layer, origin);
  }

  /** Gives a layer's stats the identity and link count that the file has in the merged tree. */
  mergeStats<S extends Stats | BigIntStats>(stats: S, layer: Layer, origin: Origin | undefined): S {
    if (origin === undefined) return stats;
    const isCopy = layer === this.tree.upper;
    const upperNames = isCopy ? Number(stats.nlink) - (origin.indexPath ? 1 : 0) : 0;
    const convert = typeof stats.ino === "bigint" ? BigInt : Number;
    stats.nlink = convert(origin.links ?? upperNames + origin.lowerNames);
    return isCopy ? Object.assign(stats, { dev: convert(origin.dev), ino: convert(origin.ino) }) : stats;
  }

  /** Records that an entry has been copied up. */
  copied(entry: Entry, copy: Stats, origin: Origin): void {
    this.dropLowerName(origin);
    entry.upper = copy;
    if (!copy.isDirectory()) entry.lower = undefined;
    if (copy.ino !== 0) this.byCopy.set(idOf(copy), origin);
  }

  /** Records that a directory gained or lost a subdirectory. */
  countSubdirectory(parent: Entry, change: 1 | -1): void {
    const origin = this.knownOrigin(parent);
    if (origin?.links && origin.links > 1) origin.links += change;
  }

  /** Returns the function that records the removal of a name. */
  *planRemoval(entry: Entry): Task<() => void> {
    const origin = this.origin(entry);
    if (origin === undefined) return () => {};
    const [layer, path] = this.backing(entry);
    const copy = layer === this.tree.upper ? yield* call(layer, "lstat", path) : undefined;
    return () => {
      if (!entry.upper) this.dropLowerName(origin);
      if (origin.links) origin.links = 0;
      // The upper layer may give the number of a deleted file to a new one.
      if (copy && (copy.isDirectory() || (copy.nlink === 1 && !origin.indexPath))) this.byCopy.delete(idOf(copy));
    };
  }

  /** Forgets every copy, once the upper layer is empty. */
  clear(): void {
    this.byCopy.clear();
    this.byOriginal.clear();
    this.unusedLinks.length = 0;
  }

  private dropLowerName(origin: Origin): void {
    if (--origin.lowerNames > 0) return;
    this.byOriginal.delete(idOf(origin));
    if (origin.indexPath) this.unusedLinks.push(origin.indexPath);
    origin.indexPath = undefined;
  }
}
