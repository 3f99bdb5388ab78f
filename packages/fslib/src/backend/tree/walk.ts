import type { ErrorCode } from "../../interface/errors/system.ts";
import { X_OK } from "../../interface/flags.ts";
import { isNameTooLong, isPathTooLong, MAX_SYMLINKS } from "../../interface/limits.ts";
import type { LastSegment } from "../../interface/operations.ts";
import { Directory, type Inode, Symlink } from "./inodes.ts";
import type { Tree } from "./Tree.ts";

const SLASH = 0x2f;

/** Where a path leads. Everything before the last segment exists. */
export interface Location {
  parent: Directory;
  /** The last segment, as stored if it exists. It may be `.` or `..`, and is empty for the root. */
  name: string;
  /** The last segment as the caller spelled it. */
  spelled: string;
  inode: Inode | undefined;
  /** Whether a slash follows the last segment. */
  slash: boolean;
}

/** Whether the location is an entry of its directory, and not `.`, `..` or the root. */
export const isEntry = ({ name }: Location): boolean => name !== "" && name !== "." && name !== "..";

/** What a walk is for. To `look` is to read at once and keep nothing; to `create` is to open with `O_CREAT`. */
export type Purpose = "look" | "use" | "create";

/**
 * Resolves a path as Linux does. A failure is returned, not thrown, since most are probes that need no `Error`.
 * For an `entry`, a last segment that is too long is left for the operation to refuse in its turn.
 */
export function walk(tree: Tree, path: string, last: LastSegment, purpose: Purpose): Location | ErrorCode {
  if (path === "") return "ENOENT";
  if (isPathTooLong(path)) return "ENAMETOOLONG";

  let rest = tree.absolute(path);
  let parent = tree.root;
  let start = 0;
  let links = 0;

  for (;;) {
    while (start < rest.length && rest.charCodeAt(start) === SLASH) start++;
    if (start === rest.length) return { parent, name: "", spelled: "", inode: parent, slash: true };
    if (tree.user.uid !== 0 && !tree.user.may(parent, X_OK)) return "EACCES";

    let end = rest.indexOf("/", start);
    if (end === -1) end = rest.length;
    let next = end;
    while (next < rest.length && rest.charCodeAt(next) === SLASH) next++;
    const isLast = next === rest.length;
    const slash = next > end;

    const spelled = rest.slice(start, end);
    let name = spelled;
    let inode: Inode | undefined;
    if (name.length <= 2 && (name === "." || name === "..")) {
      inode = name === "." ? parent : (parent.parent ?? parent);
    } else {
      if (isLast && slash && purpose === "create") return "EISDIR";
      inode = parent.get(name, purpose === "look");
      if (inode === undefined) {
        const stored = parent.respell(name, tree.foldName);
        if (stored !== undefined) inode = parent.get(stored);
        if (inode !== undefined) name = stored!;
        else if (!(isLast && last === "entry") && isNameTooLong(name)) return "ENAMETOOLONG";
      }
    }

    if (inode instanceof Directory) {
      if (isLast) return { parent, name, spelled, inode, slash };
      parent = inode;
      start = next;
    } else if (inode instanceof Symlink && (!isLast || last === "followed" || (last === "unfollowed" && slash))) {
      if (++links > MAX_SYMLINKS) return "ELOOP";
      if (inode.target === "") return "ENOENT";
      const target = tree.targetPath(inode.target);
      if (target.charCodeAt(0) === SLASH) parent = tree.root;
      rest = target + rest.slice(end);
      start = 0;
    } else if (!isLast) {
      return inode === undefined ? "ENOENT" : "ENOTDIR";
    } else {
      return slash && inode !== undefined && last !== "entry" ? "ENOTDIR" : { parent, name, spelled, inode, slash };
    }
  }
}
