// What scenarios are built from. All of it is undone when the scenario ends.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { mountInKernel } from "@portafs/fuse";

export const cleanUps: (() => Promise<unknown>)[] = [];

export const isMounted = (directory) => fs.readFileSync("/proc/self/mountinfo", "utf8").includes(` ${directory} `);

export function directory(): string {
  const path = fs.realpathSync(fs.mkdtempSync(`${tmpdir()}/portafs-fuse-`));
  cleanUps.push(async () => {
    if (isMounted(path)) await promisify(execFile)("umount", ["-c", "-l", path]);
    await fs.promises.rm(path, { recursive: true });
  });
  return path;
}

/** Mounts a file system that this process serves. */
export async function mounted(fakeFs, options?, point = directory()) {
  const mount = await mountInKernel(point, fakeFs, options);
  cleanUps.push(() => mount.unmount().catch(() => {}));
  const output = async (program, ...args) => (await promisify(execFile)(program, args, { cwd: point })).stdout;
  return {
    mount,
    at: point,
    sh: (script) => output("sh", "-ec", script),
    python: (code) => output("python3", "-c", code),
  };
}

/** Starts a Node program that has `at`, `fs`, `mountInKernel`, `MemoryFS` and `ZipFS`, and waits for its first output. */
export async function started(at: string, body: string, launcher: string[] = []) {
  const program = `const fs = require("node:fs"), at = process.argv[1], { mountInKernel } = require("@portafs/fuse");
    const { MemoryFS } = require("@portafs/fslib"), { ZipFS } = require("@portafs/zipfs");
    (async () => { ${body} })();`;
  const [command, ...args] = [...launcher, process.execPath, "-e", program, at];
  const cwd = fileURLToPath(new URL(".", import.meta.url));
  const child = spawn(command, args, { cwd, stdio: ["pipe", "pipe", "inherit"] });
  const exited = once(child, "exit");
  cleanUps.push(async () => child.kill("SIGKILL") && exited);
  const [output] = await Promise.race([once(child.stdout, "data"), once(child.stdout, "end")]);
  return { child, exited, output: String(output) };
}

export async function until(condition: () => unknown): Promise<void> {
  for (let tries = 0; !(await condition()); tries++) {
    if (tries === 1000) throw new Error(`This never held: ${condition}`);
    await sleep(10);
  }
}
