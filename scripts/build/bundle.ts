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
  const mainSource = `${pkg.root}/.cache/main.js`;
  mkdirSync(`${pkg.root}/.cache`, { recursive: true });
  writeFileSync(`${pkg.root}/.cache/package.json`, "{}");
  writeFileSync(mainSource, plan.mainSource());

  for (const root of plan.roots) {
    await build({
      ...commonOptions(pkg),
      entry: { [plan.chunkName(root)]: root === plan.roots[0] ? mainSource : root },
      format: "cjs",
      target: "node20.20",
      shims: true,
      outExtension: () => ({ js: ".cjs" }),
      esbuildPlugins: [plan.plugin(root)],
    });
  }
  writeFileSync(`${dist}/index.cjs`, `"use strict";\nmodule.exports = { ...require("./main.cjs").index };\n`);
  for (const program of pkg.programs) chmodSync(`${dist}/${program}.cjs`, 0o755);
  for (const root of plan.lazyRoots()) assertOnlyFunctions(root, plan.exportsOf(root));

  for (const entry of pkg.entries) {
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

function esmWrapper(entry: string, source: string, plan: ChunkPlan): string {
  const names = plan.exportsOf(source);
  const otherPackages = readFileSync(source, "utf8").match(/^export \* from "@portafs\/.*$/gm) ?? [];
  const own =
    names.length === 0
      ? `import "./${entry}.cjs";`
      : `import api from "./${entry}.cjs";\nexport const { ${names.join(", ")} } = api;`;
  return `${[...otherPackages, own].join("\n")}\n`;
}

/** A reference to a lazy module forwards calls, which serves neither a class nor a constant. */
function assertOnlyFunctions(file: string, names: string[]): void {
  const source = readFileSync(file, "utf8");
  const others = names.filter((name) => !new RegExp(`^export (async )?function\\*? ${name}\\b`, "m").test(source));
  if (others.length > 0) throw new Error(`${file} may export only function declarations, not ${others.join(", ")}`);
}
