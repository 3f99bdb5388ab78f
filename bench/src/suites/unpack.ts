// Unpacks and packs the five real packages as one tree, in whole processes, beside the tools that people use for that.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { packageDirectory, packageFiles, REAL_PACKAGES } from "../../../test/support/real-packages.ts";
import { scratch } from "../archives/fixtures.ts";
import type { Times } from "../archives/table.ts";
import { median } from "../measure.ts";
import { milliseconds, printTable, speedup } from "../report.ts";

const ROUNDS = 7;
/** Linux's tmpfs. On a disk, the file system's own work would hide the programs'. */
const TMPFS = "/dev/shm";
/** Where the scripts find our packages and Yarn's. */
const BENCH = fileURLToPath(new URL("../..", import.meta.url));
const BIN = join(BENCH, "../packages/cli/dist/bin.cjs");

/** A program and its arguments, which read `input` and make `output`. */
type Command = (input: string, output: string) => [program: string, ...args: string[]];

const portafs = (...args: string[]): ReturnType<Command> => [process.execPath, BIN, ...args];

/** Runs `body` with the `ZipFS` and `ZipOpenFS` of one library and the `xfs` and `ppath` that go with them. */
function script(library: "portafs" | "Yarn", body: string): Command {
  const [fslib, zipfs] =
    library === "Yarn" ? ["@yarnpkg/fslib", "@yarnpkg/libzip"] : ["@portafs/fslib", "@portafs/zipfs"];
  const code = `const { ppath, xfs } = require("${fslib}");
    const { ZipFS, ZipOpenFS } = require("${zipfs}");
    const [, archive, output] = process.argv;
    (async () => { ${body} })();`;
  return (input, output) => [process.execPath, "-e", code, input, output];
}

const COPY_TREE = `await xfs.copyPromise(output, "/", { baseFs: new ZipFS(archive, { readOnly: true }) });`;

const COPY_EACH_FILE = `const zips = new ZipOpenFS({ readOnlyArchives: true });
  const copy = async (from, to) => {
    xfs.mkdirSync(to);
    for (const entry of zips.readdirSync(from, { withFileTypes: true })) {
      const paths = [ppath.join(from, entry.name), ppath.join(to, entry.name)];
      await (entry.isDirectory() ? copy(...paths) : zips.copyFilePromise(...paths));
    }
  };
  await copy(archive + "/", output);`;

const UNPACKING_TOOLS: Record<string, Command> = {
  unzip: (archive, output) => ["unzip", "-q", archive, "-d", output],
  // It does not make its destination, which is no part of the work.
  bsdtar: (archive, output) => {
    mkdirSync(output);
    return ["bsdtar", "-xf", archive, "-C", output];
  },
  "7-Zip": (archive, output) => ["7zz", "x", "-bso0", "-bsp0", `-o${output}`, archive],
};

const PACKING_TOOLS: Record<string, Command> = {
  "zip -r": (_, archive) => ["zip", "-qr", archive, "."],
  bsdtar: (_, archive) => ["bsdtar", "--format=zip", "-cf", archive, "."],
  "7-Zip": (_, archive) => ["7zz", "a", "-bso0", "-bsp0", "-tzip", archive, "."],
};

function installed(tools: Record<string, Command>, programs: Record<string, string>): Record<string, Command> {
  return Object.fromEntries(Object.entries(tools).filter(([name]) => !spawnSync(programs[name] ?? name, ["-h"]).error));
}

/** Times the commands in turns. Each one's first output is given to `inspect`, and every output is removed untimed. */
function race(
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

function printRace(title: string, times: Times, baseline: string, sizes?: Record<string, number>): void {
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

export async function run(): Promise<void> {
  const directory = scratch(existsSync(TMPFS) ? TMPFS : undefined);
  const [tree, archive] = [join(directory, "tree"), join(directory, "tree.zip")];
  for (const name of REAL_PACKAGES) {
    for (const file of packageFiles(name)) cpSync(join(packageDirectory(name), file), join(tree, name, file));
  }
  execFileSync("zip", ["-qr", archive, "."], { cwd: tree });
  const entries = readdirSync(tree, { recursive: true }).length;
  const programs = { "zip -r": "zip", "7-Zip": "7zz" };

  const unpacking = { input: archive, output: join(directory, "unpacked"), cwd: BENCH };
  const isTheTree = () => execFileSync("diff", ["-r", tree, unpacking.output]);
  const tools = installed(UNPACKING_TOOLS, programs);
  const ours = {
    "portafs cp": ((input, output) => portafs("cp", "-r", `${input}/`, output)) satisfies Command,
    copyPromise: script("portafs", COPY_TREE),
  };
  const times = race({ ...ours, ...tools }, unpacking, isTheTree);
  const [fastest] = Object.keys(tools).sort((a, b) => times[a]! - times[b]!);
  printRace(`Unpack ${entries} entries in ${directory}`, times, fastest!);

  const byFile = { portafs: script("portafs", COPY_EACH_FILE), Yarn: script("Yarn", COPY_EACH_FILE) };
  printRace("copyFilePromise of each file out of the archive", race(byFile, unpacking, isTheTree), "Yarn");

  const packing = { input: tree, output: join(directory, "packed.zip"), cwd: tree };
  const sizes: Record<string, number> = {};
  const pack: Command = (input, output) => portafs("cp", "-r", input, `${output}/`);
  const packed = race({ "portafs cp": pack, ...installed(PACKING_TOOLS, programs) }, packing, (name) => {
    execFileSync("unzip", ["-tq", packing.output]);
    sizes[name] = statSync(packing.output).size;
  });
  printRace("Pack the same tree", packed, "zip -r", sizes);
}
