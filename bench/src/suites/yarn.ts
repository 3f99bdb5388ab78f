// `yarn install --immutable` of the five real packages from an empty cache, as a whole process.
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Engine, type Files, realPackagesProject, YarnProject } from "../../../test/yarn/YarnProject.ts";
import { measure } from "../measure.ts";
import { milliseconds, printTable, speedup } from "../report.ts";

const ROUNDS = 3;

const CASES: { name: string; settings: object }[] = [
  { name: "pnp", settings: { nodeLinker: "pnp" } },
  { name: "node-modules", settings: { nodeLinker: "node-modules" } },
  { name: "pnpm", settings: { nodeLinker: "pnpm" } },
  { name: "pnp, compressionLevel: mixed", settings: { nodeLinker: "pnp", compressionLevel: "mixed" } },
];

async function compare(files: Files, settings: object): Promise<Record<Engine, number>> {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "portafs-yarn-")));
  const projectOn = (engine: Engine, more: Files = {}) =>
    new YarnProject(mkdtempSync(join(scratch, engine)), engine, { ...files, ...more }, settings);

  /** Each round gets a project of its own, so that neither making nor removing one is timed. */
  async function contender(engine: Engine) {
    // Compressed archives differ between the engines, so each writes its own lockfile. That is also the warm-up.
    const first = projectOn(engine);
    await first.yarn("install", "--mode=update-lockfile");
    const projects = Array.from({ length: ROUNDS }, () => projectOn(engine, { "yarn.lock": first.read("yarn.lock") }));
    return () => projects.pop()!.yarn("install", "--immutable");
  }

  try {
    const contenders = { stock: await contender("stock"), portafs: await contender("portafs") };
    return await measure(contenders, { rounds: ROUNDS, warmups: 0 });
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

export async function run(): Promise<void> {
  const files = realPackagesProject();
  const rows: string[][] = [];
  for (const { name, settings } of CASES) {
    const { stock, portafs } = await compare(files, settings);
    rows.push([name, milliseconds(stock), milliseconds(portafs), speedup(portafs, stock)]);
  }
  printTable(
    "yarn install from an empty cache, both with taskPoolMode: async",
    ["Linker", "Stock Yarn", "On portafs", "Speed-up"],
    rows,
  );
}
