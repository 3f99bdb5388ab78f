// Builds every package, then the all-in-one package. `--no-types` leaves out the declarations.
import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { assembleAllInOne } from "./build/all-in-one.ts";
import { everydayNames, readPackages } from "./build/packages.ts";
import { whenStale } from "./build/stamps.ts";

const { values } = parseArgs({ options: { "no-types": { type: "boolean" } } });
const packages = readPackages();
const all = [...packages, everydayNames];

// A package's own build.ts generates sources, such as the WebAssembly kernels.
for (const generator of packages.map(({ root }) => `${root}/build.ts`).filter(existsSync)) {
  await import(pathToFileURL(generator).href);
}

for (const pkg of all) {
  await whenStale(`${pkg.folder}-code`, [`${pkg.root}/src`, `${pkg.root}/package.json`], pkg.dist, async () => {
    const { buildForBundlers, buildForNode } = await import("./build/bundle.ts");
    await Promise.all([buildForNode(pkg), pkg.isBundleable && buildForBundlers(pkg)]);
  });
}

for (const pkg of values["no-types"] ? [] : all) {
  await whenStale(`${pkg.folder}-types`, [`${pkg.root}/src`], `${pkg.dist}/types`, async () => {
    const { emitTypes } = await import("./build/types.ts");
    emitTypes(pkg, all);
  });
}

assembleAllInOne(packages);
