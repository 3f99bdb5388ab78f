// Builds every package, then the all-in-one package. `--no-types` leaves out the declarations.
import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { assembleAllInOne } from "./build/all-in-one.ts";
import { everydayNames, type Package, readPackages } from "./build/packages.ts";
import { whenStale } from "./build/stamps.ts";

const { values } = parseArgs({ options: { "no-types": { type: "boolean" } } });
const packages = readPackages();
const all = [...packages, everydayNames];

const inputsOf = (pkg: Package) => ["src", "assembly", "build.ts", "package.json"].map((name) => `${pkg.root}/${name}`);

// A package's own build.ts generates sources, such as the WebAssembly kernels.
for (const pkg of packages.filter(({ root }) => existsSync(`${root}/build.ts`))) {
  await whenStale(`${pkg.folder}-generated`, inputsOf(pkg), `${pkg.root}/src/generated`, async () => {
    await import(pathToFileURL(`${pkg.root}/build.ts`).href);
  });
}

for (const pkg of all) {
  await whenStale(`${pkg.folder}-code`, inputsOf(pkg), pkg.dist, async () => {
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
