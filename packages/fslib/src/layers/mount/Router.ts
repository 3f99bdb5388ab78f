import { type PortablePath, ppath } from "@portafs/ppath";
import { type Found, lookAt, resolvePath } from "../../base/derived/resolve.ts";
import { isSystemError } from "../../interface/errors/system.ts";
import type { LastSegment } from "../../interface/operations.ts";
import { withoutLastSegment } from "../../interface/path-text.ts";
import { statIfPresent, type Task } from "../../interface/task.ts";
import type { Finder } from "./Finder.ts";
import { FixedMounts } from "./FixedMounts.ts";
import type { Hold, Mount, Route } from "./Mount.ts";

const DOT_OR_EMPTY_SEGMENT = /\/(?:\/|\.\.?(?:\/|$))/;

/** A route, and the real outer path that it was taken for: with no final slash, so empty for the root. */
export interface ResolvedRoute extends Route {
  outer: string;
}

/**
 * Decides which file system a path belongs to, in one of two ways.
 *
 * By text, the path's remainder is left for that file system to resolve. This is cheap, and wrong only when a symlink
 * leads into a found mount, which shows as `ENOTDIR`. By resolution, each segment is looked at and symlinks are
 * followed across mounts. That is the only way with fixed mounts, since they may hide a real directory.
 */
export class Router {
  readonly base: Mount;
  readonly fixed: FixedMounts;
  private readonly finder: Finder | undefined;

  constructor(base: Mount, finder: Finder | undefined) {
    this.base = base;
    this.fixed = new FixedMounts(base);
    this.finder = finder;
  }

  get findsMounts(): boolean {
    return this.finder !== undefined;
  }

  absolute(path: string): string {
    if (path.startsWith("/") || path === "") return path;
    const cwd = this.base.fs.resolve("." as PortablePath);
    return `${cwd === "/" ? "" : cwd}/${path.startsWith("./") ? path.slice("./".length) : path}`;
  }

  /** The route into a found mount, if it is known without any I/O. */
  recall(path: string, entered: boolean): Route | undefined {
    if (this.finder === undefined || !this.fixed.isEmpty) return undefined;
    const absolute = this.absolute(path);
    const route = DOT_OR_EMPTY_SEGMENT.test(absolute) ? undefined : this.finder.recall(this.base, absolute, entered);
    return route?.mount === this.base ? undefined : route;
  }

  /** Gives `undefined` where the text is not enough. */
  *byText(path: PortablePath, entered: boolean, hold: Hold): Task<Route | undefined> {
    if (!this.fixed.isEmpty) return undefined;
    const onBase = { mount: this.base, path };
    if (this.finder === undefined) return onBase;

    const absolute = this.absolute(path);
    if (DOT_OR_EMPTY_SEGMENT.test(absolute)) {
      const spellings = [absolute, ppath.normalize(absolute as PortablePath)];
      return spellings.some((spelling) => this.finder!.mayHoldMount(spelling)) ? undefined : onBase;
    }
    const route = yield* this.finder.route(this.base, absolute, entered, hold);
    return route.mount === this.base ? onBase : route;
  }

  *byResolution(path: string, last: LastSegment, entered: boolean, hold: Hold, creating = false): Task<ResolvedRoute> {
    const resolved = yield* resolvePath(
      this.absolute(path),
      last,
      (candidate, more) => this.probe(candidate, more, hold),
      creating,
    );
    return yield* this.ofRealPath(resolved, entered, hold);
  }

  private *probe(path: PortablePath, entered: boolean, hold: Hold): Task<Found> {
    if (this.fixed.at(path) || this.fixed.namesLeadingFrom(path)) return "directory";
    const { mount, path: inner } = yield* this.ofRealPath(path, entered, hold);
    if (mount.confines?.(inner)) return "directory";
    const found = yield* lookAt(mount.fs, inner);
    // A found mount is a file from elsewhere, such as an archive, and its links stay inside it.
    return typeof found === "object" && mount.backing !== undefined ? { ...found, root: mount.path } : found;
  }

  *ofRealPath(path: string, entered: boolean, hold: Hold): Task<ResolvedRoute> {
    const outer = path.endsWith("/") ? path.slice(0, -1) : path;
    const top = this.fixed.ownerOf(outer);
    const inner = (path.slice(top.path.length) || "/") as PortablePath;
    if (this.fixed.namesLeadingFrom(outer) && inner !== "/" && !(yield* isDirectory(top, inner))) {
      return { mount: this.fixed.scaffold, path: path as PortablePath, outer };
    }
    if (this.finder === undefined) return { mount: top, path: inner, outer };
    return { ...(yield* this.finder.route(top, path, entered, hold)), outer };
  }

  /** Whether a path that its file system did not find is surely not to be found through a symlink into a mount. */
  *isPlainlyMissing({ mount, path }: Route): Task<boolean> {
    if (this.finder === undefined) return true;
    try {
      for (let at: PortablePath | undefined = path; at !== undefined; at = withoutLastSegment(at)) {
        const stats = yield* statIfPresent(mount.fs, "lstat", at);
        if (stats !== undefined) return stats.isDirectory();
      }
      return true;
    } catch (error) {
      if (isSystemError(error)) return error.code !== "ENOTDIR";
      throw error;
    }
  }
}

function* isDirectory(mount: Mount, path: PortablePath): Task<boolean> {
  try {
    return (yield* lookAt(mount.fs, path)) === "directory";
  } catch (error) {
    if (isSystemError(error)) return false;
    throw error;
  }
}
