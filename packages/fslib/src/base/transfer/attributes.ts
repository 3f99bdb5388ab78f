// The mode and times that a copy gets.
import type { Stats } from "../../interface/types.ts";
import type { Policy } from "./policy.ts";
import type { Target } from "./Targets.ts";
import type { TransferEntry } from "./types.ts";
import type { Attributes } from "./Writer.ts";

const OTHERS = 0o077;
const SET_GROUP_ID = 0o2000;

/** What is known of a source's attributes. */
export interface Original {
  stats: Stats;
  /** Whether its archive has no Unix mode for it. */
  modeIsGuess: boolean;
  folder?: Target["folder"];
}

export const kindOf = (stats: Stats): TransferEntry["kind"] =>
  stats.isDirectory() ? "directory" : stats.isSymbolicLink() ? "symlink" : "file";

/** Node takes a negative number for the present. */
const asTime = (ms: number) => (ms < 0 ? new Date(ms) : Math.round(ms) / 1000);

/** The times of a copy whose source has these. */
export function timesFor(
  { mtime }: Policy,
  { atimeMs, mtimeMs }: Pick<Stats, "atimeMs" | "mtimeMs">,
): Attributes["times"] {
  if (mtime === undefined) return [asTime(atimeMs), asTime(mtimeMs)];
  const time = asTime(typeof mtime === "function" ? mtime(mtimeMs) : mtime);
  return [time, time];
}

/** `isTrusted` says that the source is known to come from no archive, and `isTop` that the caller named the target. */
export function attributesFor(
  policy: Policy,
  original: Original,
  target: Target,
  isTrusted: boolean,
  isTop: boolean,
): Attributes {
  const { stats, modeIsGuess } = original;
  const { existing, folder } = target;
  const kind = kindOf(stats);
  const hasTimes = policy.times === undefined || (policy.times === "files" && kind === "file");
  const times = hasTimes ? timesFor(policy, stats) : undefined;
  let mode = stats.mode & (policy.keepsSpecialBits && isTrusted ? 0o7777 : 0o777);
  // Windows has no modes, and Node makes up 666 for files and directories alike.
  if (original.folder?.site.lacksModes && !folder.site.lacksModes) {
    mode = kind === "file" && !(mode & 0o100) ? 0o644 : 0o755;
  }

  if (kind === "directory" && existing?.isDirectory()) {
    const wouldOpenUp = isTop && (existing.mode & OTHERS) === 0 && (mode & OTHERS) !== 0;
    if (!policy.restylesDirectories || modeIsGuess || wouldOpenUp)
      return { mode: undefined, followsUmask: false, times };
  }
  if (policy.mode) return { mode: policy.mode(mode, kind) & 0o7777, followsUmask: false, times };
  if (kind === "directory") mode |= policy.inheritedBits?.(target) ?? 0;
  // An archive has no umask, and must get the same bytes on every machine.
  if (!modeIsGuess || folder.site.kind === "archive") return { mode, followsUmask: false, times };
  if (kind === "file" && existing?.isFile()) return { mode: existing.mode & 0o777, followsUmask: false, times };
  if (kind === "directory") mode = 0o777;
  else if (mode & 0o200) mode |= 0o222;
  return { mode, followsUmask: true, times };
}

/** The attributes of a directory that is made only for what goes into it. Reproducible output needs them fixed too. */
export function attributesOfParent(policy: Policy, child: Stats): Attributes | undefined {
  const mode = policy.mode?.(0o755, "directory");
  const times = policy.stampsParents || policy.mtime !== undefined ? timesFor(policy, child) : undefined;
  return mode === undefined && times === undefined ? undefined : { mode, followsUmask: false, times };
}

/** A directory that a group shares hands its set-group-ID bit down, so that later files belong to that group too. */
export function inheritedBits({ parent, folder }: Target): number {
  while (parent && !parent.existing?.isDirectory()) parent = parent.parent;
  return folder.site.kind === "archive" ? 0 : (parent?.existing?.mode ?? 0) & SET_GROUP_ID;
}
