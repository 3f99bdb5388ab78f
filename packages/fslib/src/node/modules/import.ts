// Resolution for `import`: ESM_RESOLVE and ESM_FILE_FORMAT in Node's documentation of ES modules.

import { npath, type PortablePath, ppath } from "@portafs/ppath";
import { codeOf } from "../../interface/errors/system.ts";
import { filePathOf, fromFileUrl, isBuiltin, toFileUrl } from "./builtins.ts";
import { moduleError } from "./errors.ts";
import type { ModuleFiles } from "./ModuleFiles.ts";
import { keepsSymlinks, loaderOptions } from "./options.ts";
import { PackageResolver, packageDirectories, splitSpecifier } from "./packages.ts";
import { moduleDirectories, RequireResolver } from "./require.ts";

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
  readonly isMain: boolean;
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

  /** Whether the search would look at a path that passes the test. */
  touches(isMounted: (path: string) => boolean): boolean {
    if (this.url) return isMounted(fromFileUrl(this.url));
    const name = splitSpecifier(this.specifier)?.name;
    return isMounted(this.importer!) || (!!name && [...packageDirectories(this.directory(), name)].some(isMounted));
  }

  private directory(): string {
    return npath.dirname(`${this.importer}.`);
  }

  resolve(): Resolution {
    try {
      return this.find();
    } catch (error) {
      const isMissing = codeOf(error) === "ERR_MODULE_NOT_FOUND" || codeOf(error) === "ERR_UNSUPPORTED_DIR_IMPORT";
      const suggestion = isMissing ? this.suggestion() : undefined;
      if (suggestion === undefined) throw error;
      const hint = `\nDid you mean to import ${JSON.stringify(suggestion)}?`;
      const { message, stack } = error as Error;
      throw Object.assign(error as Error, {
        message: message + hint,
        stack: stack?.replace(message, () => message + hint),
      });
    }
  }

  /** How to import the file that `require` would find. */
  private suggestion(): string | undefined {
    const specifier = filePathOf(this.specifier) ?? this.specifier;
    let found: string | undefined;
    try {
      // For this hint, Node takes a relative specifier from the working directory.
      const directories = IS_PATH.test(specifier) ? [process.cwd()] : moduleDirectories(this.directory());
      found = new RequireResolver(this.files, { specifier }).findIn(directories);
    } catch {
      return undefined;
    }
    if (found === undefined) return undefined;
    const { href, pathname } = toFileUrl(found);
    const start = pathname.lastIndexOf(`/node_modules/${specifier.split("/")[0]}/`);
    let suggestion = start === -1 ? href : pathname.slice(start + "/node_modules/".length);
    if (npath.isAbsolute(specifier)) suggestion = found;
    else if (IS_PATH.test(specifier)) {
      const relative = ppath.relative(toFileUrl(this.directory()).pathname as PortablePath, pathname as PortablePath);
      suggestion = relative.startsWith("../") ? relative : `./${relative}`;
    }
    return suggestion === specifier ? undefined : suggestion;
  }

  private find(): Resolution {
    const conditions = this.conditions ?? ["import", ...loaderOptions().conditions];
    const packages = new PackageResolver(this.files, conditions, this.importer);
    const url =
      this.url ??
      (this.specifier.startsWith("#")
        ? packages.resolveImports(this.specifier, this.directory())
        : packages.resolvePackage(this.specifier, this.directory()));
    if (url.protocol !== "file:") return { url: url.href };

    const path = packages.pathOf(url);
    // To Node, a path with a final slash is a directory even if it is missing or a file.
    const hasFinalSlash = path.endsWith("/");
    if (hasFinalSlash || !this.files.isFile(path)) {
      const [code, problem] =
        hasFinalSlash || this.files.isDirectory(path)
          ? ["ERR_UNSUPPORTED_DIR_IMPORT", `Directory import '${path}' is not supported resolving ES modules`]
          : ["ERR_MODULE_NOT_FOUND", `Cannot find module '${path}'`];
      // `import.meta.resolve` answers with the `url` of these two errors.
      throw moduleError(code, `${problem} imported from ${this.importer}`, { url: url.href });
    }
    const real = keepsSymlinks(this.isMain) ? path : this.files.fs.realpathSync(path);
    return withFormat(this.files, { url: toFileUrl(real).href + url.search + url.hash });
  }
}

/** Corrects the format, since Node would take a mounted file's `type` from whichever `package.json` lies above the mount on the disk. */
export function withFormat(files: ModuleFiles, resolution: Resolution): Resolution {
  const path = filePathOf(resolution.url);
  if (path === undefined || !files.isMounted(path)) return resolution;
  return { ...resolution, format: formatOf(files, path) ?? resolution.format };
}

/** The format of a file whose extension does not settle it. */
export function formatOf(files: ModuleFiles, path: string): string | undefined {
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
