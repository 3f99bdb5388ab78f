// Runs a sequence on the real disk through plain `node:fs`, and keeps what happened.
import fs from "node:fs";
import { Disk } from "./Disk.ts";
import { ALWAYS, crossing, type Exclusion, unfitForBorrowedUser, withoutInconsistencies } from "./exclusions.ts";
import { Generator } from "./generate.ts";
import { type Outcome, Player } from "./Player.ts";
import { CHECKPOINT, type Step } from "./steps.ts";

export const CALLS = 40;

/** What fills the tree before the first checkpoint, on top of the 40 calls. */
const PROLOGUE = ["mkdir", "writeFile", "mkdir", "writeFile", "symlink", "writeFile", "symlink"];
const PROLOGUE_OF_ROOT = ["chmod", "chown", "chmod", "chown", "chmod", "chown"];
const KEEP_NAMES = /^(f|l?stat|l?ch|l?utimes|close|read$|write$|real|read[dl]|opendir|exists|access|truncate|watch)/;

// `rmdir` with `recursive` is deprecated, and still in the interface.
process.noDeprecation ||= true;

// Node's JavaScript `realpath` drops `link/..` as text, where the system's follows the link.
const oracle = { ...fs, realpathSync: fs.realpathSync.native };

export interface Rules {
  /** Drops the steps that it gives `true` for. */
  omit?: Exclusion;
  /** Names under the root that are mount points in the subjects. On the disk they are plain directories. */
  mountPoints?: string[];
  /** Adds checkpoints among the calls. There is always one before them. */
  checkpoints?: boolean;
  /** Who makes the calls after the first checkpoint, in a tree that root has filled. Needs root. */
  user?: { uid: number; gid: number };
}

export interface Recording {
  steps: Step[];
  outcomes: (Outcome | undefined)[];
  tree: Record<string, unknown>;
  root: string;
}

/** Runs the given steps, or those that a seed leads to. */
export function record(
  root: string,
  source: number | Step[],
  { omit, mountPoints, checkpoints, user }: Rules,
): Recording {
  const disk = new Disk(root);
  const player = new Player(oracle, root);
  const exclusions = [...ALWAYS, ...(omit ? [omit] : []), ...(mountPoints ? [crossing(mountPoints)] : [])];
  if (user) exclusions.push(unfitForBorrowedUser);
  const steps: Step[] = [];
  const outcomes: Recording["outcomes"] = [];
  const groups = process.getgroups!();
  for (const name of mountPoints ?? []) fs.mkdirSync(`${root}/${name}`);

  const run = (step: Step): boolean => {
    if (step === CHECKPOINT) {
      player.closeAll();
      if (user && process.geteuid!() === 0) become(user, []);
    } else if (exclusions.some((excludes) => excludes(step, disk))) {
      return false;
    }
    steps.push(step);
    outcomes.push(step === CHECKPOINT ? undefined : withoutInconsistencies(step, player.runSync(step)));
    return true;
  };

  try {
    if (typeof source === "number") {
      const generator = new Generator(source, disk, player.openSlots);
      const next = (op?: string) => {
        const step = generator.step(op);
        if (!KEEP_NAMES.test(step.op)) generator.forgetTree();
        return run(step);
      };
      for (const op of user ? [...PROLOGUE, ...PROLOGUE_OF_ROOT] : PROLOGUE) next(op);
      run(CHECKPOINT);
      for (let calls = 0; calls < CALLS; ) {
        if (next()) calls++;
        if (checkpoints && generator.chance(0.06)) run(CHECKPOINT);
      }
      if (checkpoints || user) run(CHECKPOINT);
    } else {
      source.forEach(run);
    }
  } finally {
    player.closeAll();
    if (user) become({ uid: 0, gid: 0 }, groups);
  }
  return { steps, outcomes, tree: player.tree(), root };
}

function become({ uid, gid }: { uid: number; gid: number }, groups: number[]): void {
  process.seteuid!(0);
  process.setgroups!(groups);
  process.setegid!(gid);
  process.seteuid!(uid);
}
