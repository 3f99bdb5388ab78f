// Resolution for `import`: ESM_RESOLVE and ESM_FILE_FORMAT in Node's documentation of ES modules.

import { npath } from "@portafs/ppath";
import { fromFileUrl, isBuiltin, toFileUrl } from "./builtins.ts";
import { type ModuleFiles, moduleError } from "./ModuleFiles.ts";
import { keepsSymlinks, loaderOptions } from "./options.ts";
import { PackageResolver, packageDirectories, splitSpecifier } from "./packages.ts";

/** What a resolve hook gives back to Node. */
export interface Resolution {
  url: string;
  format?: string | null | undefined;
}

const IS_PATH = /^(\/|\.\.?(\/|$))/;
const MAY_BE_MODULE = /\b(import|export|await)\b|\b(const|let|class)\s+(exports|require|module|__filename|__dirname)\b/;
const WRAPPER_PARAMETERS = ["exports", "require", "module", "__filename", "__dirname"];

/** Resolves the specifier of one `import`. */
export class ImportResolver {
  private readonly files: ModuleFiles;
  private readonly specifier: string;
  private readonly isMain: boolean;
  private readonly conditions: readonly string[] | undefined;
  /** The importing file, unless it is something like a `data:` URL. */
  private readonly importer: string | undefined;
  /** What the specifier names, unless it is bare or starts with `#`. */
  private readonly url: URL | undefined;

  constructor(files: ModuleFiles, specifier: string, parentURL: string | undefined, conditions?: readonly string[]) {
    this.files = files;
    this.specifier = specifier;
    this.isMain = parentURL === undefined;
    this.conditions = conditions;
    const parent = parentURL ?? toFileUrl(process.cwd() + npath.sep).href;
    const base = IS_PATH.test(specifier) ? parent : undefined;
    this.importer = filePathOf(parent);
    this.url = URL.canParse(specifier, base) ? new URL(specifier, base) : undefined;
  }

  mayNameFile(): boolean {
    return this.url
      ? filePathOf(this.url.href) !== undefined
      : this.importer !== undefined && !isBuiltin(this.specifier);
  }

  touchesMount(): boolean {
    const { isMounted } = this.files;
    if (this.url) return isMounted(fromFileUrl(this.url));
    const name = splitSpecifier(this.specifier)?.name;
    return isMounted(this.importer!) || (!!name && [...packageDirectories(this.directory(), name)].some(isMounted));
  }

  private directory(): string {
    return npath.dirname(`${this.importer}.`);
  }

  resolve(): Resolution {
    const conditions = this.conditions ?? ["import", ...loaderOptions().conditions];
    const packages = new PackageResolver(this.files, conditions, this.importer);
    const url =
      this.url ??
      (this.specifier.startsWith("#")
        ? packages.resolveImports(this.specifier, this.directory())
        : packages.resolvePackage(this.specifier, this.directory()));
    if (url.protocol !== "file:") return { url: url.href };

    const path = packages.pathOf(url);
    if (!this.files.isFile(path)) {
      const [code, problem] = this.files.isDirectory(path)
        ? ["ERR_UNSUPPORTED_DIR_IMPORT", `Directory import '${path}' is not supported resolving ES modules`]
        : ["ERR_MODULE_NOT_FOUND", `Cannot find module '${path}'`];
      // `import.meta.resolve` answers with the `url` of these two errors.
      throw moduleError(code, `${problem} imported from ${this.importer}`, { url: url.href });
    }
    const real = keepsSymlinks(this.isMain) ? path : this.files.fs.realpathSync(path);
    return withFormat(this.files, { url: toFileUrl(real).href + url.search + url.hash });
  }
}

/** Gives `undefined` for anything but a valid `file:` URL. */
export function filePathOf(url: string): string | undefined {
  try {
    return url.startsWith("file:") ? fromFileUrl(url) : undefined;
  } catch {
    return undefined;
  }
}

/** Corrects the format, since Node would take a mounted file's `type` from whichever `package.json` lies above the mount on the disk. */
export function withFormat(files: ModuleFiles, resolution: Resolution): Resolution {
  const path = filePathOf(resolution.url);
  if (path === undefined || !files.isMounted(path)) return resolution;
  return { ...resolution, format: formatOf(files, path) ?? resolution.format };
}

function formatOf(files: ModuleFiles, path: string): string | undefined {
  const extension = npath.extname(path);
  const isTypeScript = extension === ".ts" && Boolean(process.features.typescript);
  if (extension !== ".js" && extension !== "" && !isTypeScript) return undefined;
  const type = files.scopeOf(npath.dirname(path))?.type;
  const kind = type ?? (isModuleSource(files.fs.readFileSync(path, "utf8"), isTypeScript) ? "module" : "commonjs");
  return isTypeScript ? `${kind}-typescript` : kind;
}

/** As in Node, a file of no declared type is an ES module only if it cannot be CommonJS. */
function isModuleSource(source: string, isTypeScript: boolean): boolean {
  if (!MAY_BE_MODULE.test(source)) return false;
  try {
    const code = isTypeScript ? process.getBuiltinModule("node:module").stripTypeScriptTypes(source) : source;
    process.getBuiltinModule("node:vm").compileFunction(code, WRAPPER_PARAMETERS);
    return false;
  } catch {
    return true;
  }
}
