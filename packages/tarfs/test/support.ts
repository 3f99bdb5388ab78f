import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { openTarSync } from "@portafs/tar";
import { expect, onTestFinished } from "vitest";
import { scratchDirectory } from "../../../test/support/environment.ts";

export const coded = (code) => expect.objectContaining({ code });

/** Closes a file system when the test ends, unless the test has. */
export function closing(fs) {
  onTestFinished(() => {
    try {
      fs.discardAndClose();
    } catch (error) {
      if (error.code !== "EBUSY") throw error;
    }
  });
  return fs;
}

/** A real directory that holds only this file. */
export function onDisk(bytes, name = "a.tar") {
  const directory = scratchDirectory();
  const path = join(directory, name);
  writeFileSync(path, bytes);
  return { directory, path, bytes: Buffer.from(bytes) };
}

export const entriesOf = (tarball) =>
  openTarSync(typeof tarball === "string" ? readFileSync(tarball) : tarball).entries;

/** The text of each file, by name. */
export function contentsOf(tarball) {
  const files = entriesOf(tarball).filter(({ kind }) => kind === "file" || kind === "hardlink");
  return Object.fromEntries(files.map((entry) => [entry.name, entry.textSync()]));
}

/** What a file system shows: each file's contents and each symlink's target, by path. */
export function treeOf(fs, describe = String, directory = "") {
  const tree = { files: {}, symlinks: {} };
  for (const entry of fs.readdirSync(`${directory}/`, { withFileTypes: true })) {
    const path = `${directory}/${entry.name}`;
    if (entry.isFile()) tree.files[path.slice(1)] = describe(fs.readFileSync(path));
    else if (entry.isSymbolicLink()) tree.symlinks[path.slice(1)] = fs.readlinkSync(path);
    else for (const [kind, found] of Object.entries(treeOf(fs, describe, path))) Object.assign(tree[kind], found);
  }
  return tree;
}
