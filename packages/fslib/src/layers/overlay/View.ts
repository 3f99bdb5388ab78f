import { type Filename, PortablePath, ppath } from "@portafs/ppath";
import type { Found } from "../../base/derived/resolve.ts";
import type { FakeFS } from "../../base/FakeFS.ts";
import { randomName } from "../../base/helpers/staging.ts";
import { isNameTooLong } from "../../interface/limits.ts";
import type { LastSegment } from "../../interface/operations.ts";
import { childPath, withoutFinalSlash } from "../../interface/path-text.ts";
import { typeBitsOf } from "../../interface/stats/entries.ts";
import type { Stats } from "../../interface/types.ts";
import { enterFile, isNameless, lstatNow, refusal, resolveNow } from "../resolve-now.ts";

export type Layer = FakeFS<PortablePath>;

/**
 * A sparse tree of the names whose lower part is not simply under their parent's. With it a deletion, or the rename of
 * a directory of any size, is one record.
 */
interface Detour {
  /** Where the lower part is; `null` if it was deleted; `undefined` if this only leads to records further down. */
  lowerPath?: PortablePath | null;
  children: Map<string, Detour>;
}

/** One name in the merged tree, as of the current call. It may name nothing. */
export interface Entry {
  /** Has no symlink, dot or final slash in it. */
  readonly path: PortablePath;
  readonly name: string;
  readonly parent: Entry | undefined;
  readonly detour: Detour | undefined;
  readonly lowerPath: PortablePath | undefined;
  upper: Stats | undefined;
  /** What shows of the lower layer: a file with nothing over it, or a directory with at most a directory over it. */
  lower: Stats | undefined;
}

/** Where a path leads, and how it ended. */
export interface Place {
  entry: Entry;
  slash: boolean;
  nameless: boolean;
}

export const statsOf = (entry: Entry): Stats | undefined => entry.upper ?? entry.lower;

/** The merged tree. It follows symlinks itself, so neither layer is given a path with one in it. */
export class View {
  readonly lower: Layer;
  readonly upper: Layer;
  /** A directory in the root of the upper layer that the merged tree does not show. */
  readonly privateName = `.portafs-links-${randomName()}`;
  private readonly detours: Detour = { children: new Map() };
  private rootEntry: Entry | undefined;

  constructor(lower: Layer, upper: Layer) {
    this.lower = lower;
    this.upper = upper;
  }

  /** Unlike other entries this one is kept, so its stats tell only its type and identity. */
  root(): Entry {
    if (this.rootEntry) return this.rootEntry;
    const path = PortablePath.root;
    const [upper, lower] = [this.upper.statSync(path), this.lower.statSync(path)];
    this.rootEntry = { path, name: "", parent: undefined, detour: this.detours, lowerPath: path, upper, lower };
    return this.rootEntry;
  }

  child(parent: Entry, name: string, entered = false): Entry {
    const path = childPath(parent.path, name);
    const detour = parent.detour?.children.get(name);
    const lowerPath = detour?.lowerPath === undefined ? this.beneath(parent, name) : (detour.lowerPath ?? undefined);
    // When such a name is refused is for the operation to say.
    if (isNameTooLong(name) && !entered)
      return { ...this.child(parent, "."), path, name, parent, upper: undefined, lower: undefined };
    const upper = parent.upper && lstatNow(this.upper, path);
    let lower = lowerPath && (!upper || upper.isDirectory()) ? lstatNow(this.lower, lowerPath) : undefined;
    if (lower?.isFile() && (upper || entered)) lower = enterFile(this.lower, lowerPath!) ?? lower;
    if (upper && !lower?.isDirectory()) lower = undefined;
    return { path, name, parent, detour, lowerPath, upper, lower };
  }

  private beneath(parent: Entry, name: string): PortablePath | undefined {
    return parent.lower && childPath(parent.lowerPath!, name);
  }

