import { chmodSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { build, type Options } from "tsup";
import { ChunkPlan } from "./chunks.ts";
import { type Package, workspaceRoot } from "./packages.ts";

function commonOptions(pkg: Package): Options {
  return {
    config: false,
    silent: true,
    outDir: `${pkg.root}/dist`,
    tsconfig: `${workspaceRoot}/tsconfig.base.json`,
    external: [/^(@|[a-z][^:]|node:)/],
    removeNodeProtocol: false,
  };
}

/** Node gets CommonJS and an ES module that re-exports it, so `import` and `require` share classes and state. */
export async function bundleCode(pkg: Package): Promise<void> {
  const dist = `${pkg.root}/dist`;
  const plan = await ChunkPlan.of(pkg);
  const sources = `${pkg.root}/.cache`;
  mkdirSync(sources, { recursive: true });
  // Without a `type`, so that a source may both import and assign to `module.exports`.
  writeFileSync(`${sources}/package.json`, "{}");

  for (const root of plan.roots) {
    const name = plan.chunkName(root);
    const isProgram = pkg.programs.includes(name);
    if (!isProgram) writeFileSync(`${sources}/${name}.js`, plan.sourceOf(root));
    await build({
      ...commonOptions(pkg),
      entry: { [name]: isProgram ? root : `${sources}/${name}.js` },
      format: "cjs",
      target: "node20.20",
      shims: true,
      outExtension: () => ({ js: ".cjs" }),
      esbuildPlugins: [plan.plugin(root)],
      // Every process pays for each byte of the main chunk. Names stay, for the sake of stack traces.
      minifyWhitespace: root === plan.roots[0],
      esbuildOptions: (options) => Object.assign(options, { lineLimit: root === plan.roots[0] ? 120 : 0 }),
    });
    if (isProgram) chmodSync(`${dist}/${name}.cjs`, 0o755);
  }
  for (const root of plan.lazyRoots()) assertOnlyFunctions(root, plan.exportsOf(root));

  for (const entry of pkg.entries) {
    // Node scans a CommonJS file that is imported, so the ES module imports a tiny one.
    writeFileSync(`${dist}/${entry}.bridge.cjs`, `const api = require("./${entry}.cjs");\nmodule.exports = api;\n`);
    writeFileSync(`${dist}/${entry}.mjs`, esmWrapper(entry, resolve(pkg.root, "src", `${entry}.ts`), plan));
  }

  if (pkg.runsInBrowsers) {
    await build({
      ...commonOptions(pkg),
      entry: { index: `${pkg.root}/src/index.ts` },
      outDir: `${dist}/browser`,
      format: "esm",
      platform: "browser",
      target: "es2022",
      outExtension: () => ({ js: ".mjs" }),
    });
  }
}

/** The default export is what Node gives for a CommonJS package, such as the two of Yarn's that ours replace. */
function esmWrapper(entry: string, source: string, plan: ChunkPlan): string {
  const names = plan.exportsOf(source);
  const otherPackages = plan.reexportsOf(source).map((name) => `export * from ${name};`);
  const own =
    names.length === 0
      ? `import "./${entry}.bridge.cjs";`
      : `import api from "./${entry}.bridge.cjs";\nexport const { ${names.join(", ")} } = api;\nexport default api;`;
  return `${[...otherPackages, own].join("\n")}\n`;
}

/** A reference to a lazy module forwards calls, which serves neither a class nor a constant. */
function assertOnlyFunctions(file: string, names: string[]): void {
  const source = readFileSync(file, "utf8");
  const others = names.filter((name) => !new RegExp(`^export (async )?function\\*? ${name}\\b`, "m").test(source));
  if (others.length > 0) throw new Error(`${file} may export only function declarations, not ${others.join(", ")}`);
}
