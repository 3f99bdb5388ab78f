import { type PortablePath, ppath } from "@portafs/ppath";
import { QueuedWatcher } from "../../base/watching/QueuedWatcher.ts";
import { codeOf, isSystemError } from "../../interface/errors/system.ts";
import { childPath, replacePrefix } from "../../interface/path-text.ts";
import type { WatchCallback, Watcher, WatchOptions } from "../../interface/types.ts";
import type { Entry, MergedTree } from "./MergedTree.ts";

interface Watch {
  readonly watcher: QueuedWatcher;
  readonly ownName: string;
  /** Follows renames. A watch on what was removed sees nothing more. */
  path: PortablePath | undefined;
}

/** The overlay reports its own changes, because to the upper layer a copy-up would look like a new file. */
export class Watchers {
  private readonly watches = new Set<Watch>();
  private readonly tree: MergedTree;

  constructor(tree: MergedTree) {
    this.tree = tree;
  }

  add(entry: Entry, ownName: string, options: WatchOptions | undefined, listener: WatchCallback | undefined): Watcher {
    let lowerWatcher: Watcher | undefined;
    const watcher = new QueuedWatcher(options, listener, () => {
      this.watches.delete(watch);
      lowerWatcher?.close();
    });
    const watch: Watch = { watcher, ownName, path: entry.path };
    this.watches.add(watch);
    try {
      if (entry.lower) lowerWatcher = this.watchLower(watch, entry.lowerPath!, entry.lower.isDirectory());
    } catch (error) {
      if (codeOf(error) === "ENOSYS") return watcher;
      watcher.close();
      throw error;
    }
    return watcher;
  }

  /** Passes on the changes that others make to the lower layer, unless the upper layer or a whiteout hides them. */
  private watchLower(watch: Watch, lowerPath: PortablePath, isDirectory: boolean): Watcher {
    const { watcher } = watch;
    const source = this.tree.lower.watch(
      lowerPath,
      { persistent: false, recursive: watcher.recursive },
      async (kind, name) => {
        const below = (path: PortablePath) => (isDirectory ? childPath(path, name) : path);
        try {
          const shows = watch.path && (await this.shows(below(watch.path), below(lowerPath)));
          if (shows) watcher.report(kind, isDirectory ? name : watch.ownName);
        } catch (error) {
          if (!isSystemError(error)) watcher.emit("error", error);
        }
      },
    );
    source.on("error", (error: unknown) => watcher.emit("error", error));
    return source;
  }

  /** The lock is taken exclusively to keep events in their order. */
  private async shows(path: PortablePath, lowerPath: PortablePath): Promise<boolean> {
    const { entry } = await this.tree.calls.run(true, () => this.tree.locate(path, "entry"));
    return !entry.upper && entry.lowerPath === lowerPath;
  }

  report(kind: "rename" | "change", path: PortablePath): void {
    for (const { watcher, ownName, path: watched } of this.watches) {
      const name = watched && ppath.contains(watched, path);
      if (name === ".") watcher.report(kind, ownName);
      else if (name && (watcher.recursive || !name.includes("/"))) watcher.report(kind, name);
    }
  }

  removed(path: PortablePath): void {
    for (const watch of this.watches) if (watch.path === path) watch.path = undefined;
  }

  renamed(from: PortablePath, to: PortablePath): void {
    this.removed(to);
    for (const watch of this.watches) watch.path &&= replacePrefix(watch.path, from, to) ?? watch.path;
  }
}
