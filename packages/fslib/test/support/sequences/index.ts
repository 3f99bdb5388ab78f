// Holds file systems to the real disk with seeded random sequences of calls.
//
//   await compareWithDisk([{ name: "MemoryFS", create: () => ({ fs: new MemoryFS(), root: "/" }) }]);
//
// PORTAFS_SEQUENCES sets how many sequences run, and PORTAFS_SEED the first seed. Each runs once on the disk, and then
// on every subject in both forms. A difference is shrunk to a few calls and thrown.
import { isDeepStrictEqual } from "node:util";
import { Scratch } from "./Disk.ts";
import { type Outcome, Player } from "./Player.ts";
import { type Recording, type Rules, record } from "./record.ts";
import { CHECKPOINT, printStep, type Step, show } from "./steps.ts";

export type { Exclusion } from "./exclusions.ts";
export { Rooted, type Step } from "./steps.ts";

/** The oracle is Linux. */
export const hasOracle = process.platform === "linux";

/** For a test that calls `compareWithDisk`: a long run takes as long as it takes. */
export const TIMEOUT = process.env.PORTAFS_SEQUENCES ? 0 : 120_000;

export interface Instance {
  fs: object;
  /** An empty directory of `fs`, with the owner and mode that `mkdir` gives. It may be `/`. */
  root: string;
  /** How an absolute symlink spells the root, where that is not `root`: in an archive, links stay inside. */
  linkRoot?: string;
  /** Called with no descriptor open. It may give a file system to go on with, say a saved archive opened again. */
  checkpoint?(isLast: boolean): object | undefined | Promise<object | undefined>;
  /** Called at the end. It may assert, and its failure is shrunk like any other. */
  dispose?(): unknown;
}

export type Form = "sync" | "promise";

export interface Subject {
  name: string;
  /** `directory` makes an empty real directory, which is the only safe root for a subject on the disk. */
  create(directory: () => string, form: Form): Instance | Promise<Instance>;
  /** Passes over the steps that it gives `true` for, which must change nothing. */
  skips?(step: Step): boolean;
  /** Changes what the disk gave, in place, where the subject is allowed to differ. Deleted fields are not compared. */
  allow?(expected: Record<string, unknown>, actual: Readonly<Record<string, unknown>>): void;
}

export interface Options extends Rules {
  /** How many sequences run when PORTAFS_SEQUENCES is not set. */
  count?: number;
  /** After how many kinds of difference the run stops. */
  reports?: number;
}

/** How often each operation succeeded (`ok`) and gave each error code. */
export type Tally = Record<string, Record<string, number>>;

