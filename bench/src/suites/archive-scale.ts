// Large and numerous entries. Each job has a process of its own, so that its peak memory is its alone.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { npath, type PortablePath } from "@portafs/fslib";
import { ZipWriter, ZipWriterSync } from "@portafs/zip";
import { ZipFS } from "@portafs/zipfs";
import { packageDirectory } from "../../../test/support/real-packages.ts";
import { scratch } from "../archives/fixtures.ts";
import { milliseconds, printTable } from "../report.ts";

const MIB = 1024 * 1024;
const CHUNK_LENGTH = 64 * 1024;

interface Result {
  time: number;
  growth: number;
  longestHold: number;
}

/** Prepares in `path`, and gives the work to be measured. */
type Job = (path: PortablePath) => () => unknown;

/** Real source code, over and over. */
function gibibyte(): Iterable<Buffer> {
  const text = readFileSync(join(packageDirectory("typescript"), "lib/typescript.js")).subarray(0, 8 * MIB);
  return (function* () {
    for (let at = 0; at < 1024 * MIB; at += CHUNK_LENGTH)
      yield text.subarray(at % text.length).subarray(0, CHUNK_LENGTH);
  })();
}

const throughWriter =
  (Writer: typeof ZipWriter | typeof ZipWriterSync, level: 0 | 6): Job =>
  () => {
    const data = gibibyte();
    return async () => {
      const zip = new Writer(() => {}, { level });
      await zip.add("large", data);
      await zip.close();
    };
  };

const intoZipFs =
  (level: 0 | 6): Job =>
  (path) => {
    const data = gibibyte();
    // As from a file or a socket, chunks come in separate turns of the event loop.
    async function* arriving() {
      for (const chunk of data) yield await new Promise((resolve) => setImmediate(resolve, chunk));
    }
    return async () => {
      const zip = new ZipFS(path, { create: true, level });
      await pipeline(arriving(), zip.createWriteStream("/large" as PortablePath));
      await zip.saveAndClosePromise();
    };
  };

function manyEntries(path: PortablePath, count: number): ZipFS {
  const zip = new ZipFS(path, { create: true });
  for (let index = 0; index < count; index++) {
    if (index % 100 === 0) zip.mkdirSync(`/d${index / 100}` as PortablePath);
    zip.writeFileSync(`/d${Math.floor(index / 100)}/file${index}.js` as PortablePath, `export default ${index};\n`);
  }
  return zip;
}

const addOne =
  (save: "saveAndClose" | "saveAndClosePromise"): Job =>
  (path) => {
    const zip = new ZipFS(path);
    zip.writeFileSync(`/${save}` as PortablePath, "one more");
    return () => zip[save]();
  };

const outOfZipFs: Job = (path) => async () => {
  let length = 0;
  for await (const chunk of new ZipFS(path).createReadStream("/large" as PortablePath)) length += chunk.length;
  if (length !== 1024 * MIB) throw new Error(`the stream gave ${length} bytes`);
};

const wholeFromZipFs: Job = (path) => () => new ZipFS(path).readFilePromise("/large" as PortablePath);

/** The second save frees the first one's file, and closing frees the original. */
const saveTwice: Job = (path) => async () => {
  const zip = new ZipFS(path);
  for (const name of ["/first", "/second"]) {
    zip.writeFileSync(name as PortablePath, name);
    await zip.savePromise();
  }
  await zip.saveAndClosePromise();
};

const JOBS: Record<string, Job> = {
  "1 GiB through ZipWriter, level 0": throughWriter(ZipWriter, 0),
  "1 GiB through ZipWriter, level 6": throughWriter(ZipWriter, 6),
  "1 GiB through ZipWriterSync, level 6": throughWriter(ZipWriterSync, 6),
};
// A job that opens takes what the job before it saved.
for (const level of [0, 6] as const) {
  JOBS[`1 GiB into a ZipFS, async save, level ${level}`] = intoZipFs(level);
  JOBS[`1 GiB at level ${level}: open, async stream out`] = outOfZipFs;
  JOBS[`1 GiB at level ${level}: open, async readFile`] = wholeFromZipFs;
  if (level === 0) JOBS["1 GiB at level 0: open, add and async save, twice"] = saveTwice;
}
for (const count of [20_000, 200_000]) {
  const entries = `${count.toLocaleString("en")} entries`;
  JOBS[`${entries}: write and save`] = (path) => () => manyEntries(path, count).saveAndClose();
  JOBS[`${entries}: open`] = (path) => () => new ZipFS(path);
  JOBS[`${entries}: open, list`] = (path) => () =>
    new ZipFS(path).readdirSync("/" as PortablePath, { recursive: true });
  JOBS[`${entries}: save, once opened and added to`] = addOne("saveAndClose");
  JOBS[`${entries}: async save, once opened and added to`] = addOne("saveAndClosePromise");
}

/** On Linux, `maxRSS` starts from the parent's. */
function peakMemory(): number {
  if (process.platform !== "linux") return process.resourceUsage().maxRSS * 1024;
  return Number(/VmHWM:\s+(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))![1]) * 1024;
}

async function measureHere(name: string, path: string): Promise<Result> {
  const work = JOBS[name]!(npath.toPortablePath(path));
  const before = process.memoryUsage.rss();
  const start = performance.now();
  let lastTurn = start;
  let longestHold = 0;
  const turn = () => {
    longestHold = Math.max(longestHold, performance.now() - lastTurn);
    lastTurn = performance.now();
  };
  const timer = setInterval(turn, 1);
  await work();
  turn();
  clearInterval(timer);
  return { time: performance.now() - start, growth: peakMemory() - before, longestHold };
}

export async function run(): Promise<void> {
  const path = join(scratch(), "a.zip");
  const rows = Object.keys(JOBS).map((name) => {
    if (!name.includes("open")) rmSync(path, { force: true });
    const output = execFileSync(process.execPath, [...process.execArgv, fileURLToPath(import.meta.url), name, path]);
    const { time, growth, longestHold }: Result = JSON.parse(String(output));
    const isAsync = /async|ZipWriter,/.test(name);
    return [name, milliseconds(time), `${(growth / MIB).toFixed(0)} MiB`, isAsync ? milliseconds(longestHold) : ""];
  });
  printTable(
    "Large and numerous entries",
    ["Work", "Time", "Peak memory growth", "Longest hold of the event loop"],
    rows,
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log(JSON.stringify(await measureHere(process.argv[2]!, process.argv[3]!)));
}
