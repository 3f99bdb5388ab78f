// The names that a transfer writes, as a tree over what is there. A name is only ever looked up in a real directory, or
// in one that the transfer makes. That is why no symlink can lead a write out of the destination.
import type { Path } from "@portafs/ppath";
import { codeOf, systemError } from "../../interface/errors/system.ts";
import { childPath } from "../../interface/path-text.ts";
import { call, statIfPresent, type Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import { withSibling } from "../helpers/staging.ts";
import { type Folders, fileId, folderId, nameId, type Place, placeIn, placeOf, quickly } from "./Folders.ts";
import { admitName, looseName } from "./names.ts";
import type { Policy } from "./policy.ts";
import { labelled, type Source } from "./sources.ts";
import type { TransferEntry, TransferPath } from "./types.ts";

/** One name in the destination. */
export interface Target extends Place {
  name: string;
  /** There is none for a folder that the caller named, which is taken as it is. */
  parent: Target | undefined;
  /** What has the name. */
  existing: Stats | undefined;
  /** What is to have it. A parent that is only made for its children has none. */
  source: Source | undefined;
  action: TransferEntry["action"] | undefined;
  /** If it is or will be a directory, the names in it by their `looseName`. */
  children: Map<string, Target[]> | undefined;
  /** Set if `children` lacks some plain files. It adds at least the one with this `looseName`. */
  unfold: ((loose: string) => unknown) | undefined;
}

/** The `nameId` of what has a target's name. */
export function existingId(target: Target): string {
  return nameId(target, target.existing!, () => fileId(target.parent!, target.parent!.existing!));
}

/** A target that nothing is known of yet. */
export function targetAt(place: Place, name: string, parent: Target | undefined): Target {
  const { folder, inner, path, shown } = place;
  const nothing = undefined;
  return {
    folder,
    inner,
    path,
    shown,
    name,
    parent,
    existing: nothing,
    source: nothing,
    action: nothing,
    children: nothing,
    unfold: nothing,
  };
}

/** Gives one target for each name, however it is reached or spelled. */
export class Targets {
  readonly #folders: Folders;
  readonly #policy: Policy;
  readonly #named = new Map<string, Target>();
  /** The children of each directory that exists, by its `fileId`. */
  readonly #listings = new Map<string, Map<string, Target[]>>();

  constructor(folders: Folders, policy: Policy) {
    this.#folders = folders;
    this.#policy = policy;
  }

  /** A directory that the caller named, and so one that symlinks may lead to. What is missing of it will be made. */
  *directory(given: TransferPath): Task<Target> {
    const { fs, path } = given;
    try {
      const folder = yield* this.#folders.open(given);
      const id = folderId(folder);
      const target = this.#named.get(id) ?? { ...targetAt(placeOf(folder), "", undefined), existing: folder.stats };
      this.#named.set(id, target);
      return this.enter(target);
    } catch (error) {
      const { dirname, basename } = fs.pathUtils;
      if (codeOf(error) !== "ENOENT" || dirname(path) === path || basename(path) === "..") throw error;
      const parent = yield* this.directory({ fs, path: dirname(path) });
      return basename(path) === "." ? parent : yield* this.subdirectory(parent, basename(path), path);
    }
  }

  /** A directory that is needed on the way to something else. */
  *subdirectory(parent: Target, name: string, from: string): Task<Target> {
    const target = yield* this.child(parent, name, from);
    const isInTheWay = target.source ? !target.children : target.existing && !target.existing.isDirectory();
    if (isInTheWay) throw systemError("ENOTDIR", "mkdir", target.shown);
    return this.enter(target);
  }

  /** Makes a target a directory. */
  enter(target: Target): Target {
    if (target.children) return target;
    const id = target.existing?.isDirectory() ? fileId(target, target.existing) : undefined;
    target.children = (id === undefined ? undefined : this.#listings.get(id)) ?? new Map();
    if (id !== undefined) this.#listings.set(id, target.children);
    return target;
  }

  /** The target of a name that needs no look at the destination, as most in a new directory do. */
  newChild(parent: Target, name: string, from: string): Target | undefined {
    if (parent.existing?.isDirectory()) return undefined;
    const loose = looseName(name);
    parent.unfold?.(loose);
    if (parent.children!.has(loose)) return undefined;
    admitName(name, from, parent.folder);
    const target = targetAt(placeIn(parent, name), name, parent);
    parent.children!.set(loose, [target]);
    return target;
  }

  /** The target of a name in a directory. `from` is what messages call the source. */
  *child(parent: Target, name: string, from: string): Task<Target> {
    admitName(name, from, parent.folder);
    const loose = looseName(name);
    parent.unfold?.(loose);
    const twins = parent.children!.get(loose) ?? [];
    const known = twins.find((twin) => twin.name === name);
    if (known) return known;

    const target = targetAt(placeIn(parent, name), name, parent);
    if (parent.existing?.isDirectory()) yield* this.#lookUp(target);
    for (const twin of twins) if (yield* this.#areOneName(twin, target)) return twin;
    parent.children!.set(loose, [...twins, target]);
    return target;
  }

  *#lookUp(target: Target): Task<void> {
    const { folder, path, parent } = target;
    const look = (name: "stat" | "lstat") => labelled(target, quickly(folder, statIfPresent(folder.fs, name, path)));
    target.existing = (this.#policy.dereference ? yield* look("stat") : undefined) ?? (yield* look("lstat"));
    if (!target.existing?.isDirectory()) return;
    // A mount point or a symlink may lead to another store.
    if (target.existing.dev === parent!.existing!.dev && !this.#policy.dereference) return;
    Object.assign(target, placeOf(yield* this.#folders.open({ fs: folder.given.fs, path: target.shown })));
  }

  /** Asks the destination whether it takes two spellings for one name. */
  *#areOneName(a: Target, b: Target): Task<boolean> {
    // Stats with no inode number tell nothing. An unpacking gives such stats to the names that it has written.
    if (a.existing?.ino !== 0 && b.existing?.ino !== 0) {
      if (a.existing && b.existing) return existingId(a) === existingId(b);
      if (a.existing || b.existing) return false;
    }
    let directory = a.parent!;
    while (!directory.existing?.isDirectory()) directory = directory.parent!;
    const { fs, site } = directory.folder;
    if (site.kind === "archive" || this.#policy.dryRun) return false;

    const inside = (parent: Path, name: string) => childPath(parent, name, fs.pathUtils.sep);
    const { atime, mtime } = directory.existing;
    const areOne = yield* withSibling(fs, inside(directory.path, a.name), function* (probe) {
      yield* call(fs, "mkdir", probe);
      yield* call(fs, "mkdir", inside(probe, a.name));
      return (yield* statIfPresent(fs, "lstat", inside(probe, b.name))) !== undefined;
    });
    try {
      yield* call(fs, "utimes", directory.path, atime, mtime);
    } catch {
      // Only its owner may set a directory's times.
    }
    return areOne;
  }
}
