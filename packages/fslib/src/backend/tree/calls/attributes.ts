// The operations that change an inode's mode, owner or times, whether it was reached by path or by descriptor.

import { checkMode, checkOwner, checkTime } from "../../../interface/arguments.ts";
import type { LastSegment, Operation } from "../../../interface/operations.ts";
import { Directory, type Inode, Symlink } from "../inodes.ts";
import { onPath, Request } from "../Request.ts";
import type { Tree } from "../Tree.ts";
import { S_ISGID } from "../User.ts";

/** `chmod`, `chown` and `utimes` each come by path, by unfollowed path and by descriptor; the table knows which is which. */
export function changeAttributes(
  tree: Tree,
  operation: Operation,
  file: unknown,
  first: unknown,
  second: unknown,
): void {
  const { name, syscall, operands } = operation;
  const request = operands[0] === "descriptor" ? new Request(syscall) : onPath(syscall, file);
  const find = () =>
    request.path === undefined ? tree.openFile(file, syscall).inode : tree.find(request, operands[0] as LastSegment);

  // Bad arguments are refused before a missing file is.
  if (name.endsWith("chmod")) {
    const mode = checkMode(first);
    const inode = find();
    if (name === "lchmod" && inode instanceof Symlink && !tree.hasSymlinkModes) throw request.fail("ENOTSUP");
    setMode(tree, request, inode, mode);
  } else if (name.endsWith("chown")) {
    const [uid, gid] = [checkOwner(first, "uid"), checkOwner(second, "gid")];
    setOwner(tree, request, find(), uid, gid);
  } else {
    const [atimeMs, mtimeMs] = [checkTime(first, "atime"), checkTime(second, "mtime")];
    setTimes(tree, request, find(), atimeMs, mtimeMs);
  }
}

function requireOwner(tree: Tree, request: Request, inode: Inode): void {
  tree.requireWritable(request);
  if (!tree.user.owns(inode)) throw request.fail("EPERM");
}

export function setMode(tree: Tree, request: Request, inode: Inode, mode: number): void {
  requireOwner(tree, request, inode);
  tree.changeMode(inode, tree.user.isIn(inode.gid) ? mode : mode & ~S_ISGID);
}

function setOwner(tree: Tree, request: Request, inode: Inode, uid: number, gid: number): void {
  tree.requireWritable(request);
  const lostBits = inode instanceof Directory ? 0 : tree.user.setIdBitsLost(inode);
  if (uid !== -1 || gid !== -1 || lostBits !== 0) requireOwner(tree, request, inode);
  const givesAway = uid !== -1 && uid !== inode.uid && !tree.user.mayGiveAway();
  if (givesAway || (gid !== -1 && gid !== inode.gid && !tree.user.isIn(gid))) throw request.fail("EPERM");
  inode.mode &= ~lostBits;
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
