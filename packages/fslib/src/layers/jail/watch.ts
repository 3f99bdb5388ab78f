// A recursive watch beneath the jail may follow symlinks out of it, as Node's does on Linux. So the jail watches each
// real directory by itself.
import { type PortablePath, ppath } from "@portafs/ppath";
import { QueuedWatcher } from "../../base/watching/QueuedWatcher.ts";
import { checkPath } from "../../interface/arguments.ts";
import { codeOf, isSystemError, relabel } from "../../interface/errors/system.ts";
import { type OperationName, operations } from "../../interface/operations.ts";
import { childPath } from "../../interface/path-text.ts";
import { either, runPromise, runSync, type Task } from "../../interface/task.ts";
import type { Stats, WatchCallback, Watcher, WatchOptions } from "../../interface/types.ts";
import { ReadWriteLock } from "../PendingCalls.ts";
import type { Confinement } from "./Confinement.ts";

const GONE = new Set<unknown>(["ENOENT", "ENOTDIR", "ELOOP"]);

/** A disk may give the inode number of a removed directory to the next one. */
const identityOf = ({ ino, birthtimeMs }: Stats) => `${ino} ${birthtimeMs}`;

/** Starts a watcher. Started by a promise form, it also follows new directories with promise forms. */
export function* watchJail(
  confinement: Confinement,
  path: PortablePath,
  options: WatchOptions | undefined,
  listener: WatchCallback | undefined,
): Task<Watcher> {
  const inJail = <Result>(name: OperationName, ...args: unknown[]) =>
    either(
      () => runSync(confinement.onPath(operations[name], args)),
      () => confinement.onPathPromise(operations[name], args),
    ) as Task<Result>;
  const given = checkPath(path);
  /** By the path from the watched directory, with a final slash unless it is empty. */
  const watched = new Map<string, { source: Watcher; identity: string }>();
  /** Makes a promise form's watcher follow one event at a time. */
  const queue = yield* either<ReadWriteLock | undefined>(
    () => undefined,
    async () => new ReadWriteLock(),
  );
  let root: PortablePath;
  let isClosed = false;

  function drop(prefix: string): void {
    for (const [key, { source }] of watched) {
      if (!key.startsWith(prefix)) continue;
      source.close();
      watched.delete(key);
    }
  }

  function* add(prefix: string, stats: Stats, isNew: boolean): Task<void> {
    // Under the name `.`, what a directory reports of itself can be told from what it reports of a child.
    const at = watcher.recursive && stats.isDirectory() ? childPath(root, prefix) : root;
    const source = yield* inJail<Watcher>("watch", at, { persistent: false }, (kind: string, name: string) => {
      if (name !== ".") changed(kind, prefix + name);
      else if (prefix === "") watcher.report(kind, ppath.basename(given));
    });
    if (isClosed || watched.has(prefix)) return source.close();
    source.on("error", fail);
    watched.set(prefix, { source, identity: identityOf(stats) });
    if (!watcher.recursive || !stats.isDirectory()) return;
    for (const name of yield* inJail<string[]>("readdir", at)) {
      // It may have been made before its directory was watched.
      if (isNew) watcher.report("rename", prefix + name);
      yield* follow(prefix + name, isNew);
    }
  }

  function* follow(name: string, isNew: boolean): Task<void> {
    const known = watched.get(`${name}/`);
    try {
      const stats = yield* inJail<Stats>("lstat", childPath(root, name));
      if (stats.isDirectory() && identityOf(stats) === known?.identity) return;
      if (known) drop(`${name}/`);
      if (stats.isDirectory()) yield* add(`${name}/`, stats, isNew);
    } catch (error) {
      if (!GONE.has(codeOf(error))) throw error;
      if (known) drop(`${name}/`);
    }
  }

  function changed(kind: string, name: string): void {
    watcher.report(kind, name);
    if (!watcher.recursive || kind !== "rename") return;
    try {
      if (queue) queue.run(true, () => runPromise(follow(name, true))).catch(fail);
      else runSync(follow(name, true));
    } catch (error) {
      fail(error);
    }
  }

  function fail(error: unknown): void {
    if (!isClosed) watcher.emit("error", confinement.hideRoot(error));
  }

  const watcher = new QueuedWatcher(options, listener, () => {
    isClosed = true;
    drop("");
  });
  try {
    root = yield* inJail<PortablePath>("realpath", given);
    yield* add("", yield* inJail<Stats>("stat", root), false);
  } catch (error) {
    watcher.close();
    throw isSystemError(error) ? relabel(error, given, undefined, "watch") : error;
  }
  return watcher;
}
