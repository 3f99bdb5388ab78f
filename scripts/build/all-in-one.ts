import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { type Package, workspaceRoot } from "./packages.ts";

const SIBLING_IMPORT = /(require\(|import\(|from |import )(["'])@portafs\//g;

/** Copies the built packages into the root package, where they reach each other as `portafs/<name>`. */
export function assembleAllInOne(packages: Package[]): void {
  for (const pkg of packages) {
    const target = `${workspaceRoot}/dist/${pkg.folder}`;
    rmSync(target, { recursive: true, force: true });
    if (!existsSync(`${pkg.root}/dist`)) continue;
    cpSync(`${pkg.root}/dist`, target, { recursive: true });
    for (const name of readdirSync(target, { recursive: true, encoding: "utf8" })) {
      if (!/\.[cm][jt]s$/.test(name)) continue;
      const file = `${target}/${name}`;
      writeFileSync(file, readFileSync(file, "utf8").replace(SIBLING_IMPORT, "$1$2portafs/"));
    }
  }
}
