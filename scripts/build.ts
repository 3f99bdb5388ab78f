// Builds every package, or those named, then the all-in-one package. `--no-types` leaves out the declarations.
import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { assembleAllInOne } from "./build/all-in-one.ts";
import { readPackages } from "./build/packages.ts";
import { whenStale } from "./build/stamps.ts";

const { values, positionals } = parseArgs({ options: { "no-types": { type: "boolean" } }, allowPositionals: true });
const packages = readPackages();
const chosen = packages.filter(({ folder }) => positionals.length === 0 || positionals.includes(folder));

for (const pkg of chosen) {
  await whenStale(pkg, "code", async () => {
    // A package's own build.ts generates sources, such as the WebAssembly kernels.
    const generator = `${pkg.root}/build.ts`;
    if (existsSync(generator)) await import(pathToFileURL(generator).href);
    await (await import("./build/bundle.ts")).bundleCode(pkg);
  });
}

for (const pkg of values["no-types"] ? [] : chosen) {
  await whenStale(pkg, "types", async () => (await import("./build/types.ts")).emitTypes(pkg, packages));
}

assembleAllInOne(packages);
