// A child needs a real working directory, and a shell needs a real script. Each is made in the cache, under a copy of
// its whole mounted path. A Node process that starts there, or is given a script relative to it, can find its way back.
import { npath } from "@portafs/ppath";
import { cached } from "./cache.ts";

const SUFFIX = ".mirror";
const MIRROR_ROOT = /^.*?[\\/][0-9a-f]{64}\.mirror(?=[\\/]|$)/s;
const isWindows = process.platform === "win32";

/** Makes the mirror of a script, or with `null` of a directory, which is empty. Gives its path. */
export function mirror(path: string, contents: Uint8Array | null): string {
  const name = isWindows ? path.replace(/^\\\\/, "UNC\\").replace(":", "") : path;
  // A search for the nearest project, as `node --run` makes, must not climb out of the mirror and find another.
  const entry = new Map<string, Uint8Array | null>([[`${isWindows ? "" : "/"}package.json`, Buffer.from("{}")]]);
  return npath.join(cached(entry.set(name, contents), SUFFIX), name);
}

/** The path that one in a mirror stands for. Any other path is given back as it is. */
export function unmirror(path: string): string {
  if (!path.includes(SUFFIX) || !MIRROR_ROOT.test(path)) return path;
  const rest = path.replace(MIRROR_ROOT, "") || npath.sep;
  return isWindows ? rest.replace(/^\\UNC\\/, "\\\\").replace(/^\\(\w)(\\|$)/, "$1:\\") : rest;
}
