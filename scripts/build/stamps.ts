import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Package, workspaceRoot } from "./packages.ts";

const NOT_INPUTS = new Set(["node_modules", "dist", "generated", "test", ".cache"]);

function listInputs(directory: string): string[] {
  return readdirSync(directory, { withFileTypes: true })
    .filter(({ name }) => !NOT_INPUTS.has(name) && !name.endsWith(".md"))
    .flatMap((entry) => (entry.isDirectory() ? listInputs(join(directory, entry.name)) : join(directory, entry.name)));
}

/** Runs a build step unless its inputs are those of its last success. The `code` step starts `dist` afresh. */
export async function whenStale(pkg: Package, step: "code" | "types", run: () => Promise<void>): Promise<void> {
  const hash = createHash("sha256");
  for (const file of [...listInputs(pkg.root), ...listInputs(`${workspaceRoot}/scripts/build`)].sort()) {
    hash.update(`${file}\0`).update(readFileSync(file));
  }
  const digest = hash.digest("hex");

  const stamps = `${pkg.root}/.cache`;
  const stamp = `${stamps}/${step}`;
  if (existsSync(`${pkg.root}/dist`) && existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;

  if (step === "code") {
    for (const output of [stamps, `${pkg.root}/dist`]) rmSync(output, { recursive: true, force: true });
  }
  await run();
  mkdirSync(stamps, { recursive: true });
  writeFileSync(stamp, digest);
}
