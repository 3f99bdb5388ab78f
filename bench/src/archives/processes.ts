// Races whole processes on the five real packages as one tree.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { packageDirectory, packageFiles, REAL_PACKAGES } from "../../../test/support/real-packages.ts";
import { median } from "../measure.ts";
import { milliseconds, printTable, speedup } from "../report.ts";
import { scratch } from "./fixtures.ts";
import type { Times } from "./table.ts";

const ROUNDS = 7;
/** Linux's tmpfs. On a disk, the file system's own work would hide the programs'. */
const TMPFS = "/dev/shm";
/** Where the scripts find our packages and Yarn's. */
export const BENCH = fileURLToPath(new URL("../..", import.meta.url));
const BIN = join(BENCH, "../packages/cli/dist/bin.cjs");

/** A program and its arguments, which read `input` and make `output`. */
export type Command = (input: string, output: string) => [program: string, ...args: string[]];

export const portafs = (...args: string[]): ReturnType<Command> => [process.execPath, BIN, ...args];

/** The same job with none of the copy engine's work, which shows how much of the time is Node's and the codecs'. */
export const bare =
  (job: "convert" | "unzip" | "untar" | "zip" | "tar"): Command =>
  (input, output) => [process.execPath, join(BENCH, "src/programs/bare.cjs"), job, input, output];

export function installed(tools: Record<string, Command>, programs: Record<string, string>): Record<string, Command> {
  return Object.fromEntries(Object.entries(tools).filter(([name]) => !spawnSync(programs[name] ?? name, ["-h"]).error));
}

/** Times the commands in turns. Each one's first output is given to `inspect`, and every output is removed untimed. */
export function race(
  commands: Record<string, Command>,
  { input, output, cwd }: { input: string; output: string; cwd: string },
  inspect: (name: string) => void,
): Times {
  const runs = Object.entries(commands).map(([name, command]) => ({ name, command, times: [] as number[] }));
  for (let round = -1; round < ROUNDS; round++) {
    for (const { name, command, times } of round % 2 === 0 ? runs : runs.toReversed()) {
      const [program, ...args] = command(input, output);
      const start = performance.now();
      execFileSync(program, args, { cwd, env: { PATH: process.env.PATH, LANG: "C.UTF-8" } });
      if (round < 0) inspect(name);
      else times.push(performance.now() - start);
      rmSync(output, { recursive: true });
    }
  }
  return Object.fromEntries(runs.map(({ name, times }) => [name, median(times)]));
}

export function printRace(title: string, times: Times, baseline: string, sizes?: Record<string, number>): void {
  const row = ([name, time]: [string, number]) => [
    name,
    milliseconds(time),
    speedup(time, times[baseline]!),
    ...(sizes ? [`${((100 * sizes[name]!) / sizes[baseline]!).toFixed(1)}%`] : []),
  ];
  printTable(
    title,
    ["", "Time", `Speed against ${baseline}`, ...(sizes ? ["Size"] : [])],
    Object.entries(times).map(row),
  );
}

/** A new directory, which holds the packages in its folder `tree`. */
export function packagesAsOneTree(): { directory: string; tree: string } {
  const directory = scratch(existsSync(TMPFS) ? TMPFS : undefined);
  const tree = join(directory, "tree");
  for (const name of REAL_PACKAGES) {
    for (const file of packageFiles(name)) cpSync(join(packageDirectory(name), file), join(tree, name, file));
  }
  return { directory, tree };
}
