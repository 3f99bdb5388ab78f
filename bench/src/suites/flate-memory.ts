// How much a process grows while 1 GiB of source code passes through it.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { printTable } from "../report.ts";

const PROBE = fileURLToPath(new URL("../flate/memory-probe.ts", import.meta.url));
const CASES = ["Gzip", "InflateRaw", "CompressionStream", "DecompressionStream", "gzipSync, gunzipSync"];

const mebibytes = (bytes: number) => `${Math.round(bytes / 2 ** 20)} MiB`;

export async function run(): Promise<void> {
  const rows = CASES.map((name) => {
    const report = execFileSync(process.execPath, [...process.execArgv, "--expose-gc", PROBE, name]);
    const { outputLength, growth, kept }: Record<"outputLength" | "growth" | "kept", number> = JSON.parse(`${report}`);
    return [name, ...[outputLength, growth, kept].map(mebibytes)];
  });
  const header = ["Through", "Output", "Peak resident growth", "Buffers and WebAssembly kept"];
  printTable("Memory for 1 GiB of data", header, rows);
}
