import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { type Package, workspaceRoot } from "./packages.ts";

const SIBLING_REQUIRE = /require\("@portafs\/(\w+)(?:\/(\w+))?"\)/g;
const SIBLING_IMPORT = /(import\(|from |import )(["'])@portafs\//g;

/** By path where that is safe, which spares Node's resolver. An `import` goes by name, since browsers get other files. */
function reachingSiblings(source: string): string {
  return source
    .replace(SIBLING_REQUIRE, (_, name, entry = "index") => `require("../${name}/${entry}.cjs")`)
    .replace(SIBLING_IMPORT, "$1$2portafs/");
}

/** Copies the built packages into the root package. */
export function assembleAllInOne(packages: Package[]): void {
  for (const pkg of packages) {
    const target = `${workspaceRoot}/dist/${pkg.folder}`;
    rmSync(target, { recursive: true, force: true });
    if (!existsSync(`${pkg.root}/dist`)) continue;
    cpSync(`${pkg.root}/dist`, target, { recursive: true });
    for (const name of readdirSync(target, { recursive: true, encoding: "utf8" })) {
      if (!/\.[cm][jt]s$/.test(name)) continue;
      const file = `${target}/${name}`;
      writeFileSync(file, reachingSiblings(readFileSync(file, "utf8")));
    }
  }
}
