import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { type Package, workspaceRoot } from "./packages.ts";

const SIBLING = /(?<=(?:require\(|import\(|from |import )["'])@portafs\/(\w+)(?:\/(\w+))?(?=["'])/g;

/** Copies the built packages into the root package, where they import each other by path. */
export function assembleAllInOne(packages: Package[]): void {
  const dist = `${workspaceRoot}/dist`;
  for (const pkg of packages) {
    rmSync(`${dist}/${pkg.folder}`, { recursive: true, force: true });
    cpSync(pkg.dist, `${dist}/${pkg.folder}`, { recursive: true });
  }
  for (const name of readdirSync(dist, { recursive: true, encoding: "utf8" })) {
    if (!/\.(cjs|js|cts)$/.test(name)) continue;
    const file = `${dist}/${name.replaceAll("\\", "/")}`;
    const text = readFileSync(file, "utf8").replace(SIBLING, (_, folder, entry = "index") => {
      const target = file.endsWith(".js") ? `esm/${entry}.js` : `${entry}.cjs`;
      return posix.relative(posix.dirname(file), `${dist}/${folder}/${target}`);
    });
    writeFileSync(file, text);
  }
}
