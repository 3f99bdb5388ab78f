// What must hold before a name is added to a directory or taken from it.
import { W_OK, X_OK } from "../../interface/flags.ts";
import { isNameTooLong } from "../../interface/limits.ts";
import type { Directory, Inode } from "./inodes.ts";
import type { Request } from "./Request.ts";
import type { Tree } from "./Tree.ts";
import { S_ISVTX } from "./User.ts";
import type { Location } from "./walk.ts";

export function requireValidName(tree: Tree, request: Request, { inode, name }: Location): void {
  if (inode !== undefined) return;
  if (isNameTooLong(name)) throw request.fail("ENAMETOOLONG");
  if (!tree.allowsName(name)) throw request.fail("ENOENT");
}

export function requireExisting(tree: Tree, request: Request, location: Location): Inode {
  requireValidName(tree, request, location);
  if (location.inode === undefined) throw request.fail("ENOENT");
  return location.inode;
}

export function requireChangeable(tree: Tree, request: Request, directory: Directory): void {
  if (directory.fixed) throw request.fail("EROFS");
  if (!tree.user.may(directory, W_OK | X_OK)) throw request.fail("EACCES");
}

export function requireRemovable(tree: Tree, request: Request, parent: Directory, inode: Inode): void {
  requireChangeable(tree, request, parent);
  if (parent.mode & S_ISVTX && !tree.user.owns(parent) && !tree.user.owns(inode)) throw request.fail("EPERM");
}

/** Checks that a name is free, and may be taken. */
export function requireVacant(tree: Tree, request: Request, location: Location, forDirectory = false): void {
  if (location.inode !== undefined) throw request.fail("EEXIST");
  requireValidName(tree, request, location);
  if (location.slash && !forDirectory) throw request.fail("ENOENT");
  tree.requireWritable(request);
  requireChangeable(tree, request, location.parent);
  tree.requireStorable(request, location.parent, location.name);
}
