// What a new process pays to load the package and read one file.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import zlib from "node:zlib";
import { fixtures } from "../archives/fixtures.ts";
import { printAgainstYarn, printHeadline, type Times } from "../archives/table.ts";
import { median } from "../measure.ts";

const ROUNDS = 15;
/** Node 20 can deadlock as it exits, if a background compiler waits for a collection. Such a launch is made again. */
const EXIT_TIMEOUT = 10_000;

const reader = (name: string, options: string) =>
  `const m = require("${name}"); done(new m.ZipOpenFS(${options}).readFileSync(archive + "/package.json"));`;

/** Each gives `done` the bytes of `package.json`, from `archive` or from `directory`. */
const PROGRAMS: Record<string, string> = {
  portafs: reader("@portafs/zipfs", ""),
  libzip: reader("@yarnpkg/libzip", "{ readOnlyArchives: true }"),
  JsZipImpl: reader("@yarnpkg/libzip", "{ readOnlyArchives: true, customZipImplementation: m.JsZipImpl }"),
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
  PROGRAMS["node:zlib"] = `done(require("node:zlib").ZipFile.openSync(archive).getSync("package.json").contentSync());`;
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

export async function run(): Promise<void> {
  const results = fixtures().map(({ name, deflated, directory }) => {
    const { size } = statSync(`${directory}/package.json`);
    const rounds = Array.from({ length: ROUNDS }, () =>
      Object.values(PROGRAMS).map((program) => launch(program, [deflated, directory], size)),
    );
    const row = (span: "inside" | "whole"): [string, Times] => [
      name,
      Object.fromEntries(
        Object.keys(PROGRAMS).map((contender, index) => [
          contender,
          median(rounds.map((round) => round[index]![span])),
        ]),
      ),
    ];
    return { inside: row("inside"), whole: row("whole") };
  });
  printHeadline(
    "New process: load, read one file",
    results.map(({ inside }) => inside),
  );
  printAgainstYarn(
    "The same, with Node's own start and exit",
    results.map(({ whole }) => whole),
  );
}
