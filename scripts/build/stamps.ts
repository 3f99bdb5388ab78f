import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { workspaceRoot } from "./packages.ts";

function filesUnder(path: string): string[] {
  if (!existsSync(path)) return [];
  return statSync(path).isDirectory() ? readdirSync(path).flatMap((name) => filesUnder(`${path}/${name}`)) : [path];
}

/** Makes `output` afresh with `run`, unless it is there and the inputs are those of its last success. */
export async function whenStale(name: string, inputs: string[], output: string, run: () => Promise<void>) {
  const hash = createHash("sha256");
  for (const file of [...inputs, `${workspaceRoot}/scripts/build`].flatMap(filesUnder)) {
    hash.update(`${file.slice(workspaceRoot.length)}\0`).update(readFileSync(file));
  }
  const digest = hash.digest("hex");

  const stamp = `${workspaceRoot}/.cache/${name}`;
  if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;

  for (const stale of [stamp, output]) rmSync(stale, { recursive: true, force: true });
  await run();
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, digest);
}