  /** Resolves a caller's path. Only its last segment may be missing. */
  locate(given: PortablePath, last: LastSegment, creating = false): Place {
    const seen = new Map<string, Entry>();
    const at = (path: PortablePath, entered = true): Entry => {
      if (path.length <= 1) return this.root();
      const slash = path.lastIndexOf("/");
      const entry =
        seen.get(path) ?? this.child(at(path.slice(0, slash) as PortablePath), path.slice(slash + 1), entered);
      seen.set(path, entry);
      return entry;
    };
    const look = (path: PortablePath, entered: boolean): Found => {
      const entry = at(path, entered);
      const stats = statsOf(entry);
      if (stats === undefined) return "missing";
      if (stats.isSymbolicLink()) return { target: this.readLink(entry) };
      return stats.isDirectory() ? "directory" : "file";
    };

    const absolute =
      given === "" || given.startsWith("/") ? given : childPath(this.lower.resolve(PortablePath.dot), given);
    const resolved = resolveNow(absolute, last, creating, look);
    const nameless = isNameless(resolved);
    const path = nameless ? ppath.resolve(resolved) : withoutFinalSlash(resolved);
    return { entry: at(path, false), slash: resolved.endsWith("/"), nameless };
  }

  /** Resolves a path that must name something. */
  find(given: PortablePath, last: LastSegment): Entry {
    return existing(this.locate(given, last));
  }

  readLink({ upper, path, lowerPath }: Entry): PortablePath {
    return upper ? this.upper.readlinkSync(path) : this.lower.readlinkSync(lowerPath!);
  }

  /** The type of each name in a directory. */
  list(directory: Entry): Map<Filename, number> {
    const types = new Map<Filename, number>();
    const read = (layer: Layer, path: PortablePath) => layer.readdirSync(childPath(path, ""), { withFileTypes: true });
    for (const entry of directory.lower ? read(this.lower, directory.lowerPath!) : []) {
      if (directory.detour?.children.get(entry.name)?.lowerPath !== null) types.set(entry.name, typeBitsOf(entry));
    }
    for (const entry of directory.upper ? read(this.upper, directory.path) : []) {
      if (entry.name !== this.privateName) types.set(entry.name, typeBitsOf(entry));
    }
    return types;
  }

  /** Gives the step that records that a name is gone. That step cannot fail, so it can follow the change itself. */
  planRemoval(entry: Entry): () => void {
    const hides = this.coversLower(entry);
    return () => this.setDetour(entry, hides ? { lowerPath: null, children: new Map() } : undefined);
  }

  /** The same for a rename, of something that is in the upper layer. */
  planRename(from: Entry, to: Entry): () => void {
    const vacate = this.planRemoval(from);
    const merged = from.lower?.isDirectory();
    const lowerPath = merged ? from.lowerPath : this.coversLower(to) ? null : undefined;
    const children = from.detour?.children ?? new Map();
    return () => {
      vacate();
      this.setDetour(to, lowerPath !== undefined || children.size > 0 ? { lowerPath, children } : undefined);
    };
  }

  private coversLower({ parent, name }: Entry): boolean {
    const path = this.beneath(parent!, name);
    return path !== undefined && lstatNow(this.lower, path) !== undefined;
  }

  private setDetour({ path, name }: Entry, detour: Detour | undefined): void {
    let node = this.detours;
    for (const segment of path.split("/").slice(1, -1)) {
      if (!node.children.has(segment)) {
        if (detour === undefined) return;
        node.children.set(segment, { children: new Map() });
      }
      node = node.children.get(segment)!;
    }
    if (detour) node.children.set(name, detour);
    else node.children.delete(name);
  }
}

export function existing({ entry, slash }: Place): Entry {
  const stats = statsOf(entry);
  if (stats === undefined) throw refusal(isNameTooLong(entry.name) ? "ENAMETOOLONG" : "ENOENT");
  if (slash && !stats.isDirectory()) throw refusal("ENOTDIR");
  return entry;
}
