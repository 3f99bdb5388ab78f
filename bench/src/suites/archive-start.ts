// What a new process pays to load the package and read one file.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import zlib from "node:zlib";
import { fixtures } from "../archives/fixtures.ts";
import { printAgainstYarn, printHeadline, type Times } from "../archives/table.ts";
import { median } from "../measure.ts";
import { IS_QUICK } from "../options.ts";

const ROUNDS = IS_QUICK ? 7 : 15;
/** Node 20 can deadlock as it exits, if a background compiler waits for a collection. Such a launch is made again. */
const EXIT_TIMEOUT = 10_000;

/** Each program gives `done` the bytes of `package.json`, from `archive` or from `directory`. */
type Programs = Record<string, string>;

const reader = (name: string, options: string) =>
  `const m = require("${name}"); done(new m.ZipOpenFS(${options}).readFileSync(archive + "/package.json"));`;

const yarnReaders = (before: string): Programs => ({
  libzip: before + reader("@yarnpkg/libzip", "{ readOnlyArchives: true }"),
  JsZipImpl: before + reader("@yarnpkg/libzip", "{ readOnlyArchives: true, customZipImplementation: m.JsZipImpl }"),
});

const ZIPFS_ALONE: Programs = { portafs: reader("@portafs/zipfs", ""), ...yarnReaders("") };

/** The README's sample imports the root package, which brings all of fslib and the tar format. */
const AS_IN_README: Programs = {
  portafs: reader("../dist/portafs/index.cjs", ""),
  ...yarnReaders(`require("@yarnpkg/fslib");`),
};

const OTHERS: Programs = {
  disk: `done(require("node:fs").readFileSync(directory + "/package.json"));`,
  fflate: `const filter = ({ name }) => name === "package.json";
    done(require("fflate").unzipSync(require("node:fs").readFileSync(archive), { filter })["package.json"]);`,
  "zip.js": `const m = require("@zip.js/zip.js");
    m.configure({ useWebWorkers: false });
    new m.ZipReader(new m.Uint8ArrayReader(new Uint8Array(require("node:fs").readFileSync(archive)))).getEntries()
      .then((entries) => entries.find(({ filename }) => filename === "package.json").getData(new m.Uint8ArrayWriter()))
      .then(done);`,
  yauzl: `require("yauzl").open(archive, { lazyEntries: true }, (_, file) => {
      file.on("entry", (entry) => {
        if (entry.fileName !== "package.json") return file.readEntry();
        file.openReadStream(entry, (_, stream) => stream.toArray().then(Buffer.concat).then(done));
      });
      file.readEntry();
    });`,
};
if ("ZipFile" in zlib) {
  OTHERS["node:zlib"] = `done(require("node:zlib").ZipFile.openSync(archive).getSync("package.json").contentSync());`;
}

function launch(program: string, args: string[], size: number): { inside: number; whole: number } {
  const timed = `const [, archive, directory] = process.argv;
    const done = ({ length }) => {
      const end = process.uptime();
      if (length === ${size}) console.log((end - start) * 1000);
    };
    const start = process.uptime();
    ${program}`;
  const start = performance.now();
  const { stdout, stderr, status, signal } = spawnSync(process.execPath, ["-e", timed, ...args], {
    cwd: fileURLToPath(new URL("../..", import.meta.url)),
    env: {},
    timeout: EXIT_TIMEOUT,
  });
  if (signal === "SIGTERM" && stdout.length > 0) return launch(program, args, size);
  if (status !== 0) throw new Error(`${program} ended with ${status ?? signal}: ${stderr}`);
  if (stdout.length === 0) throw new Error(`${program} did not read ${size} bytes`);
  return { inside: Number(stdout), whole: performance.now() - start };
}

function race(programs: Programs) {
  // The archive hardly matters beside the loading.
  return fixtures()
    .slice(0, IS_QUICK ? 2 : undefined)
    .map(({ name, deflated, directory }) => {
      const { size } = statSync(`${directory}/package.json`);
      const rounds = Array.from({ length: ROUNDS }, () =>
        Object.values(programs).map((program) => launch(program, [deflated, directory], size)),
      );
      const row = (span: "inside" | "whole"): [string, Times] => [
        name,
        Object.fromEntries(
          Object.keys(programs).map((contender, index) => [
            contender,
            median(rounds.map((round) => round[index]![span])),
          ]),
        ),
      ];
      return { inside: row("inside"), whole: row("whole") };
    });
}

export async function run(): Promise<void> {
  const results = race(IS_QUICK ? ZIPFS_ALONE : { ...ZIPFS_ALONE, ...OTHERS });
  printHeadline(
    "New process: load, read one file",
    results.map(({ inside }) => inside),
  );
  printAgainstYarn(
    "The same, with Node's own start and exit",
    results.map(({ whole }) => whole),
  );
  printHeadline(
    "New process: import as the README does, read one file",
    race(AS_IN_README).map(({ inside }) => inside),
  );
}
