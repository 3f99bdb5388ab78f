import { Directory, File, type Inode, Symlink } from "../../backend/tree/inodes.ts";
import { piecesOf } from "../../backend/tree/pages.ts";
import type { Tree } from "../../backend/tree/Tree.ts";

const FORMAT = "portafs-snapshot";
const VERSION = 1;
const NUMBERS = ["uid", "gid", "atimeMs", "mtimeMs", "ctimeMs", "birthtimeMs"] as const;

/** One name in a snapshot. A later name of a hard-linked file holds only the path of the first. */
export type SnapshotEntry = { path: string } & (
  | { type: "link"; existing: string }
  | (Record<(typeof NUMBERS)[number] | "mode", number> &
      ({ type: "directory" } | { type: "symlink"; target: string } | { type: "file"; base64: string[] }))
);

/** A whole `MemoryFS`, in a form that survives `JSON.stringify`. A directory comes before what it holds. */
export interface Snapshot {
  format: typeof FORMAT;
  version: typeof VERSION;
  entries: SnapshotEntry[];
}

/** Records every inode of a tree, breadth first. */
export function takeSnapshot(tree: Tree): Snapshot {
  const entries: SnapshotEntry[] = [];
  const firstPaths = new Map<Inode, string>();
  const pending: [string, Inode][] = [["/", tree.root]];
  for (const [path, inode] of pending) {
    const existing = firstPaths.get(inode);
    if (existing !== undefined) {
      entries.push({ path, type: "link", existing });
      continue;
    }
    firstPaths.set(inode, path);

    const { uid, gid, atimeMs, mtimeMs, ctimeMs, birthtimeMs } = inode;
    const common = { path, mode: inode.mode & 0o7777, uid, gid, atimeMs, mtimeMs, ctimeMs, birthtimeMs };
    if (inode instanceof File) {
      // In pieces, since a file can be larger than a string.
      const base64 = Array.from(piecesOf(inode.content), (piece) => piece.toString("base64"));
      entries.push({ ...common, type: "file", base64 });
    } else if (inode instanceof Symlink) {
      entries.push({ ...common, type: "symlink", target: inode.target });
    } else {
      entries.push({ ...common, type: "directory" });
      for (const [name, child] of inode.entries()) pending.push([`${path === "/" ? "" : path}/${name}`, child]);
    }
  }
  return { format: FORMAT, version: VERSION, entries };
}

function invalid(reason: string): Error {
  return Object.assign(new TypeError(`Cannot restore the snapshot: ${reason}`), { code: "ERR_INVALID_SNAPSHOT" });
}

function inodeOf(tree: Tree, entry: SnapshotEntry, earlier: Map<string, Inode>): Inode {
  if (entry.type === "link") {
    const inode = earlier.get(entry.existing);
    if (inode === undefined || inode instanceof Directory) throw invalid(`${entry.path} links to no earlier file`);
    return inode;
  }
  const missing = [...NUMBERS, "mode" as const].find((field) => !Number.isFinite(entry[field]));
  if (missing) throw invalid(`${entry.path} has no number for ${missing}`);

  const inode = typedInodeOf(tree, entry);
  for (const field of NUMBERS) inode[field] = entry[field];
  return inode;
}

function typedInodeOf(tree: Tree, entry: Exclude<SnapshotEntry, { type: "link" }>): Inode {
  const attributes = tree.attributes(entry.mode & 0o7777);
  if (entry.type === "directory") return new Directory(attributes);
  if (entry.type === "symlink" && typeof entry.target === "string") return new Symlink(attributes, entry.target);
  if (entry.type !== "file" || !Array.isArray(entry.base64)) throw invalid(`${entry.path} is of no known type`);

  const content = tree.createContent();
  for (const text of entry.base64) {
    const piece = Buffer.from(String(text), "base64");
    if (piece.toString("base64") !== text) throw invalid(`the content of ${entry.path} is not base64`);
    content.write(piece, content.size);
  }
  const file = new File(attributes, content);
  file.charged = content.size;
  return file;
}

/** Builds a snapshot's inodes without attaching them to `tree`, so that a bad snapshot changes nothing. */
export function readSnapshot(tree: Tree, snapshot: Snapshot): { root: Directory; bytes: number } {
  if (snapshot?.format !== FORMAT || !Array.isArray(snapshot.entries)) throw invalid("this is not a portafs snapshot");
  if (snapshot.version !== VERSION)
    throw invalid(`its version is ${snapshot.version}; this portafs reads version ${VERSION}`);

  const inodes = new Map<string, Inode>();
  let bytes = 0;
  for (const entry of snapshot.entries) {
    const path = entry?.path;
    if (typeof path !== "string" || inodes.has(path)) throw invalid(`the path ${path} is missing or repeated`);
    const inode = inodeOf(tree, entry, inodes);
    if (entry.type === "file") bytes += (inode as File).charged;
    if (path !== "/") {
      const slash = path.lastIndexOf("/");
      const [parent, name] = [inodes.get(path.slice(0, slash) || "/"), path.slice(slash + 1)];
      if (slash < 0 || /^\.{0,2}$|\0/.test(name)) throw invalid(`${path} is not a plain absolute path`);
      if (!(parent instanceof Directory) || parent.get(name) || parent.respell(name, tree.foldName))
        throw invalid(`${path} has no place in an earlier directory`);
      parent.add(name, inode);
    }
    inodes.set(path, inode);
  }
  const root = inodes.get("/");
  if (!(root instanceof Directory)) throw invalid("it has no root directory");
  return { root, bytes };
}
