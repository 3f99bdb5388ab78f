// How much a process grows while 1 GiB of source code passes through it.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { printTable } from "../report.ts";

const PROBE = fileURLToPath(new URL("../flate/memory-probe.ts", import.meta.url));
const CASES = {
  Gzip: "At the peak",
  InflateRaw: "At the peak",
  CompressionStream: "At the peak",
  DecompressionStream: "At the peak",
  "gzipSync, gunzipSync": "Afterwards",
};

const mebibytes = (bytes: number) => `${Math.round(bytes / 2 ** 20)} MiB`;

export async function run(): Promise<void> {
  const rows = Object.entries(CASES).map(([name, moment]) => {
    const report = execFileSync(process.execPath, [...process.execArgv, "--expose-gc", PROBE, name]);
    const { growth, outputLength }: { growth: number; outputLength: number } = JSON.parse(report.toString());
    return [name, mebibytes(outputLength), moment, mebibytes(growth)];
  });
  printTable("Resident memory for 1 GiB of data", ["Through", "Output", "Measured", "Growth"], rows);
}
