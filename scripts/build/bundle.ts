import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build as esbuild, type Plugin } from "esbuild";
import { build, type Options } from "tsup";
import { type Package, workspaceRoot } from "./packages.ts";

const shared: Options = {
  config: false,
  silent: true,
  sourcemap: true,
  tsconfig: `${workspaceRoot}/tsconfig.base.json`,
  external: [/^@portafs\//],
  skipNodeModulesBundle: true,
  removeNodeProtocol: false,
};

/** Node gets CommonJS from both `import` and `require`, so the two share classes and state, and jest can load it. */
export async function buildForNode(pkg: Package): Promise<void> {
  const names = [...pkg.entries, ...pkg.programs];
  const sharing = names.filter((name) => name !== "internals");
  await buildCommonJs(pkg, sharing);
  // This entry shares no code. Built with the others, it would put esbuild's helpers in one more file for all to load.
  if (names.includes("internals")) await buildCommonJs(pkg, ["internals"]);
  for (const entry of pkg.entries) await writeImportWrapper(pkg, entry);
}

async function buildCommonJs(pkg: Package, names: string[]): Promise<void> {
  await build({
    ...shared,
    entry: Object.fromEntries(names.map((name) => [name, `${pkg.root}/src/${name}.ts`])),
    outDir: pkg.dist,
    outExtension: () => ({ js: ".cjs" }),
    format: "cjs",
    target: "node20.20",
    // Entry points share one copy of their common code. With `treeshake`, Rollup writes those chunks as CommonJS.
    splitting: true,
    treeshake: true,
    esbuildPlugins: [preferNodeVariants],
  });
}

/** Node would scan the whole of an imported CommonJS file for its names, so the wrapper lists them and imports a stub. */
async function writeImportWrapper(pkg: Package, entry: string): Promise<void> {
  const { metafile } = await esbuild({
    entryPoints: [`${pkg.root}/src/${entry}.ts`],
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
    metafile: true,
    write: false,
    logLevel: "error",
  });
  const names = Object.values(metafile.outputs).flatMap((output) => output.exports);
  writeFileSync(`${pkg.dist}/${entry}.stub.cjs`, `const api = require("./${entry}.cjs");\nmodule.exports = api;\n`);
  writeFileSync(
    `${pkg.dist}/${entry}.mjs`,
    `import api from "./${entry}.stub.cjs";\nexport const { ${names.join(", ")} } = api;\nexport default api;\n`,
  );
}

/** Bundlers get one ES module for each source file, so that they can leave out whole modules. */
export async function buildForBundlers(pkg: Package): Promise<void> {
  await build({
    ...shared,
    entry: [`${pkg.root}/src/**/*.ts`, "!**/*.{d,node}.ts"],
    outDir: `${pkg.dist}/esm`,
    outExtension: () => ({ js: ".js" }),
    format: "esm",
    target: "es2022",
    splitting: false,
    esbuildPlugins: [keepRelativeImports],
  });
  // The default export is what Node gives for a CommonJS package, so a program means the same when it is bundled.
  for (const entry of pkg.entries) {
    const from = `from "./esm/${entry}.js";\n`;
    writeFileSync(`${pkg.dist}/${entry}.esm.js`, `export * ${from}export * as default ${from}`);
  }
}

/** In Node's build, `name.node.ts` takes the place of `name.ts`, which may then import what only browsers need. */
const preferNodeVariants: Plugin = {
  name: "prefer-node-variants",
  setup(bundler) {
    bundler.onResolve({ filter: /^\..*\.ts$/ }, ({ path, resolveDir }) => {
      const variant = join(resolveDir, path.replace(/\.ts$/, ".node.ts"));
      return existsSync(variant) ? { path: variant } : undefined;
    });
  },
};

const keepRelativeImports: Plugin = {
  name: "keep-relative-imports",
  setup(bundler) {
    bundler.onResolve({ filter: /^\..*\.ts$/ }, ({ path, kind }) =>
      kind === "entry-point" ? undefined : { path: path.replace(/\.ts$/, ".js"), external: true },
    );
  },
};
