// Node's loader looks for files with native code that sees only the disk. For whatever touches a mount, it is given
// the answers of our own resolver. It still reads and runs the module itself.
import { npath } from "@portafs/ppath";
import { disk } from "../../base/real-fs.ts";
import { invalidValue } from "../../interface/errors/arguments.ts";
import type { Method } from "../../interface/task.ts";
import { isBuiltin } from "../modules/builtins.ts";
import { notFound } from "../modules/errors.ts";
import { orFromMount } from "../modules/fallback.ts";
import type { ModuleFiles } from "../modules/ModuleFiles.ts";
import { isNodeAtLeast } from "../modules/options.ts";
import { splitSpecifier } from "../modules/packages.ts";
import { RequireResolver } from "../modules/require.ts";
import type { MountRouter } from "../mounting/MountRouter.ts";
import type { Patches } from "../patching/Patches.ts";
import { unmirror } from "../processes/mirror.ts";
import { commonJs } from "./commonjs.ts";
import { warnMissing } from "./private-parts.ts";

type Conditions = Iterable<string> | undefined;
type ResolveArguments = [string, NodeJS.Module | undefined, boolean?, { paths?: string[]; conditions?: Conditions }?];
type FindArguments = [string, string[] | null, boolean?, Conditions?];

/** Lets `require` load from mounts. */
export class RequireHooks {
  private readonly files: ModuleFiles;
  private readonly router: MountRouter;

  constructor(files: ModuleFiles, router: MountRouter) {
    this.files = files;
    this.router = router;
  }

  install(patches: Patches): void {
    const Module = commonJs();
    const needed = ["_resolveFilename", "_findPath", "_resolveLookupPaths", "_nodeModulePaths"] as const;
    const missing = needed.find((name) => typeof Module[name] !== "function");
    if (missing) {
      warnMissing(`Module.${missing}`, "`require` cannot load from mounts");
      return;
    }
    patches.wrap(Module, "_resolveFilename", (original) => (...args) => {
      const askNode = () => original.apply(Module, args);
      return disk.depth > 0 ? askNode() : this.resolveFilename(args as ResolveArguments, askNode);
    });
    patches.wrap(Module, "_findPath", (original) => (...args) => {
      const askNode = () => original.apply(Module, args);
      return disk.depth > 0 ? askNode() : this.findPath(args as FindArguments, askNode);
    });

    const loaders = Module._extensions;
    if (!loaders?.[".js"] || !("_compile" in Module.prototype)) {
      const part = loaders?.[".js"] ? "Module.prototype._compile" : "Module._extensions";
      warnMissing(part, '`require` ignores the "type" of a mounted package');
      return;
    }
    patches.wrap(loaders, ".js", (original) => (...args) => {
      const [module, filename] = args as [object, string];
      if (disk.depth === 0 && this.files.isMounted(filename)) this.correctFormat(module, filename);
      return original.apply(loaders, args);
    });
  }

  private resolveFilename([specifier, parent, isMain, options]: ResolveArguments, askNode: () => unknown): unknown {
    const importer = parent?.filename;
    if (isMain && !importer && typeof specifier === "string" && unmirror(specifier) !== specifier) {
      return commonJs()._resolveFilename(unmirror(specifier), parent, isMain, options);
    }
    if (!importer || typeof specifier !== "string" || isBuiltin(specifier)) return askNode();
    const resolver = () => new RequireResolver(this.files, { specifier, isMain, conditions: options?.conditions });
    if (!this.files.isMounted(importer))
      return orFromMount(this.files, askNode, () => resolver().findInOwnPackage(importer));

    const found =
      resolver().findInOwnPackage(importer) ?? resolver().findIn(lookupPaths(specifier, parent, options?.paths));
    if (found !== undefined) return found;
    // Node, or a hook that came before ours, is left to report a missing module.
    if (!this.diskClaims(specifier, importer)) return askNode();
    const requireStack: string[] = [];
    for (let module: NodeJS.Module | null | undefined = parent; module; module = module.parent)
      requireStack.push(module.filename || module.id);
    throw notFound(specifier, { requireStack }, `\nRequire stack:\n- ${requireStack.join("\n- ")}`);
  }

  /** Whether Node would look in the `imports` or `exports` of the package around the mount, taking it for the importer's. */
  private diskClaims(specifier: string, importer: string): boolean {
    let directory = npath.dirname(importer);
    while (this.files.isMounted(directory + npath.sep) && directory !== npath.dirname(directory))
      directory = npath.dirname(directory);
    const scope = this.files.scopeOf(directory);
    if (specifier.startsWith("#")) return scope?.imports !== undefined;
    return scope?.exports !== undefined && scope.name === splitSpecifier(specifier)?.name;
  }

  private findPath([request, paths, isMain, conditions]: FindArguments, askNode: () => unknown): unknown {
    // Before any mount is made, Node resolves its entry script and its preloads against the real working directory.
    const specifier = unmirror(request);
    const directories = (paths ?? []).map((path) => (typeof path === "string" ? unmirror(path) : path));
    const find = () => new RequireResolver(this.files, { specifier, isMain, conditions }).findIn(directories);
    const starts = npath.isAbsolute(specifier)
      ? [specifier]
      : directories.map((path) => npath.resolve(path, specifier));
    const isOurs = specifier !== request || starts.some((path) => this.files.isMounted(path + npath.sep));
    const found = isOurs ? (find() ?? false) : orFromMount(this.files, askNode, find);
    if (isMain && typeof found === "string") this.router.enterArchivesAround(found);
    return found;
  }

  /** Node has taken the file's `type` from the disk. This replaces it in the one call of `_compile` that follows. */
  private correctFormat(module: object, filename: string): void {
    const extension = npath.extname(filename);
    // Before Node 25.7, the `type` does not apply to a required file without an extension.
    const hasType = extension === "" ? isNodeAtLeast(25, 7) : extension === ".js" || extension === ".ts";
    if (!hasType) return;
    const type = this.files.scopeOf(npath.dirname(filename))?.type;
    const target = module as { _compile: Method };
    const compile = target._compile;
    target._compile = function (...args) {
      target._compile = compile;
      // A transpiler that passes no format has made the source CommonJS.
      if (args.length > 2 && String(args[2]).endsWith("typescript"))
        args[2] = type ? `${type}-typescript` : "typescript";
      else if (args.length > 2 && extension !== ".ts") args[2] = type;
      return compile.apply(this, args);
    };
  }
}

/** The directories to search, which the `paths` option of `require.resolve` may replace. */
function lookupPaths(specifier: string, parent: NodeJS.Module, given: unknown): string[] {
  const Module = commonJs();
  if (given === undefined) return Module._resolveLookupPaths(specifier, parent) ?? [];
  if (!Array.isArray(given)) throw invalidValue("options.paths", given, "is invalid");
  if (/^\.\.?([\\/]|$)/.test(specifier)) return given;
  return given.flatMap((path) => Module._resolveLookupPaths(specifier, { paths: Module._nodeModulePaths(path) }) ?? []);
}
