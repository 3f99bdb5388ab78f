import type { PortablePath } from "@portafs/ppath";
import { S_IFMT, S_IFREG } from "../../interface/constants.ts";
import { isSystemError } from "../../interface/errors/system.ts";
import { either, IF_PRESENT, type Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import { type Hold, Mount, now, type Route } from "./Mount.ts";
import type { OpenMounts } from "./OpenMounts.ts";
import type { GetMountPointFn, MountableFS, MountFSOptions } from "./types.ts";

/** For how long a mount's file is taken to be unchanged from outside. A change made through us is seen at once. */
const TRUST_MS = 10;

/** A spelling of a mount point, and when it last led to that mount. */
interface Sighting {
  mount: Mount;
  time: number;
  ownerEpoch: number;
}

/** A possible mount point, which has to be looked at. */
class Candidate {
  readonly owner: Mount;
  readonly outer: string;
  readonly inner: PortablePath;

  constructor(owner: Mount, outer: string, inner: string) {
    this.owner = owner;
    this.outer = outer;
    this.inner = inner as PortablePath;
  }
}

/** Finds mounts on demand, by the text of a path, and notices when their files change. */
export class Finder {
  private readonly options: MountFSOptions<MountableFS>;
  private readonly getMountPoint: GetMountPointFn;
  private readonly typeCheck: number | null;
  private readonly open: OpenMounts;
  private readonly sightings = new Map<string, Sighting>();
  private readonly spellings = new Map<Mount, Set<string>>();
  private readonly opening = new Map<string, Promise<() => MountableFS>>();

  constructor(options: MountFSOptions<MountableFS>, getMountPoint: GetMountPointFn, open: OpenMounts) {
    this.options = options;
    this.getMountPoint = getMountPoint;
    this.typeCheck = options.typeCheck === undefined ? S_IFREG : options.typeCheck;
    this.open = open;
  }

  /** Whether an absolute path has anything in it that looks like a mount point. */
  mayHoldMount(path: string): boolean {
    return this.passesFilter(path) && Boolean(this.getMountPoint(path as PortablePath, "" as PortablePath));
  }

  private passesFilter(path: string): boolean {
    return !this.options.filter || path.search(this.options.filter) !== -1;
  }

  /** The route of a path under `top`, if what was seen a moment ago decides it. */
  recall(top: Mount, path: string, entered: boolean): Route | undefined {
    const outcome = this.descend(top, path, entered, undefined);
    return outcome instanceof Candidate ? undefined : outcome;
  }

  /** The route of a path under `top`. With `entered`, a path that ends at a mount point leads to that mount's root. */
  *route(top: Mount, path: string, entered: boolean, hold: Hold): Task<Route> {
    const settled = new Map<string, Mount | undefined>();
    for (;;) {
      const outcome = this.descend(top, path, entered, settled);
      hold.add(outcome instanceof Candidate ? outcome.owner : outcome.mount);
      if (!(outcome instanceof Candidate)) return outcome;
      const mount = yield* this.examine(outcome);
      if (mount !== undefined) hold.add(mount);
      settled.set(outcome.outer, mount);
    }
  }

  private descend(
    top: Mount,
    path: string,
    entered: boolean,
    settled: Map<string, Mount | undefined> | undefined,
  ): Route | Candidate {
    let mount = top;
    let rootEnd = top.path.length;
    let searched = 0;
    if (this.passesFilter(path)) {
      while (searched < path.length && (mount === top || this.options.nested)) {
        const point = this.getMountPoint(path.slice(searched) as PortablePath, path.slice(0, searched) as PortablePath);
        if (!point) break;
        searched += point.length > 1 && point.endsWith("/") ? point.length - 1 : point.length;
        if (searched === path.length && !entered) break;
        if (searched <= rootEnd || (searched < path.length && path[searched] !== "/")) continue;

        const outer = path.slice(0, searched);
        let child: Mount | undefined;
        if (settled?.has(outer)) {
          child = settled.get(outer);
          if (child === undefined) continue;
        } else {
          child = this.stillLeadsTo(outer, mount);
          if (child === undefined) return new Candidate(mount, outer, path.slice(rootEnd, searched));
        }
        mount = child;
        rootEnd = searched;
      }
    }
    return { mount, path: (path.slice(rootEnd) || "/") as PortablePath };
  }

  private stillLeadsTo(outer: string, owner: Mount): Mount | undefined {
    const sighting = this.sightings.get(outer);
    if (sighting === undefined || sighting.mount.state !== "open" || sighting.mount.backing!.owner !== owner)
      return undefined;
    const time = now();
    if (this.typeCheck !== null && (sighting.ownerEpoch !== owner.epoch || Math.abs(time - sighting.time) >= TRUST_MS))
      return undefined;
    this.open.touch(sighting.mount, time);
    return sighting.mount;
  }

  /**
   * Gives the mount at a candidate, opening it if need be, or `undefined` if it is no mount point. An async call looks
   * synchronously too: a look follows every write to the owner, and costs a tenth of a trip to the thread pool.
   */
  private *examine({ owner, outer, inner }: Candidate): Task<Mount | undefined> {
    const sighting = { time: now(), ownerEpoch: owner.epoch };
    const seen = this.sightings.get(outer)?.mount;
    let stats: Stats | undefined;
    let mount: Mount | undefined;

    if (this.typeCheck !== null) {
      stats = statUnlessRefused(owner, inner);
      if (stats === undefined || (stats.mode & S_IFMT) !== this.typeCheck) {
        if (seen?.path === outer) this.open.retire(seen);
        return undefined;
      }
      if (seen?.state === "open" && seen.backing!.owner === owner && seen.shows(stats)) mount = seen;
    }
    if (mount === undefined) {
      // By its real path, so that two spellings of one file never get two mounts that overwrite each other's saves.
      const path = stats === undefined ? inner : owner.fs.realpathSync(inner);
      mount = yield* this.mountOf(owner, path, stats);
    }

    this.sightings.set(outer, { mount, ...sighting });
    this.spellings.set(mount, (this.spellings.get(mount) ?? new Set<string>()).add(outer));
    this.open.touch(mount, sighting.time);
    return mount;
  }

  private *mountOf(owner: Mount, path: PortablePath, stats: Stats | undefined): Task<Mount> {
    const outerPath = owner.outerPath(path);
    const known = this.open.at(outerPath);
    if (known !== undefined) {
      if (known.backing!.owner === owner && (stats === undefined || known.shows(stats))) return known;
      this.open.retire(known);
    }

    const { factorySync, factoryPromise, opensAtOnce } = this.options;
    let finish = () => {
      if (factorySync === undefined)
        throw new TypeError(`MountFS needs factorySync to open ${outerPath} synchronously`);
      return factorySync(owner.fs, path, outerPath);
    };
    if (factoryPromise !== undefined && !opensAtOnce?.(owner.fs)) {
      finish = yield* either(
        () => finish,
        () => {
          const opening =
            this.opening.get(outerPath) ??
            factoryPromise(owner.fs, path, outerPath).finally(() => this.opening.delete(outerPath));
          this.opening.set(outerPath, opening);
          return opening;
        },
      );
    }

    // A sync call cannot wait, and so goes over the limit.
    let waited = false;
    while (this.open.at(outerPath) === undefined && !this.open.makeRoom()) {
      waited = yield* either(
        () => false,
        () => this.open.nextTurn().then(() => true),
      );
      if (!waited) break;
    }
    if (waited) this.open.passTurn();

    // Another call may have opened it meanwhile.
    const other = this.open.at(outerPath);
    if (other !== undefined) return other;
    const mount = new Mount(finish(), outerPath, { owner, path, stats });
    this.open.add(mount);
    return mount;
  }

  forget(mount: Mount): void {
    for (const outer of this.spellings.get(mount) ?? []) {
      if (this.sightings.get(outer)?.mount === mount) this.sightings.delete(outer);
    }
    this.spellings.delete(mount);
  }
}

/** Where the owner refuses to look, it is left to refuse the call itself, in that call's own terms. */
function statUnlessRefused(owner: Mount, path: PortablePath): Stats | undefined {
  try {
    return owner.fs.statSync(path, IF_PRESENT);
  } catch (error) {
    if (isSystemError(error)) return undefined;
    throw error;
  }
}
