import { EventEmitter } from "node:events";
import { posix } from "node:path";
import { encodeName } from "../derived/directories.ts";
import { checkBoolean, checkOptions } from "../interface/arguments.ts";
import type { WatchCallback, Watcher, WatchOptions } from "../interface/types.ts";
import type { Directory, Inode } from "./inodes.ts";
import type { Request } from "./Request.ts";
import type { ChangeKind, ChangeListener, Tree } from "./Tree.ts";

const LONGEST_TIMER = 2 ** 31 - 1;

/** Like inotify, a watcher follows the inode and not the name, and merges an event with its undelivered twin. */
class TreeWatcher extends EventEmitter {
  readonly ownName: string;
  readonly recursive: boolean;
  private readonly encoding: string | undefined;
  /** Stands for the handle that keeps the process alive while a real watcher is open. */
  private readonly handle = setInterval(() => {}, LONGEST_TIMER);
  private queue: [ChangeKind, string][] = [];
  private onClose: (() => void) | undefined;

  constructor(ownName: string, recursive: boolean, encoding: string | undefined, onClose: () => void) {
    super();
    this.ownName = ownName;
    this.recursive = recursive;
    this.encoding = encoding;
    this.onClose = onClose;
  }

  report(kind: ChangeKind, name: string): void {
    const last = this.queue.at(-1);
    if (last === undefined) setImmediate(() => this.deliver());
    else if (last[0] === kind && last[1] === name) return;
    this.queue.push([kind, name]);
  }

  private deliver(): void {
    for (const [kind, name] of this.queue.splice(0)) {
      if (this.onClose) this.emit("change", kind, encodeName(name, this.encoding));
    }
  }

  close(): void {
    if (this.onClose === undefined) return;
    this.onClose();
    this.onClose = undefined;
    clearInterval(this.handle);
    process.nextTick(() => this.emit("close"));
  }

  ref(): this {
    this.handle.ref();
    return this;
  }

  unref(): this {
    this.handle.unref();
    return this;
  }
}

class Watchers implements ChangeListener {
  readonly byInode = new Map<Inode, Set<TreeWatcher>>();

  changed(kind: ChangeKind, inode: Inode, parent: Directory | undefined, name: string): void {
    for (const watcher of this.byInode.get(inode) ?? []) watcher.report(kind, watcher.ownName);
    let relative = name;
    for (let directory = parent; directory !== undefined; directory = directory.parent) {
      for (const watcher of this.byInode.get(directory) ?? []) {
        if (directory === parent || watcher.recursive) watcher.report(kind, relative);
      }
      relative = `${directory.name}/${relative}`;
    }
  }
}

export function watchTree(
  tree: Tree,
  request: Request,
  options: WatchOptions | undefined,
  listener: WatchCallback | undefined,
): Watcher {
  const { persistent, recursive, encoding, signal } = checkOptions(options);
  const isRecursive = checkBoolean(recursive, "options.recursive");
  const inode = tree.find(request, "followed");

  const watchers = tree.listener instanceof Watchers ? tree.listener : new Watchers();
  const ofInode = watchers.byInode.get(inode) ?? new Set();
  const abort = () => watcher.close();
  const watcher: TreeWatcher = new TreeWatcher(posix.basename(request.path!), isRecursive, encoding, () => {
    signal?.removeEventListener("abort", abort);
    ofInode.delete(watcher);
    if (ofInode.size === 0) watchers.byInode.delete(inode);
    if (watchers.byInode.size === 0) tree.listener = undefined;
  });
  watchers.byInode.set(inode, ofInode.add(watcher));
  tree.listener = watchers;

  if (persistent === false) watcher.unref();
  if (listener) watcher.on("change", listener);
  if (signal?.aborted) process.nextTick(abort);
  else signal?.addEventListener("abort", abort);
  return watcher;
}

/** Closes every watcher of a tree that is going away. */
export function closeWatchers(tree: Tree): void {
  if (!(tree.listener instanceof Watchers)) return;
  for (const watchers of tree.listener.byInode.values()) for (const watcher of watchers) watcher.close();
}
