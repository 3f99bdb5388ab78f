import { createRequire, runMain } from "node:module";
import { resolve } from "node:path";
import { PRELOAD, registerArchives } from "../registration.ts";

/** Runs a script in this process as `node` would, with archives readable. The exit status is then the script's. */
export function runScript(script: string, args: string[]): void {
  registerArchives();
  const path = resolve(script);
  try {
    createRequire(path).resolve(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
    throw new Error(`${script}: there is no such script`);
  }
  process.argv.splice(1, Infinity, path, ...args);
  // For `child_process.fork`.
  process.execArgv.push(...PRELOAD);
  // Outside the command's own error handling, so that what the script throws is reported by Node.
  setImmediate(runMain, path);
}
