// Reading the five packages, as one archive, through a kernel mount: ours, Debian's `fuse-zip`, and the disk that they came from.
import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { packageFiles, REAL_PACKAGES } from "../../../test/support/real-packages.ts";
import { scratch } from "../archives/fixtures.ts";
import { packagesAsOneTree, printRace } from "../archives/processes.ts";
import { median } from "../measure.ts";

const ROUNDS = 5;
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
  const { directory, tree } = packagesAsOneTree();
  const [deflated, plan] = [`${directory}/tree.zip`, `${directory}/plan.json`];
  execFileSync("zip", ["-qr", deflated, "."], { cwd: tree });
  const files = REAL_PACKAGES.flatMap((name) => packageFiles(name).map((file) => `${name}/${file}`));
  writeFileSync(plan, JSON.stringify({ deflated, directory: tree, files, point: scratch() }));
  const measure = (contender: string): Reads =>
    JSON.parse(String(execFileSync("timeout", [...ISOLATED, process.execPath, PROGRAM, contender, plan])));
  const rounds = Array.from({ length: ROUNDS }, () => CONTENDERS.map(measure));
  if (new Set(rounds.flat().map(({ bytes }) => bytes)).size !== 1)
    throw new Error("The contenders read different amounts");

  const timesOf = (read: "first" | "second") =>
    Object.fromEntries(CONTENDERS.map((name, index) => [name, median(rounds.map((round) => round[index]![read]))]));
  printRace(`Kernel mount: first read of ${files.length} files`, timesOf("first"), "fuse-zip");
  printRace("Kernel mount: second read", timesOf("second"), "disk");
}
