// Runs the suites named on the command line, or all. A suite is a file in `suites/` that exports `run`.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { drawChart } from "./headlines.ts";
import { CHART, SUITES } from "./options.ts";

const suites = readdirSync(new URL("./suites", import.meta.url))
  .filter((file) => file.endsWith(".ts"))
  .map((file) => file.slice(0, -".ts".length));
const chosen = SUITES.length > 0 ? SUITES : suites;

const unknown = chosen.filter((name) => !suites.includes(name));
if (unknown.length > 0) {
  console.error(`No suite named ${unknown.join(", ")}. The suites are ${suites.join(", ")}.`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}`);
for (const name of chosen) {
  const suite: { run(): Promise<void> } = await import(`./suites/${name}.ts`);
  await suite.run();
}
if (CHART !== undefined) drawChart(CHART);
