import { existsSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { onTestFinished } from "vitest";

/** On Windows only an `.exe` counts, since a `.cmd` cannot be started without a shell. */
function isOnPath(program: string): boolean {
  const file = process.platform === "win32" ? `${program}.exe` : program;
  return (process.env.PATH ?? "").split(delimiter).some((folder) => existsSync(join(folder, file)));
}

/** For `skipIf`: whether a system program is absent. Under `CI=true` its absence is a failure instead. */
export function lacks(...programs: string[]): boolean {
  const missing = programs.filter((program) => !isOnPath(program));
  if (missing.length > 0 && process.env.CI === "true") throw new Error(`CI needs ${missing.join(", ")} on the PATH`);
  return missing.length > 0;
}

/** The folder of outside test files that `variable` names, or `undefined`. Under `CI=true` its absence is a failure. */
function corpus(variable: string, expectedFile: string): string | undefined {
  const folder = process.env[variable];
  if (!folder && process.env.CI === "true") throw new Error(`CI needs ${variable}: see CONTRIBUTING.md`);
  if (folder && !existsSync(join(folder, expectedFile))) throw new Error(`${folder} holds no ${expectedFile}`);
  return folder || undefined;
}

/** Public ZIP archives, with a `manifest.json` of what they hold. */
export const zipCorpus = () => corpus("PORTAFS_ZIP_CORPUS", "manifest.json");

/** Public tarballs, with a `manifest.json` of what they hold. */
export const tarCorpus = () => corpus("PORTAFS_TAR_CORPUS", "manifest.json");

/** A folder for each release, with samples of what it stored. */
export const releasedData = () => corpus("PORTAFS_RELEASED_DATA", "README.md");

/** A new real directory that is removed when the current test ends. */
export function scratchDirectory(parent = tmpdir()): string {
  const directory = realpathSync(mkdtempSync(join(parent, "portafs-")));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  return directory;
}
