// Raw deflate on one thread, a call for each file of the real packages, beside node:zlib and fflate.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import zlib from "node:zlib";
import * as flate from "@portafs/flate";
import * as fflate from "fflate";
import { packageDirectory, packageFiles } from "../../../test/support/real-packages.ts";
import { type Contender, measure } from "../measure.ts";
import { PACKAGES } from "../options.ts";
import { milliseconds, printTable, speedup } from "../report.ts";

const PEERS = ["portafs", "fflate"];
const LEVELS = [1, 6, 9] as const;
const BEST_OF = 25;
const DEFLATE_ROUNDS = { rounds: 3, warmups: 1 };

/** One byte more than the output lets zlib finish in a single buffer, with nothing to join. */
const chunkSizeFor = (length: number) => Math.max(zlib.constants.Z_MIN_CHUNK, length + 1);

function forEach<Item>(items: Item[], work: (item: Item, index: number) => unknown): Contender {
  return () => items.forEach(work);
}

function speedRow(work: string, times: Record<string, number>): string[] {
  const ratios = PEERS.map((peer) => (peer in times ? speedup(times[peer]!, times.zlib!) : ""));
  return [work, milliseconds(times.zlib!), ...ratios];
}

/** The sum of each item's best time. Fresh memory costs every contender the same page faults; this leaves them out. */
function sumOfBestTimes<Item>(items: Item[], contenders: Record<string, (item: Item) => unknown>) {
  const runs = Object.entries(contenders).map(([name, work]) => ({ name, work, best: items.map(() => Infinity) }));
  for (let round = 0; round < BEST_OF; round++) {
    for (const { work, best } of round % 2 === 0 ? runs : runs.toReversed()) {
      for (const [index, item] of items.entries()) {
        const start = performance.now();
        work(item);
        best[index] = Math.min(best[index]!, performance.now() - start);
      }
    }
  }
  return Object.fromEntries(runs.map(({ name, best }) => [name, best.reduce((sum, time) => sum + time)]));
}

async function compareInflate(files: Buffer[]): Promise<string[][]> {
  const inputs = files.map((file) => ({ data: zlib.deflateRawSync(file), size: file.length }));
  type Input = (typeof inputs)[number];
  const byZlib = ({ data, size }: Input) => zlib.inflateRawSync(data, { chunkSize: chunkSizeFor(size) });
  const byPortafs = ({ data, size }: Input) => flate.inflateRawSync(data, { size });
  for (const input of inputs) assert(byPortafs(input).equals(byZlib(input)));
  const medians = await measure<string>({
    zlib: forEach(inputs, byZlib),
    portafs: forEach(inputs, byPortafs),
    fflate: forEach(inputs, ({ data, size }) => fflate.inflateSync(data, { out: new Uint8Array(size) })),
  });
  return [
    speedRow("Inflate, size known", medians),
    speedRow(`The same, each file's best of ${BEST_OF}`, sumOfBestTimes(inputs, { zlib: byZlib, portafs: byPortafs })),
  ];
}

async function compareDeflate(files: Buffer[], level: (typeof LEVELS)[number]) {
  const zlibSizes = files.map((file) => zlib.deflateRawSync(file, { level }).length);
  const totals: Record<string, number | undefined> = {};
  const summing = (peer: string, compress: (file: Buffer, index: number) => Uint8Array) => () => {
    totals[peer] = files.reduce((sum, file, index) => sum + compress(file, index).length, 0);
  };
  for (const file of files) assert(zlib.inflateRawSync(flate.deflateRawSync(file, { level })).equals(file));
  const contenders = {
    zlib: summing("zlib", (file, index) =>
      zlib.deflateRawSync(file, { level, chunkSize: chunkSizeFor(zlibSizes[index]!) }),
    ),
    portafs: summing("portafs", (file) => flate.deflateRawSync(file, { level })),
    fflate: summing("fflate", (file) => fflate.deflateSync(file, { level })),
  };
  const work = `Deflate, level ${level}`;
  const speed = speedRow(work, await measure<string>(contenders, DEFLATE_ROUNDS));
  const shares = PEERS.map((peer) => (totals[peer] ? `${((100 * totals[peer]) / totals.zlib!).toFixed(1)}%` : ""));
  return { speed, size: [work, `${totals.zlib} bytes`, ...shares] };
}

async function compareGroup(group: string, files: Buffer[]): Promise<void> {
  const speeds = await compareInflate(files);
  const sizes = [];
  for (const level of LEVELS) {
    const { speed, size } = await compareDeflate(files, level);
    speeds.push(speed);
    sizes.push(size);
  }
  printTable(`${files.length} files ${group}: times faster than node:zlib`, ["Work", "node:zlib", ...PEERS], speeds);
  printTable(`${files.length} files ${group}: output beside node:zlib's`, ["Work", "node:zlib", ...PEERS], sizes);
}

async function compareOnOneInput(data: Buffer): Promise<void> {
  const pairs: Record<string, Record<"zlib" | "portafs", Contender>> = {
    "CRC-32": { zlib: () => zlib.crc32(data), portafs: () => flate.crc32(data) },
    "gzip, as a promise": {
      zlib: () => promisify(zlib.gzip)(data, { chunkSize: 1 << 20 }),
      portafs: () => flate.gzip(data),
    },
  };
  const rows = [];
  for (const [work, contenders] of Object.entries(pairs)) {
    const times = await measure(contenders, DEFLATE_ROUNDS);
    rows.push([work, milliseconds(times.zlib), speedup(times.portafs, times.zlib)]);
  }
  printTable(`One input of ${data.length} bytes: times faster than node:zlib`, ["Work", "node:zlib", "portafs"], rows);
}

export async function run(): Promise<void> {
  const files = PACKAGES.flatMap((name) =>
    packageFiles(name).map((file) => readFileSync(join(packageDirectory(name), file))),
  );
  const large = files.filter(({ length }) => length > 512 << 10);
  await compareGroup("over 512 KiB", large);
  await compareGroup(
    "under 16 KiB",
    files.filter(({ length }) => length < 16 << 10),
  );
  await compareOnOneInput(Buffer.concat(large));
}