interface Difference {
  /** Differences with the same signature are reported once. */
  signature: string;
  index: number;
  text: string;
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Whether stats or an error agree in all the fields that a subject is held to. */
function agrees(fromDisk: unknown, actual: unknown, subject: Subject, { root }: Recording): boolean {
  if (!isRecord(fromDisk) || !isRecord(actual)) return isDeepStrictEqual(fromDisk, actual);
  const expected = { ...fromDisk };
  // A directory's size is up to the disk's format, and an absolute target's to the root. Only the disk notes reads.
  if (expected.type === "directory" || (expected.type === "symlink" && Number(expected.size) > root.length)) {
    delete expected.size;
  }
  if (expected.atime === "now") delete expected.atime;
  // Btrfs and overlayfs do not count subdirectories.
  if (expected.type === "directory" && expected.nlink === 1) delete expected.nlink;
  subject.allow?.(expected, actual);
  return Object.keys(expected).every((field) => isDeepStrictEqual(expected[field], actual[field]));
}

const contentOf = (outcome: Outcome) => ("error" in outcome ? outcome.error : outcome.value);
const codeOf = (outcome: Outcome) => ("error" in outcome ? String(outcome.error.code) : "ok");

async function replay(recording: Recording, subject: Subject, form: Form, scratch: Scratch) {
  const { steps, outcomes, tree } = recording;
  const differ = (signature: string, index: number, expected: unknown, actual: unknown): Difference => ({
    signature,
    index,
    text: `    disk: ${show(expected)}\n    ours: ${show(actual)}`,
  });
  const instance = await subject.create(() => scratch.directory(), form);
  const player = new Player(instance.fs, instance.root, instance.linkRoot);
  let index = 0;

  const compare = async (): Promise<Difference | undefined> => {
    for (; index < steps.length; index++) {
      const [step, expected] = [steps[index]!, outcomes[index]];
      if (expected === undefined) {
        player.closeAll();
        player.fs = (await instance.checkpoint?.(index === steps.length - 1)) ?? player.fs;
        continue;
      }
      if (subject.skips?.(step)) continue;
      const actual = form === "sync" ? player.runSync(step) : await player.runPromise(step);
      if (codeOf(expected) !== codeOf(actual) || !agrees(contentOf(expected), contentOf(actual), subject, recording)) {
        return differ(`${step.op} ${codeOf(expected)} ${codeOf(actual)}`, index, expected, actual);
      }
    }
    player.closeAll();
    const actual = player.tree();
    const path = Object.keys({ ...tree, ...actual }).find((key) => !agrees(tree[key], actual[key], subject, recording));
    return path === undefined ? undefined : differ("final tree", index, [path, tree[path]], [path, actual[path]]);
  };

  const threw = (error: Error) => differ("thrown", index, "no exception", error.stack);
  const difference = await compare().catch(threw);
  try {
    player.closeAll();
    await instance.dispose?.();
  } catch (error) {
    return difference ?? threw(error as Error);
  }
  return difference;
}

/** Drops one step after another for as long as the same difference shows. */
async function shrink(steps: Step[], found: Difference, attempt: (steps: Step[]) => Promise<Difference | undefined>) {
  let [kept, difference] = [steps, found];
  for (let before = Number.POSITIVE_INFINITY; kept.length < before; ) {
    before = kept.length;
    for (let index = kept.length - 1; index >= 0; index--) {
      const fewer = kept.toSpliced(index, 1);
      const still = await attempt(fewer);
      if (still?.signature === found.signature) [kept, difference] = [fewer, still];
    }
  }
  return `${kept.map((step) => `  ${printStep(step)}\n`).join("")}${difference.text}`;
}

/** Throws unless every subject does what the disk does. */
export async function compareWithDisk(subjects: Subject[], options: Options = {}): Promise<Tally> {
  const count = Number(process.env.PORTAFS_SEQUENCES ?? options.count ?? 40);
  const first = Number(process.env.PORTAFS_SEED ?? 1);
  if (!(Number.isInteger(count) && count > 0 && Number.isInteger(first))) {
    throw new Error("PORTAFS_SEQUENCES must be a positive integer, and PORTAFS_SEED an integer");
  }
  const scratch = new Scratch();
  const reports = new Map<string, string>();
  const tally: Tally = {};

  try {
    for (let seed = first; seed < first + count && reports.size < (options.reports ?? 8); seed++) {
      const recording = record(scratch.directory(), seed, options);
      addTo(tally, recording);
      for (const subject of subjects) {
        for (const form of ["sync", "promise"] as const) {
          const difference = await replay(recording, subject, form, scratch);
          if (difference === undefined || reports.has(difference.signature)) continue;
          const report = await shrink(recording.steps, difference, async (steps) => {
            scratch.clear();
            if (options.user && steps.at(-1) !== CHECKPOINT) return undefined;
            return replay(record(scratch.directory(), steps, options), subject, form, scratch);
          });
          reports.set(
            difference.signature,
            `${subject.name}, ${form}, PORTAFS_SEED=${seed}: ${difference.signature}\n${report}`,
          );
        }
      }
      scratch.clear();
    }
  } finally {
    scratch.dispose();
  }
  if (reports.size > 0) throw new Error(`Not like the disk:\n\n${[...reports.values()].join("\n\n")}\n`);
  return tally;
}

function addTo(tally: Tally, { steps, outcomes }: Recording): void {
  for (const [index, outcome] of outcomes.entries()) {
    if (outcome === undefined) continue;
    const { op } = steps[index]!;
    tally[op] ??= {};
    tally[op][codeOf(outcome)] = (tally[op][codeOf(outcome)] ?? 0) + 1;
  }
}
