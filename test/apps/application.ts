import { chmodSync, mkdirSync, readdirSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { NodeFS, portable, toPortablePath } from "@portafs/fslib";
import { ZipFS } from "@portafs/zipfs";
import { onTestFinished } from "vitest";
import { BIN, run } from "../support/command.ts";
import { scratchDirectory } from "../support/environment.ts";

export const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

/** Writes `{path: contents}`. Bytes, and text that starts with `#!`, are executable; `{link}` is a symlink. */
export function writeTree(root, files) {
  for (const [name, contents] of Object.entries(files)) {
    const path = join(root, name);
    mkdirSync(dirname(path), { recursive: true });
    if (typeof contents.link === "string") symlinkSync(contents.link, path);
    else
      writeFileSync(path, contents, {
        mode: typeof contents !== "string" || contents.startsWith("#!") ? 0o755 : 0o644,
      });
  }
}

export function pack(directory: string, archive: string) {
  const zip = new ZipFS(archive, { create: true, level: 1 });
  zip.copySync(portable`/`, toPortablePath(directory), { baseFs: new NodeFS() });
  zip.saveAndClose();
}

/** A directory to run in, with a cache of its own. */
export function workplace() {
  const root = scratchDirectory();
  const cache = join(root, "cache");
  mkdirSync(cache, { mode: 0o700 });
  // Hooks run in reverse, so this comes before the removal, which read-only directories would stop.
  onTestFinished(() => {
    for (const entry of readdirSync(cache, { recursive: true, withFileTypes: true }))
      if (entry.isDirectory()) chmodSync(join(entry.parentPath, entry.name), 0o700);
  });
  const start = (command, args, env = {}) => run(command, args, { cwd: root, env: { XDG_CACHE_HOME: cache, ...env } });
  return { root, cache, start };
}

/** Runs a script of the directory `app.zip`, then of an archive that has taken its place. So all paths are the same. */
export async function unpackedAndPacked({ root, start }, node, args, bin = BIN) {
  const app = join(root, "app.zip");
  const unpacked = await start(node, args);
  renameSync(app, join(root, "away"));
  pack(join(root, "away"), app);
  return { unpacked, packed: await start(node, [bin, "run", ...args]) };
}
