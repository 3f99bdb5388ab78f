import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { NodeFS, ProxiedFS } from "@portafs/fslib";
import { openZipSync, zipSync } from "@portafs/zip";
import { scratchDirectory } from "../../../../test/support/environment.ts";

export { noise, prose } from "../../../zip/test/write/support.ts";

/** A real directory that holds only `a.zip`, which has these files. */
export function archiveOnDisk(files = { old: "old" }, options = {}) {
  const directory = scratchDirectory();
  const path = join(directory, "a.zip");
  const bytes = Buffer.from(zipSync(files, options));
  writeFileSync(path, bytes);
  return { directory, path, bytes };
}

/** The text of each entry, by name. */
export function contentsOf(archive, options = {}) {
  const entries = openZipSync(typeof archive === "string" ? readFileSync(archive) : archive, options);
  return Object.fromEntries(Array.from(entries, (entry) => [entry.name, entry.textSync()]));
}

const WATCHED = ["open", "write", "fchmod", "fsync", "close", "link", "rename", "unlink", "readdir", "stat", "lstat"];

/** The disk, with `intercept(operation, args)` called before each call that a save makes. It may throw. */
export function watchedDisk() {
  class WatchedFS extends ProxiedFS {
    intercept = (_operation, _args) => {};
  }
  const fs = new WatchedFS(new NodeFS());
  for (const operation of WATCHED) {
    for (const method of [`${operation}Sync`, `${operation}Promise`]) {
      const original = fs[method];
      fs[method] = (...args) => {
        fs.intercept(operation, args);
        return original.apply(fs, args);
      };
    }
  }
  return fs;
}

export const FORMS = [
  { form: "saveSync", save: async (zip, options) => zip.saveSync(options) },
  { form: "savePromise", save: (zip, options) => zip.savePromise(options) },
];
