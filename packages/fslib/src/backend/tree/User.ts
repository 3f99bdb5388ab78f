import { R_OK, W_OK, X_OK } from "../../interface/flags.ts";
import { Directory, type Inode } from "./inodes.ts";

export const S_ISUID = 0o4000;
export const S_ISGID = 0o2000;
export const S_ISVTX = 0o1000;
export const S_IXGRP = 0o010;
const OPEN_TO_ALL = S_ISVTX | 0o002;

/** Whose rights a tree's calls have. User 0 passes every check, as root does. */
export class User {
  readonly uid: number;
  readonly gid: number;
  private readonly groups: readonly number[];

  constructor(uid: number, gid: number, groups: readonly number[] = []) {
    this.uid = uid;
    this.gid = gid;
    this.groups = groups;
  }

  static ofProcess(): User {
    return new User(process.geteuid?.() ?? 0, process.getegid?.() ?? 0, process.getgroups?.());
  }

  /** `wanted` is a mask of `R_OK`, `W_OK` and `X_OK`. */
  may(inode: Inode, wanted: number): boolean {
    if (this.uid === 0) return (wanted & X_OK) === 0 || (inode.mode & 0o111) !== 0 || inode instanceof Directory;
    const shift = inode.uid === this.uid ? 6 : this.isIn(inode.gid) ? 3 : 0;
    return (wanted & ~(inode.mode >> shift) & (R_OK | W_OK | X_OK)) === 0;
  }

  owns(inode: Inode): boolean {
    return this.uid === 0 || inode.uid === this.uid;
  }

  /** Whether a stranger left the inode in a directory like `/tmp`. Root is no exception. */
  distrusts({ uid }: Inode, parent: Directory): boolean {
    return (parent.mode & OPEN_TO_ALL) === OPEN_TO_ALL && uid !== this.uid && uid !== parent.uid;
  }

  mayGiveAway(): boolean {
    return this.uid === 0;
  }

  /** What Linux takes from the mode of a file that changes hands, or that anyone but root writes to. */
  setIdBitsLost({ mode, gid }: Inode): number {
    return mode & (mode & S_IXGRP || !this.isIn(gid) ? S_ISUID | S_ISGID : S_ISUID);
  }

  isIn(gid: number): boolean {
    return this.uid === 0 || gid === this.gid || this.groups.includes(gid);
  }
}
