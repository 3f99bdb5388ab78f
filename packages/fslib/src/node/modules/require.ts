// Resolution for `require`, after "All together" in Node's documentation of CommonJS modules.
import { npath } from "@portafs/ppath";
import { codeOf } from "../../interface/errors/system.ts";
import { type ModuleFiles, moduleError } from "./ModuleFiles.ts";
import { keepsSymlinks, loaderOptions } from "./options.ts";
import { PackageResolver, splitSpecifier } from "./packages.ts";

/** What the caller of `require` asks for. */
export interface RequireRequest {
  specifier: string;
  /** The file extensions that `require` knows how to load, in the order to try them. */
  extensions: string[];
  isMain: boolean;
  conditions: Iterable<string> | undefined;
}

const NAMES_DIRECTORY = /(^|\/)\.{0,2}$/;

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
    try {
      const isImport = specifier.startsWith("#") && this.files.scopeOf(directory)?.imports !== undefined;
      const url = isImport ? packages.resolveImports(specifier, directory) : packages.resolveSelf(specifier, directory);
      return url && this.expectFile(packages.pathOf(url));
    } catch (error) {
      throw codeOf(error) === "ERR_MODULE_NOT_FOUND" ? notFound(specifier) : error;
    }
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
        return this.expectFile(packages.pathOf(packages.resolveExports(manifest, parts!.subpath)));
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
    const main = this.files.manifestIn(directory)?.main;
    const indexOf = (path: string) => this.withExtension(npath.join(path, "index"));
    if (!main) return indexOf(directory);
    const entry = npath.resolve(directory, main);
    const found = this.asFile(entry) ?? indexOf(entry) ?? indexOf(directory);
    if (found) return found;
    throw notFound(entry, '. Please verify that the package.json has a valid "main" entry');
  }

  private withExtension(path: string): string | undefined {
    const extension = this.request.extensions.find((ending) => this.files.isFile(path + ending));
    return extension === undefined ? undefined : this.canonical(path + extension);
  }

  private exactly(path: string): string | undefined {
    return this.files.isFile(path) ? this.canonical(path) : undefined;
  }

  private expectFile(path: string): string {
    const found = this.exactly(path);
    if (found === undefined) throw notFound(path);
    return found;
  }

  private canonical(path: string): string {
    return keepsSymlinks(this.request.isMain) ? npath.resolve(path) : this.files.fs.realpathSync(path);
  }
}

const notFound = (what: string, advice = "") =>
  moduleError("MODULE_NOT_FOUND", `Cannot find module '${what}'${advice}`);
