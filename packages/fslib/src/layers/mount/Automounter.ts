import type { PortablePath } from "@portafs/ppath";
import { S_IFMT, S_IFREG } from "../../interface/constants.ts";
import { isSystemError } from "../../interface/errors/system.ts";
import { call, either, statIfPresent, type Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import type { AutomountRules } from "./formats.ts";
import { Mount, type Pins, type Route } from "./Mount.ts";
import type { MountCache } from "./MountCache.ts";
import { mountOfFile } from "./spellings.ts";
import type { MountableFS, MountFSOptions } from "./types.ts";

/** For how many milliseconds a backing file is assumed unchanged from outside. Our own changes are seen at once. */
const LOOKUP_TTL = 10;

/** The mount that one spelling of a mount point led to. */
interface CachedLookup {
  spelling: string;
  mount: Mount;
  /** The mount's path at the time. Renaming its file changes that. */
  realPath: string;
  time: number;
  parentGeneration: number;
}

/** A file's stats. Within the same millisecond, and with no write in between, they need not be asked for again. */
interface Sighting extends Pick<CachedLookup, "time" | "parentGeneration"> {
  stats: Stats;
}

/** A route to a file whose name looks like a mount point, with that file's path as the caller spelled it. */
interface Candidate extends Route {
  spelling: string;
}

/** Finds mount points in the text of a path, opens them on demand, and notices when their files change. */
export class Automounter {
  private readonly rules: AutomountRules;
  private readonly cache: MountCache;
  private readonly filter: RegExp | null | undefined;
  private readonly nested: boolean;
  private readonly typeCheck: number | null;
  /** `Date.now` is the cheapest clock, but a fake one stands still. It can also step back. */
  private readonly now = String(Date.now).includes("[native code]") ? Date.now : () => process.uptime() * 1000;
  private readonly lookups = new Map<string, CachedLookup>();
  private readonly spellings = new Map<Mount, Set<string>>();
  /** Calls come in runs on one archive, and comparing a spelling is cheaper than hashing it. */
  private latest: CachedLookup | undefined;

  constructor(rules: AutomountRules, cache: MountCache, options: MountFSOptions<MountableFS>) {
    this.rules = rules;
    this.cache = cache;
    this.filter = options.filter;
    this.nested = options.nested ?? Boolean(options.formats);
    this.typeCheck = options.typeCheck === undefined ? S_IFREG : options.typeCheck;
  }

  /** Whether an absolute path has anything in it that looks like a mount point. */
  mayCrossMount(path: string): boolean {
    return this.passesFilter(path) && Boolean(this.rules.getMountPoint(path as PortablePath, "" as PortablePath));
  }

  /** The route of a path under `top`, if cached lookups are enough to decide it. */
  cachedRoute(top: Mount, path: string): Route | undefined {
    const route = this.walk(top, path, false, undefined);
    return "spelling" in route ? undefined : route;
  }

  /** The route of a path under `top`. With `entered`, a path that ends at a mount point leads to that mount's root. */
  *route(top: Mount, path: string, entered: boolean, pins: Pins): Task<Route> {
    const checked = new Map<string, Mount | undefined>();
    for (;;) {
      const route = this.walk(top, path, entered, checked);
      pins.add(route.mount);
      if (!("spelling" in route)) return route;
      const mount = yield* this.lookUp(route);
      // The next walk may stop short of this mount, to look again at one around it.
      if (mount !== undefined) pins.add(mount);
      checked.set(route.spelling, mount);
    }
  }

  /** Drops the cached lookups of a mount that has been closed. */
  forget(mount: Mount): void {
    for (const spelling of this.spellings.get(mount) ?? [])
      if (this.lookups.get(spelling)?.mount === mount) this.lookups.delete(spelling);
    this.spellings.delete(mount);
    this.latest = undefined;
  }

  private passesFilter(path: string): boolean {
    return !this.filter || path.search(this.filter) !== -1;
  }

  /** Follows a path through its mount points without any I/O, and stops at the first one that has to be looked up. */
  private walk(
    top: Mount,
    path: string,
    entered: boolean,
    checked?: Map<string, Mount | undefined>,
  ): Route | Candidate {
    let mount = top;
    let rootEnd = top.path.length;
    let end = this.passesFilter(path) ? 0 : path.length;
    while (end < path.length && (mount === top || this.nested)) {
      const point = this.rules.getMountPoint(path.slice(end) as PortablePath, path.slice(0, end) as PortablePath);
      if (!point) break;
      end += point.length > 1 && point.endsWith("/") ? point.length - 1 : point.length;
      if (end === path.length && !entered) break;
      if (end <= rootEnd || (end < path.length && path[end] !== "/")) continue;

      const spelling = path.slice(0, end);
      const isChecked = checked?.has(spelling);
      const child = isChecked ? checked!.get(spelling) : this.cachedMount(spelling, mount);
      if (child === undefined && !isChecked) return { mount, path: path.slice(rootEnd, end) as PortablePath, spelling };
      if (child === undefined) continue;
      mount = child;
      rootEnd = end;
    }
    return { mount, path: (path.slice(rootEnd) || "/") as PortablePath };
  }

  private cachedMount(spelling: string, parent: Mount): Mount | undefined {
    if (this.latest?.spelling !== spelling) this.latest = this.lookups.get(spelling);
    const lookup = this.latest;
    if (lookup?.mount.state !== "open" || lookup.mount.backing!.parent !== parent) return undefined;
    if (lookup.realPath !== lookup.mount.path) return undefined;
    const isStale = lookup.parentGeneration !== parent.generation || Math.abs(this.now() - lookup.time) >= LOOKUP_TTL;
    if (isStale && this.typeCheck !== null) return undefined;
    this.cache.touch(lookup.mount);
    return lookup.mount;
  }

  /** Gives the mount at a candidate, opening it if need be, or `undefined` if the candidate is no mount point. */
  private *lookUp({ mount: parent, path, spelling }: Candidate): Task<Mount | undefined> {
    const validity = { time: this.now(), parentGeneration: parent.generation };
    const lookup = this.lookups.get(spelling);
    let mount = lookup?.mount.path === lookup?.realPath ? lookup?.mount : undefined;
    const stats = yield* this.stat(parent, path);
    const held = this.cache.at(stats === undefined && mount ? mount.path : parent.outerPath(path));
    if (held?.isHeld && held.backing!.parent === parent) {
      mount = held;
    } else if (this.typeCheck === null) {
      mount = yield* this.mountAt(parent, path, spelling);
    } else if (stats === undefined || (stats.mode & S_IFMT) !== this.typeCheck) {
      if (mount?.path === spelling && mount.fileChanges === 0) this.cache.detach(mount);
      return undefined;
    } else if (mount?.state !== "open" || mount.backing!.parent !== parent || !mount.isBackedBy(stats)) {
      // Mounts are kept by real path. Two mounts of one file would overwrite each other's saves.
      const realPath = yield* this.cache.inFlight(parent.quickly(call(parent.fs, "realpath", path)));
      const filePath = mountOfFile(parent, realPath, stats)?.backing?.path ?? realPath;
      mount = yield* this.mountAt(parent, filePath, spelling, filePath === path ? { stats, ...validity } : undefined);
    }
    this.latest = { spelling, mount, realPath: mount.path, ...validity };
    this.lookups.set(spelling, this.latest);
    this.spellings.set(mount, (this.spellings.get(mount) ?? new Set<string>()).add(spelling));
    this.cache.touch(mount);
    return mount;
  }

  /** Gives the one mount of a file. Other calls run whenever this one waits, so it starts over after each wait. */
  private *mountAt(parent: Mount, path: PortablePath, spelling: string, seen?: Sighting): Task<Mount> {
    const { cache } = this;
    const name = parent.outerPath(path);
    for (;;) {
      const known = cache.at(name);
      if (known !== undefined) {
        const recorded = known.backing!.stats;
        const stats = yield* this.stat(parent, path);
        if (known.state !== "open" || known.backing!.stats !== recorded) continue;
        const isValid = stats === undefined || known.isHeld || known.isBackedBy(stats);
        if (known.backing!.parent === parent && isValid) return known;
        cache.detach(known);
      }
      const opened = yield* cache.open(name, this.open(parent, path, spelling, seen));
      if (opened === undefined) continue;
      // Another call may have opened the file under another spelling meanwhile.
      const first = mountOfFile(parent, path, opened.backing!.stats) ?? opened;
      if (first !== opened && opened.isIdle && !opened.hasUnsavedChanges) cache.saver.discard(opened);
      return first;
    }
  }

  private *open(parent: Mount, path: PortablePath, spelling: string, seen: Sighting | undefined): Task<Mount> {
    const format = this.rules.formatOf(spelling);
    const name = parent.outerPath(path);
    const isFresh = seen?.time === this.now() && seen.parentGeneration === parent.generation;
    const stats = isFresh ? seen.stats : yield* this.stat(parent, path);
    const openSync = () => format.openSync(parent.fs, path, name);
    const isSync = format.openPromise === undefined || (format.opensQuickly && parent.isLocal);
    const fs = isSync ? openSync() : yield* either(openSync, () => format.openPromise!(parent.fs, path, name));
    return new Mount(fs, name, { parent, path, stats });
  }

  /** A path that cannot be looked up counts as no mount point, so that the call itself fails, with its own error. */
  private *stat(parent: Mount, path: PortablePath): Task<Stats | undefined> {
    if (this.typeCheck === null) return undefined;
    try {
      return yield* this.cache.inFlight(parent.quickly(statIfPresent(parent.fs, "stat", path)));
    } catch (error) {
      // These say nothing about the file, so its mount must stay, with any unsaved changes.
      const isOutage = !isSystemError(error) || !/^E(NOTDIR|LOOP|NAMETOOLONG|ACCES|PERM|INVAL)$/.test(error.code);
      if (isOutage) throw error;
      return undefined;
    }
  }
}
