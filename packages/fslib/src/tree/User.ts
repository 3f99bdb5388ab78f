import { R_OK, W_OK, X_OK } from "../interface/flags.ts";
import { Directory, type Inode } from "./inodes.ts";

export const S_ISUID = 0o4000;
export const S_ISGID = 0o2000;
export const S_ISVTX = 0o1000;
export const S_IXGRP = 0o010;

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
