import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** With forward slashes, which globs and TypeScript need on Windows too. */
export const workspaceRoot = fileURLToPath(new URL("../..", import.meta.url))
  .replaceAll("\\", "/")
  .replace(/\/$/, "");

export interface Package {
  /** Its folder in `packages`, which is also its folder in the all-in-one package's `dist`. */
  folder: string;
  root: string;
  dist: string;
  /** What users import, as names of files in `src`: `index`, and one per subpath. */
  entries: string[];
  /** What is run rather than imported, as names of files in `src`. */
  programs: string[];
  /** Whether bundlers get ES modules of it. */
  isBundleable: boolean;
}

interface Manifest {
  exports: Record<string, { module?: string }>;
}

/** What `import { ... } from "portafs"` gives. */
export const everydayNames: Package = {
  folder: "portafs",
  root: workspaceRoot,
  dist: `${workspaceRoot}/dist/portafs`,
  entries: ["index"],
  programs: [],
  isBundleable: true,
};

export function readPackages(): Package[] {
  return readdirSync(`${workspaceRoot}/packages`)
    .filter((folder) => existsSync(`${workspaceRoot}/packages/${folder}/package.json`))
    .map((folder) => {
      const root = `${workspaceRoot}/packages/${folder}`;
      const manifest: Manifest = JSON.parse(readFileSync(`${root}/package.json`, "utf8"));
      const subpaths = Object.keys(manifest.exports).filter((subpath) => subpath !== "./package.json");
      return {
        folder,
        root,
        dist: `${root}/dist`,
        entries: subpaths.map((subpath) => (subpath === "." ? "index" : subpath.slice("./".length))),
        programs: ["bin", "preload"].filter((name) => existsSync(`${root}/src/${name}.ts`)),
        isBundleable: manifest.exports["."]?.module !== undefined,
      };
    });
}
