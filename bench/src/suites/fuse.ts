// Reading the five packages through a kernel mount: ours, Debian's `fuse-zip`, and the disk that they came from.
import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { fixtures, scratch } from "../archives/fixtures.ts";
import { median } from "../measure.ts";
import { milliseconds, printTable, speedup } from "../report.ts";

const ROUNDS = Number(process.env.PORTAFS_ROUNDS ?? 5);
const PROGRAM = fileURLToPath(new URL("../programs/fuse.mjs", import.meta.url));
const CONTENDERS = ["portafs", "fuse-zip", "disk"] as const;
/** No mount and no server outlives these namespaces. */
const ISOLATED = ["-s", "KILL", "300", "unshare", "-Urm", "--pid", "--fork", "--kill-child", "--mount-proc"];

type Reads = { first: number; second: number; bytes: number };

export async function run(): Promise<void> {
  if (spawnSync("timeout", [...ISOLATED, "sh", "-c", "command -v fuse-zip && : <>/dev/fuse"]).status !== 0) {
    console.log("\nThe suite 'fuse' needs FUSE, user namespaces and fuse-zip.");
    return;
  }
  const point = scratch();
  const plan = `${scratch()}/plan.json`;
  const results = fixtures().map((fixture): [string, Reads[]] => {
    writeFileSync(plan, JSON.stringify({ ...fixture, point }));
    const measure = (contender: string): Reads =>
      JSON.parse(String(execFileSync("timeout", [...ISOLATED, process.execPath, PROGRAM, contender, plan])));
    const rounds = Array.from({ length: ROUNDS }, () => CONTENDERS.map(measure));
    const sizes = new Set(rounds.flat().map(({ bytes }) => bytes));
    if (sizes.size !== 1) throw new Error(`The contenders read different amounts of ${fixture.name}`);
    const medians = (index: number) => (field: keyof Reads) => median(rounds.map((round) => round[index]![field]));
    const reads = CONTENDERS.map((_, index) => medians(index));
    return [fixture.name, reads.map((of) => ({ first: of("first"), second: of("second"), bytes: of("bytes") }))];
  });

  const print = (title: string, read: "first" | "second", heading: string, ratio: (times: number[]) => string) => {
    const rows = results.map(([name, reads]): [string, number[]] => [name, reads.map((one) => one[read])]);
    rows.push(["all five", CONTENDERS.map((_, index) => rows.reduce((sum, [, times]) => sum + times[index]!, 0))]);
    const cells = rows.map(([name, times]) => [name, ratio(times), ...times.map(milliseconds)]);
    printTable(title, ["", heading, ...CONTENDERS], cells);
  };
  print("Kernel mount: first read of every file", "first", "speed over fuse-zip", ([ours, theirs]) =>
    speedup(ours!, theirs!),
  );
  print("Kernel mount: second read", "second", "time over the disk's", ([ours, , disk]) => speedup(disk!, ours!));
}
