// What a new process pays to load the package and read one file.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { fixtures } from "../archives/fixtures.ts";
import { printAgainstYarn, printHeadline, type Times } from "../archives/table.ts";
import { median } from "../measure.ts";

const ROUNDS = 15;
/** Node 20 can deadlock as it exits, if a background compiler waits for a collection. Such a launch is made again. */
const EXIT_TIMEOUT = 10_000;

const reader = (name: string, options: string) =>
  `const m = require("${name}"); new m.ZipOpenFS(${options}).readFileSync(process.argv[1] + "/package.json");`;

const PROGRAMS = {
  portafs: reader("@portafs/zipfs", ""),
  libzip: reader("@yarnpkg/libzip", "{ readOnlyArchives: true }"),
  JsZipImpl: reader("@yarnpkg/libzip", "{ readOnlyArchives: true, customZipImplementation: m.JsZipImpl }"),
  disk: `require("node:fs").readFileSync(process.argv[2] + "/package.json");`,
};

function launch(program: string, args: string[]): { inside: number; whole: number } {
  const timed = `const start = process.uptime(); ${program} const end = process.uptime(); console.log((end - start) * 1000);`;
  const start = performance.now();
  const { stdout, stderr, status, signal } = spawnSync(process.execPath, ["-e", timed, ...args], {
    cwd: fileURLToPath(new URL("../..", import.meta.url)),
    env: {},
    timeout: EXIT_TIMEOUT,
  });
  if (signal === "SIGTERM" && stdout.length > 0) return launch(program, args);
  if (status !== 0) throw new Error(`${program} ended with ${status ?? signal}: ${stderr}`);
  return { inside: Number(stdout), whole: performance.now() - start };
}

export async function run(): Promise<void> {
  const results = fixtures().map(({ name, deflated, directory }) => {
    const rounds = Array.from({ length: ROUNDS }, () =>
      Object.values(PROGRAMS).map((program) => launch(program, [deflated, directory])),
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
