import { resolve } from "node:path";
import { registerArchives } from "../registration.ts";

/** Runs a script in this process as `node` would, with archives readable. The exit status is then the script's. */
export function runScript(script: string, args: string[]): void {
  const { createRequire, runMain } = process.getBuiltinModule("node:module");
  registerArchives();
  const path = resolve(script);
  try {
    createRequire(import.meta.url).resolve(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
    throw new Error(`${script}: there is no such script`);
  }
  process.argv.splice(1, Infinity, path, ...args);
  // The script starts outside the command's error handling, so that Node reports what it throws.
  setImmediate(runMain, path);
}
