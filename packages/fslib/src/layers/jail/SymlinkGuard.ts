// Stops one call from putting a symlink on a path that another has checked, where the host would follow it out.
//
// Only `symlink`, `link` and `rename` can put one there, so their promise forms take the lock exclusively. That leaves
// the races between a sync call and a promise call that the base file system is already carrying out. Neither can be
// made to wait, so the sync call fails. All paths here are those of the base file system.
import type { PortablePath } from "@portafs/ppath";
import type { FakeFS } from "../../base/FakeFS.ts";
import { tolerating } from "../../base/helpers/trees.ts";
import { call, type Task } from "../../interface/task.ts";
import { refusal } from "../lookup.ts";
import { mayContain, type PendingCall, PendingCalls } from "../PendingCalls.ts";

/** What a `symlink`, `link` or `rename` does: it puts `from`, or else a new symlink, at `to`. */
export interface Placement {
  from: PortablePath | undefined;
  to: PortablePath;
}

const segmentsBelow = (ancestor: PortablePath, path: PortablePath) => path.split("/").slice(ancestor.split("/").length);

/** Shared by all the jails on one base file system, since their directories may overlap. */
export class SymlinkGuard extends PendingCalls {
  /** How many placements have been started. */
  placements = 0;
  private readonly base: FakeFS<PortablePath>;
  private latest: (Placement & { call: PendingCall }) | undefined;

  constructor(base: FakeFS<PortablePath>) {
    super();
    this.base = base;
  }

  /** The placement that a sync call may be racing with. */
  get racing(): Placement | undefined {
    return this.latest && !this.current && this.all.has(this.latest.call) ? this.latest : undefined;
  }

  /** Commits the current promise call, for which the host is about to walk `paths`. */
  commit(call: PendingCall, paths: PortablePath[], placement: Placement | undefined): void {
    call.commit();
    call.paths = paths;
    if (placement) this.latest = { ...placement, call };
  }

  /** Lets a sync call make a placement, or fails with `EBUSY`. */
  *admit(placement: Placement): Task<void> {
    const { from, to } = placement;
    const { racing } = this;
    // The host may be inside `from` already, and would finish the other placement where nobody expects it.
    if (from && racing && [racing.from, racing.to].some((path) => path && path !== from && mayContain(from, path))) {
      throw refusal("EBUSY");
    }
    for (const { paths, isCommitted } of this.all) {
      for (const path of isCommitted ? [...paths] : []) {
        if (yield* this.putsSymlinkOn(path, placement)) throw refusal("EBUSY");
        // For the same reason, a path stays guarded under its new name.
        if (from && mayContain(from, path)) paths.push([to, ...segmentsBelow(from, path)].join("/") as PortablePath);
      }
    }
    this.invalidate(to);
  }

  /** Whether a placement would make a symlink of some segment of `path`. */
  *putsSymlinkOn(path: PortablePath, { from, to }: Placement): Task<boolean> {
    if (!mayContain(to, path)) return false;
    if (from === undefined) return true;
    const rest = segmentsBelow(to, path);
    for (let source = from; ; source = `${source}/${rest.shift()}` as PortablePath) {
      const stats = yield* tolerating(call(this.base, "lstat", source), "ENOENT");
      if (!stats?.isDirectory() || rest.length === 0) return stats?.isSymbolicLink() === true;
    }
  }
}
