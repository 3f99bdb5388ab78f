import { existsSync, readdirSync, realpathSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";

/** The npm packages that tests and benchmarks use as real data; `test/package.json` pins their versions. */
export const REAL_PACKAGES = ["typescript", "lodash", "date-fns", "rxjs", "core-js"] as const;

/** The last is where pnpm links every indirect dependency. */
const INSTALLED_IN = [
  "../node_modules",
  "../../bench/node_modules",
  "../../node_modules",
  "../../node_modules/.pnpm/node_modules",
];

export function packageDirectory(name: string): string {
  const directory = INSTALLED_IN.map((at) => fileURLToPath(new URL(`${at}/${name}`, import.meta.url))).find(existsSync);
  if (directory === undefined) throw new Error(`No package named ${name} is installed`);
  return realpathSync(directory);
}

/** The package's published files, sorted and relative to it. Its `node_modules` is the installer's, so is left out. */
export function packageFiles(name: string): string[] {
  const root = packageDirectory(name);
  return readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(root, join(entry.parentPath, entry.name)))
    .filter((file) => !file.startsWith("node_modules/"))
    .sort();
}
