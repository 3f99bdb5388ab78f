import type { Stats } from "../../interface/types.ts";
import { placeIn } from "./Folders.ts";
import { looseName } from "./names.ts";
import { type Target, targetAt } from "./Targets.ts";

/** A file that was made under a free name in a new directory. It gets a target only if a later entry concerns it. */
export interface PlainFile {
  /** In the archive. */
  path: string;
  name: string;
  parent: Target;
  size: number;
  mode: number | undefined;
  target: Target | undefined;
}

/** The files and symlinks that an unpacking has written. */
export class Unpacked {
  /** By their paths in the archive. A hard link may name only these. */
  private readonly byPath = new Map<string, Target | PlainFile>();
  /** For each target, the path that it was written for. */
  private readonly owners = new Map<Target, string>();
  /** The plain files of each directory, by their `looseName`. */
  private readonly plainFiles = new Map<Target, Map<string, PlainFile>>();
  private readonly statsOf: (file: PlainFile) => Stats;

  constructor(statsOf: (file: PlainFile) => Stats) {
    this.statsOf = statsOf;
  }

  add(target: Target, path: string, stats: Stats): void {
    target.existing = stats;
    this.byPath.set(path, target);
    this.owners.set(target, path);
  }

  /** The plain files in a directory. `addPlainFile` must be told of each new one. */
  plainFilesIn(directory: Target): ReadonlyMap<string, PlainFile> {
    const known = this.plainFiles.get(directory);
    if (known) return known;
    const files = new Map<string, PlainFile>();
    this.plainFiles.set(directory, files);
    directory.unfold = (loose) => files.has(loose) && this.targetOf(files.get(loose)!);
    return files;
  }

  addPlainFile(file: PlainFile, loose: string): void {
    this.plainFiles.get(file.parent)!.set(loose, file);
    this.byPath.set(file.path, file);
  }

  targetOf(file: PlainFile): Target {
    if (file.target) return file.target;
    const { parent, name } = file;
    const target = targetAt(placeIn(parent, name), name, parent);
    target.existing = this.statsOf(file);
    parent.children!.set(looseName(name), [target]);
    this.owners.set(target, file.path);
    file.target = target;
    return target;
  }

  /** What was written for a path in the archive. */
  at(path: string): Target | undefined {
    const found = this.byPath.get(path);
    return found && "target" in found ? this.targetOf(found) : found;
  }

  /** Says that a later entry has this path, so that a hard link no longer means what was written for it. */
  forget(path: string): void {
    this.byPath.delete(path);
  }

  ownerOf(target: Target): string | undefined {
    return this.owners.get(target);
  }
}
