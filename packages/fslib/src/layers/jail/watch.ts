// A recursive watch beneath the jail may follow symlinks out of it, as Node's does on Linux. So the jail watches each
// real directory by itself.
import { type PortablePath, ppath } from "@portafs/ppath";
import { QueuedWatcher } from "../../base/watching/QueuedWatcher.ts";
import { checkPath } from "../../interface/arguments.ts";
import { codeOf, isSystemError, relabel } from "../../interface/errors/system.ts";
import { type OperationName, operations } from "../../interface/operations.ts";
import { childPath } from "../../interface/path-text.ts";
import { runSync } from "../../interface/task.ts";
import type { Stats, WatchCallback, Watcher, WatchOptions } from "../../interface/types.ts";
import type { Confinement } from "./Confinement.ts";

const GONE = new Set<unknown>(["ENOENT", "ENOTDIR", "ELOOP"]);

/** A disk may give the inode number of a removed directory to the next one. */
const identityOf = ({ ino, birthtimeMs }: Stats) => `${ino} ${birthtimeMs}`;

/** `watch` for a jail. */
export function watchJail(
  confinement: Confinement,
  path: PortablePath,
  options: WatchOptions | undefined,
  listener: WatchCallback | undefined,
): Watcher {
  const inJail = <Result>(name: OperationName, ...args: unknown[]) =>
    runSync(confinement.onPath(operations[name], args)) as Result;
  const given = checkPath(path);
  /** By the path from the watched directory, with a final slash unless it is empty. */
  const watched = new Map<string, { source: Watcher; identity: string }>();
  let root: PortablePath;

  function drop(prefix: string): void {
    for (const [key, { source }] of watched) {
      if (!key.startsWith(prefix)) continue;
      source.close();
      watched.delete(key);
    }
  }

  function add(prefix: string, stats: Stats, isNew: boolean): void {
    // Under the name `.`, what a directory reports of itself can be told from what it reports of a child.
    const at = watcher.recursive && stats.isDirectory() ? childPath(root, prefix) : root;
    const source = inJail<Watcher>("watch", at, { persistent: false }, (kind: string, name: string) => {
      if (name !== ".") changed(kind, prefix + name);
      else if (prefix === "") watcher.report(kind, ppath.basename(given));
    });
    source.on("error", fail);
    watched.set(prefix, { source, identity: identityOf(stats) });
    if (!watcher.recursive || !stats.isDirectory()) return;
    for (const name of inJail<string[]>("readdir", at)) {
      // It may have been made before its directory was watched.
      if (isNew) watcher.report("rename", prefix + name);
      follow(prefix + name, isNew);
    }
  }

  function follow(name: string, isNew: boolean): void {
    const known = watched.get(`${name}/`);
    try {
      const stats = inJail<Stats>("lstat", childPath(root, name));
      if (stats.isDirectory() && identityOf(stats) === known?.identity) return;
      if (known) drop(`${name}/`);
      if (stats.isDirectory()) add(`${name}/`, stats, isNew);
    } catch (error) {
      if (!GONE.has(codeOf(error))) throw error;
      if (known) drop(`${name}/`);
    }
  }

  function changed(kind: string, name: string): void {
    watcher.report(kind, name);
    try {
      if (watcher.recursive && kind === "rename") follow(name, true);
    } catch (error) {
      fail(error);
    }
  }

  function fail(error: unknown): void {
    watcher.emit("error", confinement.hideRoot(error));
  }

  const watcher = new QueuedWatcher(options, listener, () => drop(""));
  try {
    root = inJail("realpath", given);
    add("", inJail("stat", root), false);
  } catch (error) {
    watcher.close();
    throw isSystemError(error) ? relabel(error, given, undefined, "watch") : error;
  }
  return watcher;
}
