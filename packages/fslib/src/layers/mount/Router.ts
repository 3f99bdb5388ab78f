import { type PortablePath, ppath } from "@portafs/ppath";
import { type Found, lookAt, resolvePath } from "../../base/derived/resolve.ts";
import { looseName } from "../../base/transfer/names.ts";
import { isSystemError } from "../../interface/errors/system.ts";
import type { LastSegment } from "../../interface/operations.ts";
import { withoutLastSegment } from "../../interface/path-text.ts";
import { statIfPresent, type Task } from "../../interface/task.ts";
import { canonicalOnWindows, isAboveShares, withoutAliases } from "../../interface/windows.ts";
import type { Automounter } from "./Automounter.ts";
import { FixedMounts } from "./FixedMounts.ts";
import type { Mount, Pins, ResolvedRoute, Route } from "./Mount.ts";
import { areOnePath } from "./spellings.ts";

const DOT_OR_EMPTY_SEGMENT = /\/(?:\/|\.\.?(?:\/|$))/;

/**
 * Decides which file system a path belongs to, in one of two ways.
 *
 * By text, the path's remainder is left for that file system to resolve. This is cheap, and wrong only when a symlink
 * leads into an automount, which shows as `ENOTDIR`. By resolution, each segment is looked at and symlinks are
 * followed across mounts. That is the only way with fixed mounts, since they may hide a real directory.
 */
export class Router {
  readonly base: Mount;
  readonly fixed: FixedMounts;
  private readonly automounter: Automounter | undefined;

  constructor(base: Mount, automounter: Automounter | undefined) {
    this.base = base;
    this.fixed = new FixedMounts(base);
    this.automounter = automounter;
  }

  get hasAutomounts(): boolean {
    return this.automounter !== undefined;
  }

  /** On Windows an absolute path has several spellings. A mount at `/` takes those that have no drive as they are. */
  canonical(path: string): PortablePath {
    if (!this.base.isWindowsDisk || path === "/") return path as PortablePath;
    return (this.fixed.at("") ? withoutAliases(path) : canonicalOnWindows(path)) as PortablePath;
  }

  absolute(path: string): string {
    if (path.startsWith("/") || path === "") return this.canonical(path);
    const cwd = this.canonical(this.base.fs.resolve("." as PortablePath));
    return `${cwd === "/" ? "" : cwd}/${path.startsWith("./") ? path.slice("./".length) : path}`;
  }

  /** The route into an automount, if it is known without any I/O. */
  cachedRoute(path: string): Route | undefined {
    if (this.automounter === undefined || !this.fixed.isEmpty) return undefined;
    const absolute = this.absolute(path);
    const route = DOT_OR_EMPTY_SEGMENT.test(absolute) ? undefined : this.automounter.cachedRoute(this.base, absolute);
    return route?.mount === this.base ? undefined : route;
  }

  /** Routes a path by its text alone. Gives `undefined` if the path has to be resolved instead. */
  *byText(path: PortablePath, entered: boolean, pins: Pins): Task<Route | undefined> {
    if (!this.fixed.isEmpty) return undefined;
    const onBase = { mount: this.base, path };
    if (this.automounter === undefined) return onBase;

    const absolute = this.absolute(path);
    if (DOT_OR_EMPTY_SEGMENT.test(absolute)) {
      const spellings = [absolute, ppath.normalize(absolute as PortablePath)];
      return spellings.some((spelling) => this.automounter!.mayCrossMount(spelling)) ? undefined : onBase;
    }
    const route = yield* this.automounter.route(this.base, absolute, entered, pins);
    return route.mount === this.base ? onBase : route;
  }

  /** Routes a path one segment at a time, following symlinks across mounts. */
  *byResolution(path: string, last: LastSegment, entered: boolean, pins: Pins, creating = false): Task<ResolvedRoute> {
    const resolved = yield* resolvePath(
      this.absolute(path),
      last,
      (candidate, more) => this.probe(candidate, more, pins),
      creating,
    );
    const respelled = yield* this.respell(resolved.replace(/\/$/, ""));
    return yield* this.ofRealPath(
      respelled ? respelled + (resolved.endsWith("/") ? "/" : "") : resolved,
      entered,
      pins,
    );
  }

  /** The path as the fixed mounts spell it, if its last name is another spelling of one that leads to a mount point. */
  private *respell(path: string): Task<string | undefined> {
    const start = path.lastIndexOf("/") + 1;
    const names = start === 0 ? undefined : this.fixed.namesTowardMounts(path.slice(0, start - 1));
    if (names === undefined || names.has(path.slice(start))) return undefined;
    const loose = looseName(path.slice(start));
    for (const name of names) {
      if (looseName(name) !== loose) continue;
      const [mount, known] = [this.fixed.mountOf(path), path.slice(0, start) + name];
      if (yield* areOnePath(mount, known.slice(mount.path.length), path.slice(mount.path.length))) return known;
    }
    return undefined;
  }

  private *probe(path: PortablePath, entered: boolean, pins: Pins): Task<Found> {
    if (this.fixed.at(path) || this.fixed.namesTowardMounts(path)) return "directory";
    const respelled = this.fixed.isEmpty ? undefined : yield* this.respell(path);
    if (respelled !== undefined) return { target: respelled };
    if (this.base.isWindowsDisk && isAboveShares(path)) return "directory";
    const { mount, path: inner } = yield* this.ofRealPath(path, entered, pins);
    if (mount.confines?.(inner)) return "directory";
    const found = yield* lookAt(mount.fs, inner);
    // An automount is a file from elsewhere, such as an archive, and its links stay inside it.
    return typeof found === "object" && mount.backing !== undefined ? { ...found, root: mount.path } : found;
  }

  *ofRealPath(path: string, entered: boolean, pins: Pins): Task<ResolvedRoute> {
    const outer = path.endsWith("/") ? path.slice(0, -1) : path;
    const top = this.fixed.mountOf(outer);
    const inner = (path.slice(top.path.length) || "/") as PortablePath;
    if (this.fixed.namesTowardMounts(outer) && inner !== "/" && !(yield* isDirectory(top, inner))) {
      return { mount: this.fixed.impliedParents, path: path as PortablePath, outer };
    }
    if (this.automounter === undefined) return { mount: top, path: inner, outer };
    return { ...(yield* this.automounter.route(top, path, entered, pins)), outer };
  }

  /** Whether a path that its mount did not find is really missing, and not behind a symlink into an automount. */
  *isCertainlyMissing({ mount, path }: Route): Task<boolean> {
    if (this.automounter === undefined) return true;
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
