// The fast path of a recursive `rm`: it detaches the top directory, when nobody could observe the difference.

import { detachDirectory } from "../../backend/tree/calls/names.ts";
import { Directory } from "../../backend/tree/inodes.ts";
import { Request } from "../../backend/tree/Request.ts";
import type { Tree } from "../../backend/tree/Tree.ts";
import { walk } from "../../backend/tree/walk.ts";
import { R_OK, W_OK, X_OK } from "../../interface/flags.ts";

/** Whether the user could remove everything under `top`. */
function mayEmpty(tree: Tree, top: Directory): boolean {
  const pending = [top];
  for (const directory of pending) {
    if (directory.fixed || !tree.user.owns(directory) || !tree.user.may(directory, R_OK | W_OK | X_OK)) return false;
    // The children of a lazy directory are yet to be made, with whatever modes the umask gives them.
    if (directory.linkCount === 1) return false;
    for (const child of directory.subdirectories ?? []) pending.push(child);
  }
  return true;
}

/** Removes a whole tree in one step. Returns `false`, having changed nothing, if its names must be removed one by one. */
export function tryRemoveAtOnce(tree: Tree, path: string): boolean {
  // Watchers need an event for each name, open files and hard links need link counts, and a capacity needs sizes.
  if (tree.listener || tree.openFiles.size > 0 || tree.hasHardLinks || Number.isFinite(tree.capacity)) return false;
  const location = walk(tree, path, "entry", "use");
  if (typeof location === "string" || !(location.inode instanceof Directory)) return false;
  if (!mayEmpty(tree, location.inode)) return false;
  detachDirectory(tree, new Request("rmdir", path), true);
  return true;
}
