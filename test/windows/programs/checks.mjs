// A small test runner for Node for Windows. Each check gets an empty working directory, and the outcomes go out as JSON.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

// The all-in-one package links its parts by path. Wine does not show symlinks, so it would load a workspace's twice.
export * from "../../../dist/fslib/index.mjs";
export { packTar, TarFS, tarFormat, unpackTar } from "../../../dist/tarfs/index.mjs";
export { zipSync } from "../../../dist/zip/index.mjs";
export * from "../../../dist/zipfs/index.mjs";

export const BIN = fileURLToPath(new URL("../../../dist/cli/bin.cjs", import.meta.url));

const TIMEOUT_MS = 60_000;

/** Writes `{ path: content }` below the working directory. */
export function writeTree(tree) {
  for (const [file, content] of Object.entries(tree)) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
  }
}

/** The files below a directory, as `{ path: text }` with slashes. */
export function readTree(root = ".") {
  const files = fs.readdirSync(root, { recursive: true }).filter((name) => fs.statSync(path.join(root, name)).isFile());
  return Object.fromEntries(
    files.map((name) => [name.replaceAll("\\", "/"), fs.readFileSync(path.join(root, name), "latin1")]),
  );
}

/** Runs the checks whose names hold the first argument. A check may give `defer` what is to be undone after it. */
export async function runChecks(checks, { usesDisk = true } = {}) {
  const [top, only = ""] = [process.cwd(), process.argv[2]];
  const report = { passed: 0, failed: [] };
  for (const [name, check] of Object.entries(checks).filter(([name]) => name.includes(only))) {
    const cleanUps = [];
    if (usesDisk) process.chdir(fs.mkdtempSync(path.join(top, "check-")));
    try {
      await Promise.race([
        check((cleanUp) => cleanUps.unshift(cleanUp)),
        new Promise((_, reject) => {
          const timer = setTimeout(() => reject(new Error("timed out")), TIMEOUT_MS);
          cleanUps.push(() => clearTimeout(timer));
        }),
      ]);
      report.passed++;
    } catch (error) {
      report.failed.push(`${name}: ${error.stack}`);
    }
    for (const cleanUp of cleanUps) await cleanUp();
  }
  process.chdir(top);
  // A check that has timed out may have left a watcher open.
  process.stdout.write(JSON.stringify(report), () => process.exit());
}
