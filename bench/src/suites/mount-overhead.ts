// What a mount costs the calls that have nothing to do with it. Each set-up gets a thread of its own, because code
// that has once run under a patch stays compiled for it. The threads take turns, and the best round counts: the
// differences are far below the machine's noise.
import { once } from "node:events";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { printTable } from "../report.ts";

const TURNS = 60;
const SET_UPS = ["no mount", "a MemoryFS", "every archive"];
const CALLS = [
  "existsSync",
  "statSync",
  "statSync, relative",
  "readFileSync",
  "readFileSync, UTF-8",
  "readdirSync",
  "promises.stat",
];

export async function run(): Promise<void> {
  const root = fs.mkdtempSync(join(tmpdir(), "portafs-"));
  const directory = join(root, "node_modules/some-package/lib");
  fs.mkdirSync(directory, { recursive: true });
  fs.writeFileSync(join(directory, "index.js"), "x".repeat(4096));
  const program = new URL("../programs/mount-overhead.mjs", import.meta.url);
  const workers = SET_UPS.map((setUp) => new Worker(program, { workerData: { setUp, directory }, execArgv: [] }));

  const rows: string[][] = [];
  for (const call of CALLS) {
    const best = workers.map(() => Number.POSITIVE_INFINITY);
    for (let turn = 0; turn < TURNS; turn++) {
      for (const [index, worker] of workers.entries()) {
        worker.postMessage(call);
        best[index] = Math.min(best[index]!, (await once(worker, "message"))[0]);
      }
    }
    const [bare, ...others] = best as [number, ...number[]];
    rows.push([call, `${bare.toFixed(2)} µs`, ...others.map((time) => `${((time / bare - 1) * 100).toFixed(1)}%`)]);
  }
  await Promise.all(workers.map((worker) => worker.terminate()));
  fs.rmSync(root, { recursive: true });
  printTable("Added cost of a call on the disk while mounted", ["Call", ...SET_UPS], rows);
}
