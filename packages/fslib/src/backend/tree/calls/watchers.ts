import { type PortablePath, ppath } from "@portafs/ppath";
import { QueuedWatcher } from "../../../base/watching/QueuedWatcher.ts";
import { R_OK } from "../../../interface/flags.ts";
import type { WatchCallback, Watcher, WatchOptions } from "../../../interface/types.ts";
import { Directory, File, type Inode } from "../inodes.ts";
import { onPath } from "../Request.ts";
import type { ChangeKind, ChangeListener, OwnEvent, Tree } from "../Tree.ts";

/** Like inotify, a watcher follows the inode and not the name. */
type TreeWatcher = QueuedWatcher & { readonly ownName: string };

class Watchers implements ChangeListener {
  readonly byInode = new Map<Inode, Set<TreeWatcher>>();

  /** The events are those that Node makes of inotify's. */
  happenedTo(inode: Inode, event: OwnEvent): void {
    const isFile = inode instanceof File;
    const isGone = event === "unlinked" && (!isFile || (inode.links === 0 && inode.descriptors === 0));
    for (const watcher of this.byInode.get(inode) ?? []) {
      if (isFile && event !== "moved") watcher.report("change", watcher.ownName);
      if (isGone || event === "moved") watcher.report("rename", watcher.ownName);
      // The end of the watch is an event of its own.
      if (isGone) watcher.report("rename", watcher.ownName, true);
    }
  }

  changed(given: ChangeKind, inode: Inode, parent: Directory | undefined, name: string): void {
    // Node takes inotify's mark for a directory as a sign of a rename.
    const kind = inode instanceof Directory ? "rename" : given;
    if (given === "change") for (const watcher of this.byInode.get(inode) ?? []) watcher.report(kind, watcher.ownName);
    let relative = name;
    for (let directory = parent; directory !== undefined; directory = directory.parent) {
      for (const watcher of this.byInode.get(directory) ?? []) {
        if (directory === parent || watcher.recursive) watcher.report(kind, relative);
      }
      relative = `${directory.name}/${relative}`;
    }
  }
}

export function watch(
  tree: Tree,
  path: unknown,
  second?: WatchOptions | WatchCallback,
  third?: WatchCallback,
): Watcher {
  const [options, listener] = typeof second === "function" ? [undefined, second] : [second, third];
  const request = onPath("watch", path);
  const inode = tree.find(request, "followed");
  if (!tree.user.may(inode, R_OK)) throw request.fail("EACCES");

  const watchers = tree.listener instanceof Watchers ? tree.listener : new Watchers();
  const ofInode = watchers.byInode.get(inode) ?? new Set();
  const forget = () => {
    ofInode.delete(watcher);
    if (ofInode.size === 0) watchers.byInode.delete(inode);
    if (watchers.byInode.size === 0) tree.listener = undefined;
  };
  const ownName = ppath.basename(request.path as PortablePath);
  const watcher: TreeWatcher = Object.assign(new QueuedWatcher(options, listener, forget), { ownName });
  watchers.byInode.set(inode, ofInode.add(watcher));
  tree.listener = watchers;
  return watcher;
}

/** Closes every watcher of a tree that is going away. */
export function closeWatchers(tree: Tree): void {
  if (!(tree.listener instanceof Watchers)) return;
  for (const watchers of tree.listener.byInode.values()) for (const watcher of watchers) watcher.close();
}
