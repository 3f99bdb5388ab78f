// The operations that change an inode's mode, owner or times, whether it was reached by path or by descriptor.
import { Directory, type Inode } from "./inodes.ts";
import type { Request } from "./Request.ts";
import { dropSetIdBits, type Tree } from "./Tree.ts";
import { S_ISGID } from "./User.ts";

function requireOwner(tree: Tree, request: Request, inode: Inode): void {
  tree.requireWritable(request);
  if (!tree.user.owns(inode)) throw request.fail("EPERM");
}

export function setMode(tree: Tree, request: Request, inode: Inode, mode: number): void {
  requireOwner(tree, request, inode);
  tree.changeMode(inode, tree.user.isIn(inode.gid) ? mode : mode & ~S_ISGID);
}

export function setOwner(tree: Tree, request: Request, inode: Inode, uid: number, gid: number): void {
  tree.requireWritable(request);
  if (uid !== -1 || gid !== -1) requireOwner(tree, request, inode);
  const givesAway = uid !== -1 && uid !== inode.uid && !tree.user.mayGiveAway();
  if (givesAway || (gid !== -1 && gid !== inode.gid && !tree.user.isIn(gid))) throw request.fail("EPERM");
  if (!(inode instanceof Directory)) dropSetIdBits(inode, tree.user);
  if (uid !== -1) inode.uid = uid;
  if (gid !== -1) inode.gid = gid;
  tree.noteChange(inode);
}

/** Node passes times on to the microsecond. */
const toMicrosecond = (milliseconds: number) => Math.round(milliseconds * 1000) / 1000;

export function setTimes(tree: Tree, request: Request, inode: Inode, atimeMs: number, mtimeMs: number): void {
  if (!Number.isFinite(atimeMs) || !Number.isFinite(mtimeMs)) throw request.fail("EINVAL");
  requireOwner(tree, request, inode);
  inode.atimeMs = toMicrosecond(atimeMs);
  inode.mtimeMs = toMicrosecond(mtimeMs);
  inode.timeWasGiven = true;
  tree.noteChange(inode);
}
