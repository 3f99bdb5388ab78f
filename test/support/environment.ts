import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

/** For `skipIf`: whether a system program is absent. Under `CI=true` its absence is a failure instead. */
export function lacks(...programs: string[]): boolean {
  const missing = programs.filter((program) => spawnSync("sh", ["-c", 'command -v "$0"', program]).status !== 0);
  if (missing.length > 0 && process.env.CI === "true") throw new Error(`CI needs ${missing.join(", ")} on the PATH`);
  return missing.length > 0;
}

/** The folder of public test archives and their `manifest.json`, or `undefined` where there is none. */
export function zipCorpus(): string | undefined {
  const folder = process.env.PORTAFS_ZIP_CORPUS;
  if (folder && !existsSync(join(folder, "manifest.json"))) throw new Error(`${folder} holds no manifest.json`);
  return folder || undefined;
}

/** A new real directory that is removed when the current test ends. */
export function scratchDirectory(): string {
  const directory = realpathSync(mkdtempSync(join(tmpdir(), "portafs-")));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  return directory;
}
