// Resolution for `require`, after "All together" in Node's documentation of CommonJS modules.
import { npath } from "@portafs/ppath";
import { codeOf } from "../../interface/errors/system.ts";
import { knownExtensions } from "../internals/commonjs.ts";
import { notFound } from "./errors.ts";
import type { ModuleFiles } from "./ModuleFiles.ts";
import { isNodeAtLeast, keepsSymlinks, loaderOptions } from "./options.ts";
import { PackageResolver, packageDirectories, splitSpecifier } from "./packages.ts";

/** What the caller of `require` asks for. */
export interface RequireRequest {
  specifier: string;
  isMain?: boolean | undefined;
  conditions?: Iterable<string> | undefined;
}

const NESTED_TWICE = /[\\/]node_modules[\\/]node_modules$/;
const NAMES_DIRECTORY = /(^|\/)\.{0,2}$/;

/** NODE_MODULES_PATHS, without the global folders. */
export const moduleDirectories = (directory: string): string[] =>
  [...packageDirectories(directory, "")].filter((path) => !NESTED_TWICE.test(path));

/** Resolves the specifier of one `require`. Names in capitals are the steps in Node's documentation. */
export class RequireResolver {
  private readonly files: ModuleFiles;
  private readonly request: RequireRequest;

  constructor(files: ModuleFiles, request: RequireRequest) {
    this.files = files;
    this.request = request;
  }

  private packages(importer?: string): PackageResolver {
    const conditions = this.request.conditions ?? ["require", ...loaderOptions().conditions];
    return new PackageResolver(this.files, conditions, importer);
  }

  /** LOAD_PACKAGE_IMPORTS and LOAD_PACKAGE_SELF */
  findInOwnPackage(importer: string): string | undefined {
    const { specifier } = this.request;
    if (/^[./]/.test(specifier)) return undefined;
    const directory = npath.dirname(importer);
    const packages = this.packages(importer);
    const scope = this.files.scopeOf(directory);
    try {
      const isImport = specifier.startsWith("#") && scope?.imports !== undefined;
      const url = isImport ? packages.resolveImports(specifier, directory) : packages.resolveSelf(specifier, directory);
      if (!url) return undefined;
      const source = !isImport && isNodeAtLeast(25) ? npath.dirname(scope!.path) : scope!.path;
      return this.expectFile(packages.pathOf(url, url.href), source);
    } catch (error) {
      throw codeOf(error) === "ERR_MODULE_NOT_FOUND" ? notFound(specifier) : error;
    }
  }

  /** The whole search, for a file that has no `module` of its own to take the directories from. */
  findFrom(importer: string): string | undefined {
    const directory = npath.dirname(importer);
    const isRelative = /^\.\.?(\/|$)/.test(this.request.specifier);
    return this.findInOwnPackage(importer) ?? this.findIn(isRelative ? [directory] : moduleDirectories(directory));
  }

  /** Looks in each directory in turn: the importer's own for a relative specifier, else each `node_modules`. */
  findIn(directories: readonly string[]): string | undefined {
    const { specifier } = this.request;
    if (npath.isAbsolute(specifier)) return this.findAt(npath.resolve(specifier));
    const parts = splitSpecifier(specifier);
    for (const directory of directories) {
      if (parts && !this.files.isDirectory(directory)) continue;
      const manifest = parts && this.files.manifestIn(npath.resolve(directory, parts.name));
      if (manifest?.exports !== undefined) {
        const packages = this.packages();
        const url = packages.resolveExports(manifest, parts!.subpath);
        return this.expectFile(
          packages.pathOf(url, url.href),
          isNodeAtLeast(21) ? npath.dirname(manifest.path) : manifest.path,
        );
      }
      const found = this.findAt(npath.resolve(directory, specifier));
      if (found) return found;
    }
    return undefined;
  }

  private findAt(path: string): string | undefined {
    const file = NAMES_DIRECTORY.test(this.request.specifier) ? undefined : this.asFile(path);
    return file ?? (this.files.isDirectory(path) ? this.asDirectory(path) : undefined);
  }

  /** LOAD_AS_FILE */
  private asFile(path: string): string | undefined {
    return this.exactly(path) ?? this.withExtension(path);
  }

  /** LOAD_AS_DIRECTORY */
  private asDirectory(directory: string): string | undefined {
    const { main, path } = this.files.manifestIn(directory) ?? {};
    const indexIn = (folder: string) => this.withExtension(npath.join(folder, "index"));
    if (!main) return indexIn(directory);
    const entry = npath.resolve(directory, main);
    const found = this.asFile(entry) ?? indexIn(entry);
    if (found) return found;
    const index = indexIn(directory);
    const advice = '. Please verify that the package.json has a valid "main" entry';
    if (!index) throw notFound(entry, { path, requestPath: this.request.specifier }, advice);
    const warning = `Invalid 'main' field in '${path}' of '${main}'. Please either fix that or report it to the module author`;
    process.emitWarning(warning, "DeprecationWarning", "DEP0128");
    return index;
  }

  private withExtension(path: string): string | undefined {
    const extension = knownExtensions().find((ending) => this.files.isFile(path + ending));
    return extension === undefined ? undefined : this.canonical(path + extension);
  }

  private exactly(path: string): string | undefined {
    return this.files.isFile(path) ? this.canonical(path) : undefined;
  }

  private expectFile(path: string, source: string): string {
    const found = this.exactly(path);
    if (found === undefined) throw notFound(path, { path: source });
    return found;
  }

  private canonical(path: string): string {
    return keepsSymlinks(this.request.isMain === true) ? npath.resolve(path) : this.files.fs.realpathSync(path);
  }
}
