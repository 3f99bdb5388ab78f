// Unpacks and packs the five real packages as one tree, in whole processes, beside the tools that people use for that.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import {
  BENCH,
  bare,
  type Command,
  installed,
  packagesAsOneTree,
  portafs,
  printRace,
  race,
} from "../archives/processes.ts";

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

export async function run(): Promise<void> {
  const { directory, tree } = packagesAsOneTree();
  const archive = join(directory, "tree.zip");
  execFileSync("zip", ["-qr", archive, "."], { cwd: tree });
  const entries = readdirSync(tree, { recursive: true }).length;
  const programs = { "zip -r": "zip", "7-Zip": "7zz" };

  const unpacking = { input: archive, output: join(directory, "unpacked"), cwd: BENCH };
  const isTheTree = () => execFileSync("diff", ["-r", tree, unpacking.output]);
  const tools = installed(UNPACKING_TOOLS, programs);
  const ours = {
    "portafs cp": ((input, output) => portafs("cp", "-r", `${input}/`, output)) satisfies Command,
    copyPromise: script("portafs", COPY_TREE),
    "bare loop": bare("unzip"),
  };
  const times = race({ ...ours, ...tools }, unpacking, isTheTree);
  const [fastest] = Object.keys(tools).sort((a, b) => times[a]! - times[b]!);
  printRace(`Unpack ${entries} entries in ${directory}`, times, fastest!);

  const byFile = { portafs: script("portafs", COPY_EACH_FILE), Yarn: script("Yarn", COPY_EACH_FILE) };
  printRace("copyFilePromise of each file out of the archive", race(byFile, unpacking, isTheTree), "Yarn");

  const packing = { input: tree, output: join(directory, "packed.zip"), cwd: tree };
  const sizes: Record<string, number> = {};
  const pack: Command = (input, output) => portafs("cp", "-r", input, `${output}/`);
  const packed = race(
    { "portafs cp": pack, "bare loop": bare("zip"), ...installed(PACKING_TOOLS, programs) },
    packing,
    (name) => {
      execFileSync("unzip", ["-tq", packing.output]);
      sizes[name] = statSync(packing.output).size;
    },
  );
  printRace("Pack the same tree", packed, "zip -r", sizes);
}
