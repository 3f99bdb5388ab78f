// Node's loaders look for files with native code that sees only the disk. For whatever touches a mount, they are given
// the answers of our own resolvers. They still read and run the module themselves.
import { npath } from "@portafs/ppath";
import { disk } from "../../base/real-fs.ts";
import { codeOf } from "../../interface/errors/system.ts";
import type { Method } from "../../interface/task.ts";
import { loadAddon } from "../modules/addons.ts";
import { isBuiltin, toFileUrl } from "../modules/builtins.ts";
import { filePathOf, ImportResolver, type Resolution, withFormat } from "../modules/import.ts";
import type { ModuleFiles } from "../modules/ModuleFiles.ts";
import { RequireResolver } from "../modules/require.ts";
import type { Patches } from "../patching/Patches.ts";
import { commonJs, hostLoadsModules } from "./commonjs.ts";
import { hookImports, type ImportHook } from "./esm-loader.ts";

type Conditions = Iterable<string> | undefined;
type ResolveArguments = [string, NodeJS.Module | undefined, boolean?, { paths?: string[]; conditions?: Conditions }?];
type FindArguments = [string, string[] | null, boolean?, Conditions?];

/** Lets `require` and `import` load from mounts. */
export class LoaderHooks {
  private readonly files: ModuleFiles;

  constructor(files: ModuleFiles) {
    this.files = files;
  }

  install(patches: Patches): void {
    // Hooks in Node's loader would reach the host's own modules rather than the program's.
    if (hostLoadsModules()) return;
    const Module = commonJs();
    patches.wrap(Module, "_resolveFilename", (original) => (...args) => {
      const askNode = () => original.apply(Module, args);
      return disk.depth > 0 ? askNode() : this.resolveFilename(args as ResolveArguments, askNode);
    });
    patches.wrap(Module, "_findPath", (original) => (...args) => {
      const askNode = () => original.apply(Module, args);
      return disk.depth > 0 ? askNode() : this.findPath(args as FindArguments, askNode);
    });
    patches.wrap(Module._extensions, ".js", (original) => (...args) => {
      const [module, filename] = args as [object, string];
      if (disk.depth === 0 && this.files.isMounted(filename)) this.correctFormat(module, filename);
      return original.apply(Module._extensions, args);
    });
    patches.wrap(process, "dlopen", (original) => (module, filename, ...flags) => {
      const open = (path: unknown) => original.call(process, module, path, ...flags);
      const path = typeof filename === "string" ? filename.replace(/^\\\\\?\\(?=.:)/, "") : "";
      return path && this.files.isMounted(path) ? loadAddon(this.files.fs, path, open) : open(filename);
    });
    hookImports(this.resolveImport, patches);
  }

  /** Drops the cached manifests, and the `require` cache entries of the paths that pass `isGone`. */
  forget(isGone: (path: string) => boolean = () => false): void {
    this.files.forget();
    const { _cache, _pathCache } = commonJs();
    for (const path of Object.keys(_cache)) if (isGone(path)) delete _cache[path];
    for (const [key, path] of Object.entries(_pathCache)) if (isGone(path)) delete _pathCache[key];
  }

  private requireResolver(specifier: string, isMain: boolean | undefined, conditions: Conditions): RequireResolver {
    const extensions = Object.keys(commonJs()._extensions);
    return new RequireResolver(this.files, { specifier, extensions, isMain: isMain === true, conditions });
  }

  private resolveFilename([specifier, parent, isMain, options]: ResolveArguments, askNode: () => unknown): unknown {
    const importer = parent?.filename;
    if (!importer || typeof specifier !== "string" || isBuiltin(specifier)) return askNode();
    const resolver = () => this.requireResolver(specifier, isMain, options?.conditions);
    if (!this.files.isMounted(importer)) return this.orFromMount(askNode, () => resolver().findInOwnPackage(importer));

    // Node is left to report a missing module, and to turn `options.paths` into a call of `_findPath`.
    const lookUp = () => resolver().findIn(commonJs()._resolveLookupPaths(specifier, parent) ?? []);
    return resolver().findInOwnPackage(importer) ?? (options?.paths === undefined ? lookUp() : undefined) ?? askNode();
  }

  private findPath([specifier, paths, isMain, conditions]: FindArguments, askNode: () => unknown): unknown {
    const directories = paths ?? [];
    const find = () => this.requireResolver(specifier, isMain, conditions).findIn(directories);
    const starts = npath.isAbsolute(specifier)
      ? [specifier]
      : directories.map((path) => npath.resolve(path, specifier));
    if (starts.some((path) => this.files.isMounted(path + npath.sep))) return find() ?? false;
    return this.orFromMount(askNode, find);
  }

  private readonly resolveImport: ImportHook = ({ specifier, parentURL, conditions }, askNode) => {
    const request = new ImportResolver(
      this.files,
      parentURL ? specifier : this.entryUrl(specifier),
      parentURL,
      conditions,
    );
    if (disk.depth > 0 || !request.mayNameFile()) return askNode();
    if (request.touchesMount()) return request.resolve();
    return this.orFromMount(
      () => withFormat(this.files, askNode()),
      () => request.resolve(),
    );
  };

  /** An entry script is found by the rules of `require`, but Node tries that before `--import` has mounted anything. */
  private entryUrl(url: string): string {
    const path = filePathOf(url);
    const found =
      path && this.files.isMounted(path + npath.sep) && this.requireResolver(path, true, undefined).findIn([]);
    return found && found !== path ? toFileUrl(found).href : url;
  }

  /**
   * A search that starts on the disk may still end in a mount, by an added extension or a field of a manifest. So what
   * Node does not find is looked for again, and Node's answer stands unless that leads to a mounted file.
   */
  private orFromMount<Theirs, Ours extends string | Resolution>(
    askNode: () => Theirs,
    ours: () => Ours | undefined,
  ): Theirs | Ours {
    const retry = () => {
      try {
        const found = ours();
        const path = typeof found === "object" ? filePathOf(found.url) : (found as string | undefined);
        return path && this.files.isMounted(path) ? found : undefined;
      } catch {
        return undefined;
      }
    };
    try {
      const answer = askNode();
      return answer || (retry() ?? answer);
    } catch (error) {
      const found = codeOf(error)?.endsWith("MODULE_NOT_FOUND") ? retry() : undefined;
      if (found === undefined) throw error;
      return found;
    }
  }

  /** Node has taken the file's `type` from the disk. This replaces it in the one call of `_compile` that follows. */
  private correctFormat(module: object, filename: string): void {
    if (!/^(\.[jt]s)?$/.test(npath.extname(filename))) return;
    const type = this.files.scopeOf(npath.dirname(filename))?.type;
    const target = module as { _compile: Method };
    const compile = target._compile;
    target._compile = function (...args) {
      target._compile = compile;
      // A transpiler that passes no format has made the source CommonJS.
      if (args.length > 2)
        args[2] = String(args[2]).endsWith("typescript") ? (type ? `${type}-typescript` : "typescript") : type;
      return compile.apply(this, args);
    };
  }
}
