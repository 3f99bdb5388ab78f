import type { PortablePath } from "@portafs/ppath";
import { checksumFile } from "../../base/helpers/contents.ts";
import { childPath } from "../../interface/path-text.ts";
import { sortNames } from "../../interface/results.ts";
import { call, statIfPresent, type Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import { statAsDirectory } from "../lookup.ts";
import { type Entry, statsOf } from "./MergedTree.ts";
import type { OverlayState } from "./OverlayState.ts";

/** One difference between an overlay and its lower layer. */
export interface OverlayChange {
  /** `modified` is another type, mode, content or link target. A deleted directory stands for all that was in it. */
  kind: "added" | "modified" | "deleted";
  path: PortablePath;
}

/** Looks only where something was touched, so the cost does not depend on the size of the lower layer. */
export function* listChanges({ tree, inodes }: OverlayState): Task<OverlayChange[]> {
  const { lower, upper } = tree;
  const changes: OverlayChange[] = [];

  function* isModified(entry: Entry, before: Stats): Task<boolean> {
    const [layer, path] = inodes.backing(entry);
    const now = yield* call(layer, "lstat", path);
    if (now.isSymbolicLink()) {
      return !before.isSymbolicLink() || (yield* tree.readLink(entry)) !== (yield* call(lower, "readlink", entry.path));
    }
    if (now.mode !== before.mode) return true;
    if (!now.isFile()) return false;
    if (now.size !== before.size) return true;
    return (yield* checksumFile(layer, path, "sha256")) !== (yield* checksumFile(lower, entry.path, "sha256"));
  }

  function* visit(entry: Entry, original: Stats | undefined): Task<void> {
    const { path } = entry;
    const now = statsOf(entry);
    const isArchive = original?.isFile() && entry.lower?.isDirectory();
    const before = (isArchive && (yield* statAsDirectory(lower, path))) || original;
    if (now && !before) changes.push({ kind: "added", path });
    else if (before && !now) changes.push({ kind: "deleted", path });
    else if (before && (yield* isModified(entry, before))) changes.push({ kind: "modified", path });
    if (now?.isDirectory()) yield* visitChildren(entry, before?.isDirectory() === true);
  }

  function* visitChildren(directory: Entry, wasDirectory: boolean): Task<void> {
    const { path, redirect } = directory;
    const isInPlace = wasDirectory && directory.lower && directory.lowerPath === path;
    const names = new Set<string>(isInPlace ? redirect?.children.keys() : (yield* tree.list(directory)).keys());
    if (isInPlace ? directory.upper : wasDirectory) {
      for (const name of yield* call(isInPlace ? upper : lower, "readdir", childPath(path, ""))) names.add(name);
    }
    for (const name of sortNames([...names])) {
      if (name.startsWith(tree.privatePrefix)) continue;
      const child = yield* tree.child(directory, name);
      yield* visit(child, wasDirectory ? yield* statIfPresent(lower, "lstat", child.path) : undefined);
    }
  }

  yield* visitChildren(yield* tree.root(), true);
  return changes;
}
