// Node's loaders look for files with native code that sees only the disk. For whatever touches a mount, they are given
// the answers of our own resolvers. Reading and running the module stays their work.
import Module from "node:module";
import { pathToFileURL } from "node:url";
import { npath } from "@portafs/ppath";
import { disk } from "../../base/real-fs.ts";
import { codeOf } from "../../interface/errors/system.ts";
import type { Method } from "../../interface/task.ts";
import type { Patches } from "../patching/Patches.ts";
import { loadAddon } from "./addons.ts";
import { filePathOf, Import, withFormat } from "./import.ts";
import { ModuleFiles, type ModuleHost } from "./ModuleFiles.ts";
import { RequireResolver } from "./require.ts";
import { hookImports, type ImportHook } from "./versions.ts";

/** The parts of the CommonJS loader that tools have long relied on, and that are the same in every version. */
const commonJs = Module as unknown as {
  _cache: Record<string, unknown>;
  _pathCache: Record<string, string>;
  _extensions: Record<string, Method>;
  _resolveLookupPaths(specifier: string, parent: unknown): string[] | null;
};

type Conditions = Iterable<string> | undefined;
type ResolveArguments = [string, NodeJS.Module | undefined, boolean?, { paths?: string[]; conditions?: Conditions }?];
type FindArguments = [string, string[] | null, boolean?, Conditions?];

export class ModuleLoading {
  private readonly files: ModuleFiles;

  constructor(host: ModuleHost) {
    this.files = new ModuleFiles(host);
  }

  private readonly isMounted = (path: string) => this.files.host.isMounted(path);

  install(patches: Patches): void {
    patches.wrap(Module, "_resolveFilename", (original) => (...args) => {
      const asNode = () => original.apply(Module, args);
      return disk.depth > 0 ? asNode() : this.resolveFilename(args as ResolveArguments, asNode);
    });
    patches.wrap(Module, "_findPath", (original) => (...args) => {
      const asNode = () => original.apply(Module, args);
      return disk.depth > 0 ? asNode() : this.findPath(args as FindArguments, asNode);
    });
    patches.wrap(commonJs._extensions, ".js", (original) => (...args) => {
      const [module, filename] = args as [object, string];
      if (disk.depth === 0 && this.isMounted(filename)) this.correctFormat(module, filename);
      return original.apply(commonJs._extensions, args);
    });
    patches.wrap(process, "dlopen", (original) => (module, filename, ...flags) => {
      const open = (path: unknown) => original.call(process, module, path, ...flags);
      const path = typeof filename === "string" ? filename.replace(/^\\\\\?\\(?=.:)/, "") : "";
      return path && this.isMounted(path) ? loadAddon(this.files.host.fs, path, open) : open(filename);
    });
    hookImports(this.resolveImport, patches);
  }

  /** Forgets what was read of manifests, and the `require` cache entries of the paths that `isGone` picks. */
  forget(isGone: (path: string) => boolean = () => false): void {
    this.files.forget();
    for (const path of Object.keys(commonJs._cache)) if (isGone(path)) delete commonJs._cache[path];
    for (const [key, path] of Object.entries(commonJs._pathCache)) if (isGone(path)) delete commonJs._pathCache[key];
  }

  private requiring(specifier: string, isMain: boolean | undefined, conditions: Conditions): RequireResolver {
    const extensions = Object.keys(commonJs._extensions);
    return new RequireResolver(this.files, { specifier, extensions, isMain: isMain === true, conditions });
  }

  private resolveFilename([specifier, parent, isMain, options]: ResolveArguments, asNode: () => unknown): unknown {
    const importer = parent?.filename;
    if (!importer || typeof specifier !== "string" || Module.isBuiltin(specifier)) return asNode();
    const resolver = () => this.requiring(specifier, isMain, options?.conditions);
    if (!this.isMounted(importer))
      return this.orFromMount(
        asNode,
        () => resolver().findInOwnPackage(importer),
        (path) => path,
      );

    // Node is left to report a missing module, and to turn `options.paths` into a call of `_findPath`.
    const lookUp = () => resolver().findIn(commonJs._resolveLookupPaths(specifier, parent) ?? []);
    return resolver().findInOwnPackage(importer) ?? (options?.paths === undefined ? lookUp() : undefined) ?? asNode();
  }

  private findPath([specifier, paths, isMain, conditions]: FindArguments, asNode: () => unknown): unknown {
    const directories = paths ?? [];
    const find = () => this.requiring(specifier, isMain, conditions).findIn(directories);
    const starts = npath.isAbsolute(specifier)
      ? [specifier]
      : directories.map((path) => npath.resolve(path, specifier));
    if (starts.some((path) => this.isMounted(path + npath.sep))) return find() ?? false;
    return this.orFromMount(asNode, find, (path) => path);
  }

  private readonly resolveImport: ImportHook = ({ specifier, parentURL, conditions }, asNode) => {
    const request = new Import(this.files, parentURL ? specifier : this.entryUrl(specifier), parentURL, conditions);
    if (disk.depth > 0 || !request.isOfFile()) return asNode();
    if (request.touchesMount()) return request.resolve();
    return this.orFromMount(
      () => withFormat(this.files, asNode()),
      () => request.resolve(),
      ({ url }) => filePathOf(url),
    );
  };

  /** An entry script is found by the rules of `require`, but Node tries that before `--import` has mounted anything. */
  private entryUrl(url: string): string {
    const path = filePathOf(url);
    const found = path && this.isMounted(path + npath.sep) && this.requiring(path, true, undefined).findIn([]);
    return found && found !== path ? pathToFileURL(found).href : url;
  }

  /**
   * A search that starts on the disk may still end in a mount, by an added extension or a field of a manifest. So what
   * Node does not find is looked for again, and Node's answer stands unless that leads to a mounted file.
   */
  private orFromMount<Theirs, Ours>(
    asNode: () => Theirs,
    ours: () => Ours | undefined,
    pathOf: (found: Ours) => string | undefined,
  ): Theirs | Ours {
    const retry = () => {
      try {
        const found = ours();
        const path = found && pathOf(found);
        return path && this.isMounted(path) ? found : undefined;
      } catch {
        return undefined;
      }
    };
    try {
      const answer = asNode();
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
