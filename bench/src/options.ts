// The command line, which the suites read too.
import { parseArgs } from "node:util";
import { REAL_PACKAGES } from "../../test/support/real-packages.ts";

const { values, positionals } = parseArgs({
  options: { chart: { type: "string" }, packages: { type: "string" }, quick: { type: "boolean" } },
  allowPositionals: true,
});

/** The suites that were asked for. None means all. */
export const SUITES = positionals;
/** `--chart <file>` also draws the headline ratios of the suites that ran. */
export const CHART = values.chart;
/** `--packages a,b` makes the archives of other installed packages. */
export const PACKAGES: readonly string[] = values.packages?.split(",") ?? REAL_PACKAGES;
/** `--quick` compares the archive suites with Yarn alone, since the ZIP libraries and the disk take most of the time. */
export const IS_QUICK = values.quick ?? false;
