// The command line, which the suites read too.
import { parseArgs } from "node:util";
import { REAL_PACKAGES } from "../../test/support/real-packages.ts";

const { values, positionals } = parseArgs({
  options: { chart: { type: "string" }, packages: { type: "string" }, quick: { type: "boolean" } },
  allowPositionals: true,
});

/** No test uses these, so they show whether a figure holds beyond the usual five. */
const OTHER_PACKAGES = ["webpack", "vite", "@babel/types", "@yarnpkg/core", "assemblyscript"];

/** The suites that were asked for. None means all. */
export const SUITES = positionals;
/** `--chart <file>` also draws the headline ratios of the suites that ran. */
export const CHART = values.chart;
/** `--packages a,b` takes other installed packages. */
export const PACKAGES: readonly string[] = values.packages?.split(",") ?? [...REAL_PACKAGES, ...OTHER_PACKAGES];
/** `--quick` compares the archive suites with Yarn alone, since the ZIP libraries and the disk take most of the time. */
export const IS_QUICK = values.quick ?? false;
