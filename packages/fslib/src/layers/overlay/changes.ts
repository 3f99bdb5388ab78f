import type { PortablePath } from "@portafs/ppath";
import { checksumFile } from "../../base/helpers/contents.ts";
import { childPath } from "../../interface/path-text.ts";
import { sortNames } from "../../interface/results.ts";
import { runSync } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import { enterFile, lstatNow } from "../resolve-now.ts";
import type { Copies } from "./Copies.ts";
import { type Entry, type Layer, statsOf, type View } from "./View.ts";

/** One difference between an overlay and its lower layer. */
export interface OverlayChange {
  /** `modified` is another type, mode, content or link target. A deleted directory stands for all that was in it. */
  kind: "added" | "modified" | "deleted";
  path: PortablePath;
}

/** Looks only where something was touched, so the cost does not depend on the size of the lower layer. */
export function listChanges(view: View, copies: Copies): OverlayChange[] {
  const { lower, upper } = view;
  const changes: OverlayChange[] = [];

  function isModified(entry: Entry, before: Stats): boolean {
    const [layer, home] = copies.home(entry);
    const now = layer.lstatSync(home);
    if (now.isSymbolicLink())
      return !before.isSymbolicLink() || view.readLink(entry) !== lower.readlinkSync(entry.path);
    if (now.mode !== before.mode) return true;
    return now.isFile() && (now.size !== before.size || digest(layer, home) !== digest(lower, entry.path));
  }

  function visit(entry: Entry, original: Stats | undefined): void {
    const { path } = entry;
    const now = statsOf(entry);
    const before = (original?.isFile() && entry.lower?.isDirectory() && enterFile(lower, path)) || original;
    if (now && !before) changes.push({ kind: "added", path });
    else if (before && !now) changes.push({ kind: "deleted", path });
    else if (before && isModified(entry, before)) changes.push({ kind: "modified", path });
    if (now?.isDirectory()) visitChildren(entry, before?.isDirectory() === true);
  }

  function visitChildren(directory: Entry, wasDirectory: boolean): void {
    const { path } = directory;
    const isInPlace = wasDirectory && directory.lower && directory.lowerPath === path;
    const names = new Set<string>(
      isInPlace
        ? [...(directory.upper ? upper.readdirSync(path) : []), ...(directory.detour?.children.keys() ?? [])]
        : [...view.list(directory).keys(), ...(wasDirectory ? lower.readdirSync(childPath(path, "")) : [])],
    );
    names.delete(view.privateName);
    for (const name of sortNames([...names])) {
      const child = view.child(directory, name);
      visit(child, wasDirectory ? lstatNow(lower, child.path) : undefined);
    }
  }

  visitChildren(view.root(), true);
  return changes;
}

const digest = (layer: Layer, path: PortablePath) => runSync(checksumFile(layer, path, "sha256"));
