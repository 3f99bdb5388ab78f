// Thousands of archives through one ZipOpenFS with its default options, as a package manager has them.
import { execFileSync } from "node:child_process";
import { copyFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { zipSync } from "@portafs/zip";
import { scratch } from "../archives/fixtures.ts";
import { milliseconds, printTable } from "../report.ts";

const ARCHIVES = 2000;
const ENTRIES = 1000;

const entryName = (index: number) => `node_modules/package/lib/part${index % 20}/module${index}.js`;

/** Reads every fiftieth file of each archive, and probes as many missing paths. */
const program = (name: string, options: string, form: "Sync" | "Promise") => `
  const m = require("${name}");
  const fs = new m.ZipOpenFS(${options});
  const names = ${JSON.stringify(Array.from({ length: ENTRIES / 50 }, (_, index) => entryName(index * 50)))};
  const visit = async (index) => {
    for (const name of names) {
      const path = process.argv[1] + "/" + index + ".zip/" + name;
      if ((await fs.readFile${form}(path)).length === 0 || (await fs.exists${form}(path + ".missing"))) throw new Error(path);
    }
  };
  (async () => {
    const start = performance.now();
    const indices = Array.from({ length: ${ARCHIVES} }, (_, index) => index);
    ${form === "Sync" ? "for (const index of indices) await visit(index);" : "await Promise.all(indices.map(visit));"}
    const time = performance.now() - start;
    // On Linux, maxRSS starts from the parent's.
    const peak = process.platform === "linux" ? /VmHWM:\\s+(\\d+)/.exec(require("fs").readFileSync("/proc/self/status", "utf8"))[1] : process.resourceUsage().maxRSS;
    console.log(JSON.stringify([time, peak / 1024]));
  })();`;

const CONTENDERS: [label: string, descriptors: number | undefined, program: string][] = [
  ["portafs", 256, program("@portafs/zipfs", "", "Sync")],
  ["portafs, async, all archives at once", 256, program("@portafs/zipfs", "", "Promise")],
  ["libzip", undefined, program("@yarnpkg/libzip", "", "Sync")],
  [
    "JsZipImpl",
    undefined,
    program("@yarnpkg/libzip", "{ readOnlyArchives: true, customZipImplementation: m.JsZipImpl }", "Sync"),
  ],
];

export async function run(): Promise<void> {
  const folder = scratch();
  const files = Array.from({ length: ENTRIES }, (_, index) => [entryName(index), `export default ${index};\n`]);
  writeFileSync(`${folder}/0.zip`, zipSync(Object.fromEntries(files), { extendedTimestamp: false }));
  for (let index = 1; index < ARCHIVES; index++) copyFileSync(`${folder}/0.zip`, `${folder}/${index}.zip`);

  const rows = CONTENDERS.map(([label, descriptors, source]) => {
    const script = `${descriptors ? `ulimit -n ${descriptors}; ` : ""}exec "$0" -e "$1" "$2"`;
    const output = execFileSync("sh", ["-c", script, process.execPath, source, folder], {
      cwd: fileURLToPath(new URL("../..", import.meta.url)),
    });
    const [time, peak]: [number, number] = JSON.parse(String(output));
    return [label, String(descriptors ?? "not lowered"), milliseconds(time), `${peak.toFixed(0)} MiB`];
  });
  printTable("2,000 archives of 1,000 entries", ["", "ulimit -n", "Time", "Peak memory of the process"], rows);
}
