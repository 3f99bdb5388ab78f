// Splits a package's Node build into CommonJS files so that each class and all state exist once:
//
// - the main chunk holds, in one scope, all that `index.ts` needs at load. In a package that has an `internal.ts`, that
//   is the main chunk instead, so that the other packages do not pay for public classes that they do not use;
// - each `*.lazy.ts` module starts a chunk that is required when one of its functions is first called;
// - each other entry point, and each module that two chunks share, starts a chunk too;
// - but a module of only functions and constants is copied: each chunk gets just what it uses, with constants inlined.
import { readFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import type { Plugin } from "esbuild";
import { type Module, readModules } from "./modules.ts";
import type { Package } from "./packages.ts";

/** Where the main chunk offers its modules to the others. */
const MODULES = 'Symbol.for("portafs.modules")';

/** Stands for a function of a lazy module. One body for all costs much less to parse than one for each. */
const FORWARDER = `export default function lazyFunction(load, name) {
  let target;
  return (...args) => (target ??= load()[name])(...args);
}`;

const isLazy = (file: string) => file.endsWith(".lazy.ts");

export class ChunkPlan {
  /** The modules that start a chunk; the first starts the main one. */
  readonly roots: string[];
  private readonly src: string;
  private readonly modules: Map<string, Module>;
  private readonly owners = new Map<string, string>();
  /** The modules of the main chunk that other chunks use. */
  private readonly borrowed = new Set<string>();

  static async of(pkg: Package): Promise<ChunkPlan> {
    const src = resolve(pkg.root, "src");
    const entries = pkg.entries.toSorted((a, b) => Number(b === "internal") - Number(a === "internal"));
    return new ChunkPlan(src, [...entries, ...pkg.programs], await readModules(src));
  }

  private constructor(src: string, entries: string[], modules: Map<string, Module>) {
    this.src = src;
    this.modules = modules;
    this.roots = [...entries.map((name) => resolve(src, `${name}.ts`)), ...[...modules.keys()].filter(isLazy)];
    for (let shared = this.assignOwners(); shared !== undefined; shared = this.assignOwners()) this.roots.push(shared);
  }

  /** Gives each module to the chunk that reaches it, and stops at one that two chunks besides the main one reach. */
  private assignOwners(): string | undefined {
    this.owners.clear();
    this.borrowed.clear();
    for (const root of this.roots) this.owners.set(root, root);
    for (const root of this.roots) {
      const reached = new Set([root]);
      for (const file of reached) {
        for (const imported of this.modules.get(file)!.imports) {
          const owner = this.owners.get(imported);
          if (owner === undefined) {
            if (!this.modules.get(imported)!.isStateless) this.owners.set(imported, root);
            reached.add(imported);
          } else if (owner !== root && owner !== imported) {
            if (owner !== this.roots[0]) return imported;
            this.borrowed.add(imported);
          }
        }
      }
    }
    return undefined;
  }

  chunkName(root: string): string {
    return this.moduleName(root).replaceAll("/", ".");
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

  /** The packages that an entry point re-exports whole. */
  reexportsOf(file: string): string[] {
    return Array.from(readFileSync(file, "utf8").matchAll(/^export \* from ("@portafs\/.*");$/gm), ([, name]) => name!);
  }

  /**
   * The source that a chunk is bundled from. It exports plain values, which are quicker to set up and to use than the
   * getters that the bundler would write. The main chunk also offers the modules that other chunks borrow from it.
   */
  sourceOf(root: string): string {
    const imports: string[] = [];
    const objectOf = (file: string) => {
      const bindings = this.exportsOf(file).map((name) => [name, `${name}$${imports.length}`]);
      imports.push(`import {${bindings.map((pair) => pair.join(" as "))}} from ${JSON.stringify(file)};`);
      const others = this.reexportsOf(file).map((name) => `...require(${name})`);
      return `{${[...others, ...bindings.map((pair) => pair.join(": "))]}}`;
    };
    const statements = [`module.exports = ${objectOf(root)};`];
    if (root === this.roots[0]) {
      const offers = [...this.borrowed].map((file) => `"${this.moduleName(file)}": () => (${objectOf(file)})`);
      statements.push(`Object.defineProperty(module.exports, ${MODULES}, {value: (name) => ({${offers}})[name]()});`);
    }
    return [...imports, ...statements].join("\n");
  }

  /** While one chunk is bundled, replaces the modules of every other with references to them. */
  plugin(root: string): Plugin {
    return {
      name: "chunks",
      setup: (bundler) => {
        bundler.onResolve({ filter: /^#lazy$/ }, () => ({ path: "function", namespace: "lazy" }));
        bundler.onResolve({ filter: /^\.\/.*\.cjs$/ }, ({ path }) => ({ path, external: true }));
        bundler.onLoad({ filter: /.*/, namespace: "lazy" }, () => ({ contents: FORWARDER }));
        bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
          const owner = this.owners.get(path);
          return owner === undefined || owner === root ? undefined : { contents: this.reference(path, owner) };
        });
      },
    };
  }

  private reference(file: string, owner: string): string {
    const member = file === owner ? "" : `[${MODULES}]("${this.moduleName(file)}")`;
    const load = `require("./${this.chunkName(owner)}.cjs")${member}`;
    const names = this.exportsOf(file);
    if (!isLazy(file)) return `export const {${names.join(", ")}} = ${load};`;
    const forwarders = names.map((name) => `export const ${name} = /* @__PURE__ */ forward(load, "${name}");`);
    return [`import forward from "#lazy";`, `const load = () => ${load};`, ...forwarders].join("\n");
  }
}
