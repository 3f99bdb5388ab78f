// The plain form of a tree, as memfs has it: paths and text.
import { isBytes } from "@portafs/io";
import { type PortablePath, portable, ppath, toPortablePath } from "@portafs/ppath";
import type { FakeFS } from "../../base/FakeFS.ts";
import { checkPath } from "../../interface/arguments.ts";
import { invalidType } from "../../interface/errors/arguments.ts";

/** Files by path. `null` is an empty directory. */
export type DirectoryJSON<Data = string | Uint8Array> = Record<string, Data | null>;

/** `DirectoryJSON` in which an object is a directory too. */
export interface NestedDirectoryJSON {
  [path: string]: string | Uint8Array | null | NestedDirectoryJSON;
}

type Entry = [PortablePath, string | Uint8Array | null];

function flatten(fs: FakeFS<PortablePath>, json: NestedDirectoryJSON, directory: PortablePath): Entry[] {
  if (typeof json !== "object" || json === null || Array.isArray(json))
    throw invalidType(directory, "a string, bytes, null or an object", json);
  return Object.entries(json).flatMap(([key, value]): Entry[] => {
    const given = toPortablePath(checkPath(key));
    // A file system in Windows mode also takes `C:\a` as absolute, and only its `resolve` knows that.
    const isAbsolute = given.startsWith("/") || fs.resolve(given) !== fs.resolve(portable`./${given}`);
    const path = fs.resolve(isAbsolute ? given : portable`${directory}/${given}`);
    if (value === null || typeof value === "string" || isBytes(value)) return [[path, value]];
    return [[path, null], ...flatten(fs, value, path)];
  });
}

/** Writes the files and directories of `json`. A bad value anywhere in it fails before anything is written. */
export function fromJSON(fs: FakeFS<PortablePath>, json: NestedDirectoryJSON, cwd: string): void {
  for (const [path, content] of flatten(fs, json, toPortablePath(checkPath(cwd)))) {
    fs.mkdirSync(content === null ? path : ppath.dirname(path), { recursive: true });
    if (content !== null) fs.writeFileSync(path, content);
  }
}

/** Adds to `json` the files and empty directories under each of `paths`. */
export function toJSON(
  fs: FakeFS<PortablePath>,
  paths: string[],
  json: DirectoryJSON,
  relative: boolean,
  asBuffer: boolean,
): DirectoryJSON {
  // An assignment would lose a file named `__proto__`.
  const put = (key: string, value: unknown) =>
    Object.defineProperty(json, key, { value, enumerable: true, writable: true, configurable: true });
  for (const given of paths.map(toPortablePath)) {
    if (!fs.existsSync(given)) continue;
    const top = fs.realpathSync(given);
    const visit = (path: PortablePath) => {
      const stats = fs.lstatSync(path);
      const key = relative ? ppath.relative(top, path) || ppath.basename(path) : path;
      if (stats.isFile()) put(key, fs.readFileSync(path, asBuffer ? null : "utf8"));
      if (!stats.isDirectory()) return;
      const names = fs.readdirSync(path);
      if (names.length === 0 && (path !== top || (!relative && top !== fs.resolve(ppath.sep)))) put(key, null);
      for (const name of names) visit(ppath.join(path, name));
    };
    visit(top);
  }
  return json;
}
