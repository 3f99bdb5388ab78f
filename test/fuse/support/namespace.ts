// Runs scenarios in mount and PID namespaces of their own, so that no mount and no process can outlive them.
import { execFile, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, test } from "vitest";
import { lacks } from "../../support/environment.ts";

const USER = process.geteuid?.() === 0 ? [] : ["--map-root-user"];
const UNSHARE = ["unshare", ...USER, "--mount", "--pid", "--fork", "--kill-child", "--mount-proc"];
const LIMIT_SECONDS = 110;

/** For `skipIf`: whether FUSE, namespaces or one of these programs is absent. Under `CI=true` that is a failure. */
export function lacksFuse(...programs: string[]): boolean {
  if (process.platform !== "linux" || lacks("timeout", "unshare", "mount", ...programs)) return true;
  const { status, stderr } = spawnSync("timeout", ["20", ...UNSHARE, "sh", "-c", ": <>/dev/fuse"]);
  if (status !== 0 && process.env.CI === "true") throw new Error(`CI needs FUSE and namespaces: ${stderr}`);
  return status !== 0;
}

/** Makes a test of each function in the default export of a file in `scenarios`. */
export async function describeScenarios(title: string, file: string, programs: string[] = []): Promise<void> {
  const url = new URL(`../scenarios/${file}`, import.meta.url);
  const names = Object.keys((await import(url.href)).default);
  describe.skipIf(lacksFuse(...programs))(title, () => {
    let output = "";
    beforeAll(async () => {
      const runner = fileURLToPath(new URL("./runner.ts", import.meta.url));
      const node = [process.execPath, "--import", "tsx", runner, url.href];
      const args = ["-s", "KILL", String(LIMIT_SECONDS), ...UNSHARE, ...node];
      // Without the workspace's tsconfig, the packages are the built ones.
      const env = { ...process.env, TSX_TSCONFIG_PATH: fileURLToPath(new URL("./tsconfig.json", import.meta.url)) };
      output = await new Promise((resolve) => execFile("timeout", args, { env }, (_, out, err) => resolve(out + err)));
    });
    test.for(names)("%s", (name) => {
      const outcomes = output.split("\n").flatMap((line) => (line.startsWith('{"name"') ? JSON.parse(line) : []));
      const outcome = outcomes.find((one) => one.name === name);
      if (outcome === undefined) throw new Error(`It did not finish:\n${output}`);
      if (outcome.failure) throw new Error(outcome.failure);
    });
  });
}
