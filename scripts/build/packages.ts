import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const workspaceRoot = fileURLToPath(new URL("../..", import.meta.url)).replace(/[\\/]$/, "");

/** In the order of their dependencies. */
const FOLDERS = ["ppath", "fslib", "flate", "zip", "zipfs", "cli"];

export interface Package {
  folder: string;
  root: string;
  version: string;
  /** What users import, as names of files in `src`: `index`, and one per subpath. */
  entries: string[];
  /** What users run, as names of files in `src`. */
  programs: string[];
  runsInBrowsers: boolean;
}

interface Manifest {
  version: string;
  exports: Record<string, { browser?: unknown }>;
  bin?: Record<string, string>;
}

export function readPackages(): Package[] {
  return FOLDERS.map((folder) => {
    const root = `${workspaceRoot}/packages/${folder}`;
    const manifest: Manifest = JSON.parse(readFileSync(`${root}/package.json`, "utf8"));
    const subpaths = Object.keys(manifest.exports).filter((subpath) => subpath !== "./package.json");
    return {
      folder,
      root,
      version: manifest.version,
      entries: subpaths.map((subpath) => (subpath === "." ? "index" : subpath.slice("./".length))),
      programs: manifest.bin ? ["bin"] : [],
      runsInBrowsers: manifest.exports["."]?.browser !== undefined,
    };
  });
}
