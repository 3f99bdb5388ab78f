// Splits a package's Node build into CommonJS files so that each source module exists once:
//
// - `main` holds all that `index.ts` needs at load, in one scope;
// - each `*.lazy.ts` module starts a chunk that is required when one of its functions is first called;
// - each other entry point, and each module that two chunks share, starts a chunk too.
import { readdirSync } from "node:fs";
import { basename, relative, resolve } from "node:path";
import { build, type Plugin } from "esbuild";
import type { Package } from "./packages.ts";

const isLazy = (file: string) => file.endsWith(".lazy.ts");

interface Module {
  imports: string[];
  exports: string[];
}

export class ChunkPlan {
  /** The modules that start a chunk; the first is `index.ts`. */
  readonly roots: string[];
  private readonly src: string;
  private readonly modules: Map<string, Module>;
  private readonly owners = new Map<string, string>();

  static async of(pkg: Package): Promise<ChunkPlan> {
    const src = resolve(pkg.root, "src");
    return new ChunkPlan(src, [...pkg.entries, ...pkg.programs], await readModules(src));
  }

  private constructor(src: string, entries: string[], modules: Map<string, Module>) {
    this.src = src;
    this.modules = modules;
    this.roots = [...entries.map((name) => resolve(src, `${name}.ts`)), ...[...modules.keys()].filter(isLazy)];
    for (let shared = this.assignOwners(); shared !== undefined; shared = this.assignOwners()) this.roots.push(shared);
  }

  /** Gives each module to the chunk that reaches it, and stops at one that two chunks besides `main` reach. */
  private assignOwners(): string | undefined {
    this.owners.clear();
    for (const root of this.roots) this.owners.set(root, root);
    for (const root of this.roots) {
      const pending = [root];
      for (const file of pending) {
        for (const imported of this.modules.get(file)!.imports) {
          const owner = this.owners.get(imported);
          if (owner === undefined) {
            this.owners.set(imported, root);
            pending.push(imported);
          } else if (owner !== root && owner !== imported && owner !== this.roots[0]) {
            return imported;
          }
        }
      }
    }
    return undefined;
  }

  chunkName(root: string): string {
    return root === this.roots[0] ? "main" : this.moduleName(root).replaceAll("/", ".");
  }

  private moduleName(file: string): string {
    return relative(this.src, file).replaceAll("\\", "/").replace(/\.ts$/, "");
  }

  exportsOf(file: string): string[] {
    return this.modules.get(file)!.exports;
  }

  lazyRoots(): string[] {
    return this.roots.filter(isLazy);
  }

  /** The source of `main`: the public API, and the modules that other chunks borrow from it. */
  mainSource(): string {
    const main = this.roots[0]!;
    const borrowed = new Set([main]);
    for (const [file, owner] of this.owners) {
      if (owner === main) continue;
      for (const imported of this.modules.get(file)!.imports) {
        if (this.owners.get(imported) === main) borrowed.add(imported);
      }
    }
    const files = [...borrowed];
    return [
      ...files.map((file, index) => `import * as m${index} from ${JSON.stringify(file)};`),
      `module.exports = {${files.map((file, index) => `"${this.moduleName(file)}": m${index}`).join(", ")}};`,
    ].join("\n");
  }

  /** While one chunk is bundled, replaces the modules of every other with references to them. */
  plugin(root: string): Plugin {
    return {
      name: "chunks",
      setup: (bundler) => {
        bundler.onResolve({ filter: /^\.\/.*\.cjs$/ }, ({ path }) => ({ path, external: true }));
        bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
          const owner = this.owners.get(path);
          return owner === undefined || owner === root ? undefined : { contents: this.reference(path, owner) };
        });
      },
    };
  }

  private reference(file: string, owner: string): string {
    const member = owner === this.roots[0] ? `["${this.moduleName(file)}"]` : "";
    const load = `require("./${this.chunkName(owner)}.cjs")${member}`;
    const names = this.exportsOf(file);
    if (!isLazy(file)) return `export const {${names.join(", ")}} = ${load};`;
    const forwarders = names.map(
      (name) => `export function ${name}(...args) { return (chunk ??= ${load}).${name}(...args); }`,
    );
    return ["let chunk;", ...forwarders].join("\n");
  }
}

async function readModules(src: string): Promise<Map<string, Module>> {
  const entryPoints = readdirSync(src, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts") && !basename(file).endsWith(".d.ts"))
    .sort()
    .map((file) => resolve(src, file));
  const { metafile } = await build({
    entryPoints,
    absWorkingDir: src,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    packages: "external",
    tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
    outdir: "unwritten",
    write: false,
    metafile: true,
    logLevel: "error",
  });

  const modules = new Map<string, Module>();
  for (const { entryPoint, exports } of Object.values(metafile.outputs)) {
    if (entryPoint === undefined) continue;
    const imports = metafile.inputs[entryPoint]!.imports.filter(
      ({ external, path }) => !external && path.endsWith(".ts"),
    );
    modules.set(resolve(src, entryPoint), { exports, imports: imports.map(({ path }) => resolve(src, path)) });
  }
  return modules;
}
