// Unpacks, packs and converts a tarball of the five real packages, in whole processes, and reads from a large one.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { BENCH, bare, type Command, packagesAsOneTree, portafs, printRace, race } from "../archives/processes.ts";
import { milliseconds, printTable } from "../report.ts";

/** The script finds its two paths in `input` and `output`. */
const script =
  (body: string): Command =>
  (input, output) => [
    process.execPath,
    "-e",
    `const [, input, output] = process.argv; (async () => { ${body} })();`,
    input,
    output,
  ];

/** These programs do not make their destination, which is no part of the work. */
const intoDirectory =
  (command: Command): Command =>
  (input, output) => {
    mkdirSync(output);
    return command(input, output);
  };

const UNPACKERS: Record<string, Command> = {
  "portafs cp": (input, output) => portafs("cp", "-r", `${input}/`, output),
  unpackTar: script(`await require("@portafs/tarfs").unpackTar(input, output);`),
  "bare loop": bare("untar"),
  "GNU tar": intoDirectory((input, output) => ["tar", "-xzf", input, "-C", output]),
  "node-tar": intoDirectory(script(`await require("tar").x({ file: input, cwd: output });`)),
  "node-tar, sync": intoDirectory(script(`require("tar").x({ file: input, cwd: output, sync: true });`)),
};

const PACKERS: Record<string, Command> = {
  "portafs cp": (input, output) => portafs("cp", "-r", input, `${output}/`),
  packTar: script(`await require("@portafs/tarfs").packTar(input, output);`),
  "bare loop": bare("tar"),
  "tar -czf": (input, output) => ["tar", "-czf", output, "-C", input, "."],
  "node-tar": script(`await require("tar").c({ file: output, cwd: input, gzip: true }, ["."]);`),
};

const CONVERTERS: Record<string, Command> = {
  unpackTar: script(`const zip = new (require("@portafs/zipfs").ZipFS)(output, { create: true, level: 0 });
    await require("@portafs/tarfs").unpackTar(input, zip, { stripComponents: 1, prefix: "node_modules/tree" });`),
  "bare loop": bare("convert"),
  // These are the calls of its worker. The rest of @yarnpkg/core is not loaded, and no worker is started.
  "Yarn's tgzUtils": script(`const options = { stripComponents: 1, prefixPath: "node_modules/tree" };
    await require(require.resolve("@yarnpkg/core").replace("index.js", "tgzUtils.js")).convertToZipWorker({
      tmpFile: output, tgz: require("node:fs").readFileSync(input), compressionLevel: 0, extractBufferOpts: options,
    });`),
};

const READ_AT_RANDOM = `const start = performance.now();
  const tar = new (require("@portafs/tarfs").TarFS)(input, { readOnly: true });
  const pass = performance.now() - start;
  const names = tar.readdirSync("/");
  const reads = names.map((_, index) => {
    const before = performance.now();
    tar.readFileSync("/" + names[(index * 7919) % names.length] + "/lodash/package.json");
    return performance.now() - before;
  });
  console.log(JSON.stringify({ pass, reads, memory: process.resourceUsage().maxRSS * 1024 }));`;

/** The tarball holds the tree over and over, until it unpacks to 1 GiB. */
function readFromLargeTarball(directory: string, tree: string): void {
  const files = execFileSync("du", ["-sb", `${tree}/lodash`, `${tree}/typescript`], { encoding: "utf8" });
  const size = files.split("\n").reduce((sum, line) => sum + (Number.parseInt(line, 10) || 0), 0);
  const copies = Array.from({ length: Math.ceil(2 ** 30 / size) }, (_, index) => `copy-${index}`);
  for (const copy of copies) execFileSync("ln", ["-s", tree, join(directory, copy)]);
  const large = join(directory, "large.tar.gz");
  const members = copies.flatMap((copy) => [`${copy}/lodash`, `${copy}/typescript`]);
  execFileSync("tar", ["--hard-dereference", "-I", "gzip -1", "-cf", large, ...members], { cwd: directory });

  const [program, ...args] = script(READ_AT_RANDOM)(large, "");
  const output = execFileSync(program, args, { cwd: BENCH, encoding: "utf8" });
  const { pass, reads, memory }: { pass: number; reads: number[]; memory: number } = JSON.parse(output);
  const slowest = Math.max(...reads);
  printTable(
    "One file from a .tar.gz that unpacks to 1 GiB",
    ["Opening pass", `Slowest of ${reads.length} reads`, "Share of the pass", "Peak memory"],
    [[milliseconds(pass), milliseconds(slowest), `1/${Math.floor(pass / slowest)}`, `${Math.round(memory / 1e6)} MB`]],
  );
}

export async function run(): Promise<void> {
  const { directory, tree } = packagesAsOneTree();
  const input = join(directory, "tree.tgz");
  execFileSync("tar", ["-czf", input, "-C", tree, "."]);

  const unpacking = { input, output: join(directory, "unpacked"), cwd: BENCH };
  const unpacked = race(UNPACKERS, unpacking, () => execFileSync("diff", ["-r", tree, unpacking.output]));
  printRace(`Unpack a .tgz of ${readdirSync(tree, { recursive: true }).length} entries`, unpacked, "GNU tar");

  const packing = { input: tree, output: join(directory, "packed.tgz"), cwd: BENCH };
  const sizes: Record<string, number> = {};
  const packed = race(PACKERS, packing, (name) => {
    execFileSync("tar", ["-tzf", packing.output], { stdio: "ignore" });
    sizes[name] = statSync(packing.output).size;
  });
  printRace("Pack the same tree", packed, "tar -czf", sizes);

  // As in a package, all of it lies in one directory, which is stripped.
  const wrapped = join(directory, "package.tgz");
  execFileSync("tar", ["-czf", wrapped, "-C", directory, "tree"]);
  const converting = { input: wrapped, output: join(directory, "converted.zip"), cwd: BENCH };
  const converted = race(CONVERTERS, converting, () => execFileSync("unzip", ["-tq", converting.output]));
  printRace("Turn that .tgz into a ZIP at level 0", converted, "Yarn's tgzUtils");

  readFromLargeTarball(directory, tree);
}
