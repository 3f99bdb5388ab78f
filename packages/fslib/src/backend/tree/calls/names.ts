// The operations that add, remove and move names. Each makes its checks in the order that Linux does, since that
// decides which error a call that is wrong in two ways gets, and makes all of them before it changes anything.

import { checkDirectoryMode, checkRemoveOptions } from "../../../interface/arguments.ts";
import { S_IFDIR } from "../../../interface/constants.ts";
import { W_OK } from "../../../interface/flags.ts";
import { isPathTooLong } from "../../../interface/limits.ts";
import type { MkdirOptions, RmdirOptions } from "../../../interface/types.ts";
import { Directory, Symlink } from "../inodes.ts";
import { onPath, onPaths, type Request } from "../Request.ts";
import { requireChangeable, requireExisting, requireRemovable, requireVacant, requireValidName } from "../rules.ts";
import type { Tree } from "../Tree.ts";
import { S_ISGID } from "../User.ts";
import { isEntry } from "../walk.ts";

export function mkdir(tree: Tree, path: unknown, options?: MkdirOptions | number | string): void {
  const request = onPath("mkdir", path);
  const mode = checkDirectoryMode(options);
  const location = tree.locate(request, request.path!, "entry");
  const { parent, name } = location;
  requireVacant(tree, request, location, true);
  const attributes = tree.attributes(tree.modeOfNew(S_IFDIR, mode) | (parent.mode & S_ISGID), parent);
  tree.attach(parent, name, new Directory(attributes), attributes.timeMs);
}

export function symlink(tree: Tree, text: unknown, path: unknown): void {
  const request = onPaths("symlink", text, path);
  const target = request.path!;
  if (target === "") throw request.fail("ENOENT");
  if (isPathTooLong(target)) throw request.fail("ENAMETOOLONG");
  const location = tree.locate(request, request.dest!, "entry");
  requireVacant(tree, request, location);
  const attributes = tree.attributes(0o777, location.parent);
  tree.attach(location.parent, location.name, new Symlink(attributes, target), attributes.timeMs);
}

export function link(tree: Tree, existing: unknown, path: unknown): void {
  const request = onPaths("link", existing, path);
  const inode = tree.find(request, "unfollowed");
  const location = tree.locate(request, request.dest!, "entry");
  requireVacant(tree, request, location);
  if (inode instanceof Directory) throw request.fail("EPERM");
  tree.requireOneVolume(request, inode.parent!, location.parent);
  tree.requireHardLinks(request);
  tree.hasHardLinks = true;
  tree.attach(location.parent, location.name, inode);
  tree.noteOwnEvent(inode, "linked");
}

export function unlink(tree: Tree, path: unknown): void {
  const request = onPath("unlink", path);
  const location = tree.locate(request, request.path!, "entry");
  if (!isEntry(location)) throw request.fail("EISDIR");
  tree.requireWritable(request);
  const inode = requireExisting(tree, request, location);
  if (location.slash) throw request.fail(inode instanceof Directory ? "EISDIR" : "ENOTDIR");
  requireRemovable(tree, request, location.parent, inode);
  if (inode instanceof Directory) throw request.fail("EISDIR");
  tree.detach(location.parent, location.name, inode);
  tree.noteOwnEvent(inode, "unlinked");
  tree.collect(inode);
}

export function rmdir(tree: Tree, path: unknown, options?: RmdirOptions): void {
  checkRemoveOptions(options);
  detachDirectory(tree, onPath("rmdir", path), false);
}

/** With `evenIfFull`, what the directory holds is simply forgotten. */
export function detachDirectory(tree: Tree, request: Request, evenIfFull: boolean): void {
  const location = tree.locate(request, request.path!, "entry");
  if (!isEntry(location))
    throw request.fail(location.name === ".." ? "ENOTEMPTY" : location.name === "." ? "EINVAL" : "EBUSY");
  tree.requireWritable(request);
  const inode = requireExisting(tree, request, location);
  requireRemovable(tree, request, location.parent, inode);
  if (!(inode instanceof Directory)) throw request.fail("ENOTDIR");
  tree.requireOneVolume(request, location.parent, location.parent);
  if (!evenIfFull && inode.entries().size > 0) throw request.fail("ENOTEMPTY");
  tree.detach(location.parent, location.name, inode);
  tree.noteOwnEvent(inode, "unlinked");
}

export function rename(tree: Tree, oldPath: unknown, newPath: unknown): void {
  const request = onPaths("rename", oldPath, newPath);
  const from = tree.locate(request, request.path!, "entry");
  const to = tree.locate(request, request.dest!, "entry");
  if (!isEntry(from) || !isEntry(to)) throw request.fail("EBUSY");
  tree.requireOneVolume(request, from.parent, to.parent);
  tree.requireWritable(request);
  const moved = requireExisting(tree, request, from);
  requireValidName(tree, request, to);

  const movesDirectory = moved instanceof Directory;
  if (!movesDirectory && (from.slash || to.slash)) throw request.fail("ENOTDIR");
  if (movesDirectory && moved.contains(to.parent)) throw request.fail("EINVAL");
  if (to.inode instanceof Directory && to.inode.contains(from.parent)) throw request.fail("ENOTEMPTY");

  const respells = from.parent === to.parent && from.name === to.name && to.spelled !== to.name;
  if (to.inode === moved && !respells) return;
  const replaced = respells ? undefined : to.inode;

  requireRemovable(tree, request, from.parent, moved);
  if (replaced === undefined) {
    requireChangeable(tree, request, to.parent);
    tree.requireStorable(request, to.parent, to.spelled);
  } else {
    requireRemovable(tree, request, to.parent, replaced);
    if (movesDirectory !== replaced instanceof Directory) throw request.fail(movesDirectory ? "ENOTDIR" : "EISDIR");
  }
  // Its `..` entry changes.
  if (movesDirectory && from.parent !== to.parent && !tree.user.may(moved, W_OK)) throw request.fail("EACCES");
  if (replaced instanceof Directory && replaced.entries().size > 0) throw request.fail("ENOTEMPTY");

  // Listing may fail in a directory that is filled on demand, and must do so before the old name is gone.
  to.parent.entries();
  tree.detach(from.parent, from.name, moved);
  if (replaced !== undefined) {
    tree.detach(to.parent, to.name, replaced);
    tree.noteOwnEvent(replaced, "unlinked");
    tree.collect(replaced);
  }
  tree.attach(to.parent, to.spelled, moved);
  tree.noteOwnEvent(moved, "moved");
}
