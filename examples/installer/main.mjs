// Has npm write a lockfile for project/, installs from it with install.mjs, and runs the result.
import { exec, execFile } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { startRegistry } from "./registry.mjs";

const node = async (...args) => process.stdout.write((await promisify(execFile)(process.execPath, args)).stdout);

const scratch = mkdtempSync(join(tmpdir(), "installer-"));
const project = join(scratch, "project");
const registry = await startRegistry(scratch);
try {
  cpSync(join(import.meta.dirname, "project"), project, { recursive: true });
  const flags = `--package-lock-only --no-audit --no-update-notifier --cache ../cache --noproxy 127.0.0.1`;
  await promisify(exec)(`npm install ${flags} --registry ${registry.url}`, { cwd: project });
  await node(join(import.meta.dirname, "install.mjs"), project, join(scratch, "store"), registry.url);
  await node(join(project, "index.js"));
} finally {
  registry.close();
  rmSync(scratch, { recursive: true });
}
