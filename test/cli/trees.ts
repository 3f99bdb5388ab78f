import fs from "node:fs";
import { dirname } from "node:path";
import { expect } from "vitest";
import { commandIn } from "../support/command.ts";
import { scratchDirectory } from "../support/environment.ts";

/** Writes `{ path: content }` below `root`, making the directories. */
export function writeTree(root, tree) {
  for (const [path, content] of Object.entries(tree)) {
    fs.mkdirSync(dirname(`${root}/${path}`), { recursive: true });
    fs.writeFileSync(`${root}/${path}`, content);
  }
}

/** The files below `root`, as `{ path: text }`. */
export function readTree(root) {
  const files = fs.readdirSync(root, { recursive: true }).filter((path) => fs.lstatSync(`${root}/${path}`).isFile());
  return Object.fromEntries(files.map((path) => [path, fs.readFileSync(`${root}/${path}`, "latin1")]));
}

/** A new directory with these files, and the command in it. `ok` expects a quiet success, and gives the output. */
export function workspace(tree = {}) {
  const cwd = scratchDirectory();
  writeTree(cwd, tree);
  const portafs = commandIn(cwd);
  const ok = async (...args) => {
    const result = await portafs(...args);
    expect(result).toMatchObject({ status: 0, stderr: "" });
    return result.stdout;
  };
  return { cwd, portafs, ok };
}
