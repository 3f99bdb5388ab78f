// Spares a recursive operation from looking at every ancestor again for each name, which is quadratic in the depth.
import type { PortablePath } from "@portafs/ppath";
import type { Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";

/** Enough for the deepest path, and for the directories beside it. */
const MOST_KEPT = 8192;

/**
 * The directories that have been reached with no symlink on the way, since the last call that could have placed one. A
 * lookup may skip them, if it then checks that the deepest one it skipped is still the same directory.
 */
export class KnownDirectories {
  /** The directory in which the last lookup ended. */
  latest = "";
  private walks = 0;
  private placements = 0;
  private known = new Map<PortablePath, Stats>();

  /** Directories are remembered only while such a task runs. */
  *during<Result>(walk: Task<Result>): Task<Result> {
    this.walks++;
    try {
      return yield* walk;
    } finally {
      if (--this.walks === 0) this.forget();
    }
  }

  /** The directories that a lookup may use and add to. What it adds is lost if `placements` changes meanwhile. */
  at(placements: number): Map<PortablePath, Stats> | undefined {
    if (this.walks === 0) return undefined;
    if (placements !== this.placements || this.known.size > MOST_KEPT) this.forget();
    this.placements = placements;
    return this.known;
  }

  /** A known directory that `path` is likely to pass through, or an empty path. A wrong guess only costs time. */
  startFor(path: string): PortablePath {
    const byText = this.deepestAbove(path);
    // A path that is relative, or has a symlink in it, is spelled unlike its directories.
    return path.slice(byText.length).split("/", 4).length < 4 ? byText : this.deepestAbove(this.latest);
  }

  private deepestAbove(path: string): PortablePath {
    let end = path.length;
    while (end > 0 && !this.known.has(path.slice(0, end) as PortablePath)) end = path.lastIndexOf("/", end - 1);
    return path.slice(0, Math.max(end, 0)) as PortablePath;
  }

  forget(): void {
    this.known = new Map();
  }
}
