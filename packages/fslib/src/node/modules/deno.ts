// Deno resolves and reads modules in native code. Its public hook for both is `module.registerHooks`.
import { npath } from "@portafs/ppath";
import { disk } from "../../base/real-fs.ts";
import { warnMissing } from "../internals/private-parts.ts";
import type { MountRouter } from "../mounting/MountRouter.ts";
import type { Patches } from "../patching/Patches.ts";
import { filePathOf, toFileUrl } from "./builtins.ts";
import { resolveInMounts } from "./foreign.ts";
import { formatOf } from "./import.ts";
import type { ModuleFiles } from "./ModuleFiles.ts";

/** The scheme of an ES module that stands for what `require` gives. Deno imports CommonJS only from the disk. */
const WRAPPER = "portafs:";
const FORMATS: Record<string, string> = { ".mjs": "module", ".mts": "module", ".json": "json" };

/** Lets Deno load modules from mounts, and gives the routed `node:fs` to the modules that it loads from here on. */
export function hookDeno(files: ModuleFiles, router: MountRouter, patches: Patches): void {
  const Module = process.getBuiltinModule("node:module");
  if (typeof Module.registerHooks !== "function") {
    warnMissing("module.registerHooks", "Modules cannot load from mounts");
    return;
  }
  const format = (path: string) =>
    FORMATS[npath.extname(path)] ?? (formatOf(files, path)?.startsWith("module") ? "module" : "commonjs");
  const wrapped = (request: string) => ({ url: WRAPPER + encodeURIComponent(request), shortCircuit: true });

  let entryScript: string | undefined;

  const hooks = Module.registerHooks({
    resolve(specifier, context, next) {
      if (disk.depth > 0) return next(specifier, context);
      const isRequire = ![...context.conditions].includes("import");
      if (!isRequire && /^(node:)?fs(\/promises)?$/.test(specifier)) return wrapped(specifier);
      const parent = context.parentURL;
      const path = resolveInMounts(files, router, { specifier, parent, isRequire, condition: "deno" });
      if (path === undefined) return next(specifier, context);
      if (isRequire && parent === undefined) entryScript = path;
      if (!isRequire && files.isMounted(path) && format(path) === "commonjs") return wrapped(path);
      const query = isRequire ? "" : (/(?!^)[?#].*/.exec(specifier)?.[0] ?? "");
      // Deno takes a URL with this segment for that of an npm package, and would load it without asking the hook.
      const { href } = toFileUrl(path);
      const url = !isRequire && files.isMounted(path) ? href.replaceAll("/node_modules/", "/node%5Fmodules/") : href;
      return { url: url + query, shortCircuit: true };
    },
    load(url, context, next) {
      if (url.startsWith(WRAPPER)) {
        return {
          format: "module",
          source: wrapperOf(decodeURIComponent(url.slice(WRAPPER.length))),
          shortCircuit: true,
        };
      }
      const path = filePathOf(url);
      // While there is a hook, Deno compiles even an add-on on the disk as a script.
      if (path?.endsWith(".node"))
        return { format: "commonjs", source: "process.dlopen(module, __filename);", shortCircuit: true };
      if (path === undefined || !files.isMounted(path)) return next(url, context);
      // `runMain` requires its script, and the imports of a required ES module do not come to the hooks.
      if (path === entryScript && format(path) === "module") {
        entryScript = undefined;
        return { format: "commonjs", source: `import(${JSON.stringify(url)});`, shortCircuit: true };
      }
      const text = files.fs.readFileSync(path, "utf8");
      const source = /\.[cm]?ts$/.test(path) ? Module.stripTypeScriptTypes(text) : text;
      return { format: format(path), source, shortCircuit: true };
    },
  });
  patches.onRestore(() => hooks.deregister());
}

/** The module has to run at once, before the ES modules that import it, to give the names of its exports. */
function wrapperOf(request: string): string {
  const base = process.execPath;
  const value: unknown = process.getBuiltinModule("node:module").createRequire(base)(request);
  const names = Object.keys(Object(value)).filter((name) => name !== "default");
  const text = JSON.stringify;
  return [
    `const value = process.getBuiltinModule("node:module").createRequire(${text(base)})(${text(request)});`,
    "export default value;",
    ...names.map((name, index) => `const _${index} = value[${text(name)}]; export { _${index} as ${text(name)} };`),
  ].join("\n");
}
