import { type PortablePath, ppath } from "@portafs/ppath";
import { QueuedWatcher } from "../../base/watching/QueuedWatcher.ts";
import { codeOf, isSystemError } from "../../interface/errors/system.ts";
import { childPath, replacePrefix } from "../../interface/path-text.ts";
import type { WatchCallback, Watcher, WatchOptions } from "../../interface/types.ts";
import type { Entry, View } from "./View.ts";

interface Watch {
  readonly watcher: QueuedWatcher;
  readonly ownName: string;
  /** Follows renames. A watch on what was removed sees nothing more. */
  path: PortablePath | undefined;
}

/** The overlay reports its own changes, because to the upper layer a copy-up would look like a new file. */
export class Watchers {
  private readonly watches = new Set<Watch>();
  private readonly view: View;

  constructor(view: View) {
    this.view = view;
  }

  add(entry: Entry, ownName: string, options: WatchOptions | undefined, listener: WatchCallback | undefined): Watcher {
    let beneath: Watcher | undefined;
    const watcher = new QueuedWatcher(options, listener, () => {
      this.watches.delete(watch);
      beneath?.close();
    });
    const watch: Watch = { watcher, ownName, path: entry.path };
    this.watches.add(watch);
    try {
      if (entry.lower) beneath = this.watchLower(watch, entry.lowerPath!, entry.lower.isDirectory());
    } catch (error) {
      if (codeOf(error) === "ENOSYS") return watcher;
      watcher.close();
      throw error;
    }
    return watcher;
  }

  /** Passes on what others do to the lower layer, where it shows. */
  private watchLower(watch: Watch, lowerPath: PortablePath, isDirectory: boolean): Watcher {
    const { watcher } = watch;
    const source = this.view.lower.watch(
      lowerPath,
      { persistent: false, recursive: watcher.recursive },
      (kind, name) => {
        const below = (path: PortablePath) => (isDirectory ? childPath(path, name) : path);
        if (watch.path && this.shows(below(watch.path), below(lowerPath))) {
          watcher.report(kind, isDirectory ? name : watch.ownName);
        }
      },
    );
    source.on("error", (error: unknown) => watcher.emit("error", error));
    return source;
  }

  private shows(path: PortablePath, lowerPath: PortablePath): boolean {
    try {
      const { entry } = this.view.locate(path, "entry");
      return !entry.upper && entry.lowerPath === lowerPath;
    } catch (error) {
      if (isSystemError(error)) return false;
      throw error;
    }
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
    this.report("rename", from);
    this.report("rename", to);
    this.removed(to);
    for (const watch of this.watches) watch.path &&= replacePrefix(watch.path, from, to) ?? watch.path;
  }
}
