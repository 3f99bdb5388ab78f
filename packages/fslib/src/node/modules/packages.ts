// Bare and `#` specifiers, after the "Resolution Algorithm Specification" in Node's documentation of ES modules.

import { npath } from "@portafs/ppath";
import { codeOf } from "../../interface/errors/system.ts";
import { fromFileUrl, isBuiltin, toFileUrl } from "./builtins.ts";
import { moduleError } from "./errors.ts";
import type { Manifest, ModuleFiles } from "./ModuleFiles.ts";
import { isNodeAtLeast } from "./options.ts";

const INVALID_TARGET = "ERR_INVALID_PACKAGE_TARGET";
const MAIN_SUFFIXES = ["", ".js", ".json", ".node", "/index.js", "/index.json", "/index.node"];
const INDEXES = ["index.js", "index.json", "index.node"];

/** Node allows `#/x` from versions 24.14 and 25.4 on. */
const allowsHashSlash = () => isNodeAtLeast(25, 4) || (isNodeAtLeast(24, 14) && !isNodeAtLeast(25));

/** One entry of an `exports` or `imports` map, and what its `*` stands for. */
interface Mapping {
  manifest: Manifest;
  field: "exports" | "imports";
  key: string;
  star: string | undefined;
}

/** `null` means that the package hides the path, and `undefined` that none of its conditions apply. */
type Target = URL | null | undefined;

/** Splits a bare specifier into its package and the path inside. Gives `undefined` for any other specifier. */
export function splitSpecifier(specifier: string): { name: string; subpath: string } | undefined {
  const match = /^(@[^/\\%]*\/[^/\\%]*|[^@./\\%][^/\\%]*)(\/.*)?$/s.exec(specifier);
  return match ? { name: match[1]!, subpath: `.${match[2] ?? ""}` } : undefined;
}

/** Where a package may be installed for the files of `directory`, nearest first. */
export function* packageDirectories(directory: string, name: string): Generator<string> {
  for (let current = directory; ; current = npath.dirname(current)) {
    yield npath.join(current, "node_modules", name);
    if (current === npath.dirname(current)) return;
  }
}

function leavesPackage(path: string): boolean {
  const decoded = path.replace(/%([0-9a-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return decoded.split(/[\\/]/).some((segment) => /^(\.\.?|node_modules)$/i.test(segment));
}

/** Resolves the specifiers of one importing file under one set of conditions. */
export class PackageResolver {
  private readonly files: ModuleFiles;
  private readonly conditions: ReadonlySet<string>;
  private readonly importer: string | undefined;
  private readonly importedFrom: string;

  constructor(files: ModuleFiles, conditions: Iterable<string>, importer?: string) {
    this.files = files;
    this.conditions = new Set(conditions);
    this.importer = importer;
    this.importedFrom = importer ? ` imported from ${importer}` : "";
  }

  /** PACKAGE_RESOLVE */
  resolvePackage(specifier: string, directory: string): URL {
    if (isBuiltin(specifier)) return new URL(specifier.startsWith("node:") ? specifier : `node:${specifier}`);
    // Node takes an empty name for that of the `node_modules` directory itself.
    const parts = specifier === "" ? { name: "", subpath: "." } : splitSpecifier(specifier);
    if (!parts) throw this.invalidSpecifier(specifier, "is not a valid package name");
    const self = this.resolveSelf(specifier, directory);
    if (self) return self;

    for (const root of packageDirectories(directory, parts.name)) {
      if (!this.files.isDirectory(root)) continue;
      const manifest = this.files.manifestIn(root, `"${specifier}" from ${this.importer}`);
      if (manifest?.exports !== undefined) return this.resolveExports(manifest, parts.subpath);
      return parts.subpath === "."
        ? this.resolveMain(parts.name, root, manifest)
        : new URL(parts.subpath, toFileUrl(root + npath.sep));
    }
    throw moduleError("ERR_MODULE_NOT_FOUND", `Cannot find package '${parts.name}'${this.importedFrom}`);
  }

  /** PACKAGE_SELF_RESOLVE */
  resolveSelf(specifier: string, directory: string): URL | undefined {
    const parts = splitSpecifier(specifier);
    const scope = parts && this.files.scopeOf(directory);
    return scope?.exports !== undefined && scope.name === parts!.name
      ? this.resolveExports(scope, parts!.subpath)
      : undefined;
  }

  private resolveMain(name: string, root: string, manifest: Manifest | undefined): URL {
    const main = manifest?.main;
    const normalize = isNodeAtLeast(21) ? npath.resolve : npath.join;
    if (main !== undefined) {
      // Later versions of Node drop a final slash to look for the file, but keep it in their answer.
      const stem = normalize(root, main.replace(/^\.?$/, "./"));
      const suffix = MAIN_SUFFIXES.find((suffix) => this.files.isFile(npath.normalize(stem + suffix)));
      if (suffix !== undefined) return toFileUrl(npath.join(root, main + suffix));
    }
    const index = INDEXES.map((file) => npath.join(root, file)).find((path) => this.files.isFile(path));
    if (index) return toFileUrl(index);
    // Node 20 joins an empty package name as text, which doubles the slash.
    const slash = name === "" && !isNodeAtLeast(21) ? npath.sep : "";
    const missing =
      main === undefined
        ? `${npath.join(root, npath.sep)}${slash}index.js`
        : normalize(root, main.replace(/^\.?$/, "./"));
    // Node makes this error in native code, so its text lacks the code.
    throw Object.assign(new Error(`Cannot find package '${missing}'${this.importedFrom}`), {
      code: "ERR_MODULE_NOT_FOUND",
    });
  }

  /** PACKAGE_EXPORTS_RESOLVE */
  resolveExports(manifest: Manifest, subpath: string): URL {
    const { exports } = manifest;
    const keys = typeof exports === "object" ? Object.keys(exports as object) : [];
    const subpaths = keys.filter((key) => key.startsWith(".")).length;
    if (subpaths > 0 && subpaths < keys.length) {
      throw this.invalidManifest(
        manifest,
        `"exports" cannot contain some keys starting with '.' and some not. The exports object must either be an object of package subpath keys or an object of main entry condition name keys only.`,
      );
    }
    const isMap = subpaths > 0 || (typeof exports !== "string" && !Array.isArray(exports) && keys.length === 0);
    const url = this.resolveKey(manifest, "exports", isMap ? exports : { ".": exports }, subpath);
    if (url) return url;
    const problem =
      subpath === "." ? 'No "exports" main defined' : `Package subpath '${subpath}' is not defined by "exports"`;
    throw moduleError("ERR_PACKAGE_PATH_NOT_EXPORTED", `${problem} in ${manifest.path}${this.importedFrom}`);
  }

  /** PACKAGE_IMPORTS_RESOLVE */
  resolveImports(specifier: string, directory: string): URL {
    if (specifier === "#" || specifier.endsWith("/") || (specifier.startsWith("#/") && !allowsHashSlash())) {
      throw this.invalidSpecifier(specifier, "is not a valid internal imports specifier name");
    }
    const scope = this.files.scopeOf(directory);
    const url = scope && this.resolveKey(scope, "imports", scope.imports, specifier);
    if (url) return url;
    const where = scope ? ` in package ${scope.path}` : "";
    const message = `Package import specifier "${specifier}" is not defined${where}${this.importedFrom}`;
    throw moduleError("ERR_PACKAGE_IMPORT_NOT_DEFINED", message);
  }

  /** PACKAGE_IMPORTS_EXPORTS_RESOLVE: an exact key, or else the pattern with the most text before its `*`. */
  private resolveKey(manifest: Manifest, field: Mapping["field"], given: unknown, request: string): Target {
    const map = Object(given) as Record<string, unknown>;
    if (Object.hasOwn(map, request) && !request.includes("*") && !request.endsWith("/")) {
      return this.resolveTarget(map[request], { manifest, field, key: request, star: undefined });
    }
    const [key] = Object.keys(map)
      .filter((pattern) => {
        const [before, after, extra] = pattern.split("*");
        const isPattern = after !== undefined && extra === undefined;
        return isPattern && request.length >= pattern.length && request.startsWith(before!) && request.endsWith(after);
      })
      .sort((a, b) => b.indexOf("*") - a.indexOf("*") || b.length - a.length);
    if (key === undefined) return null;
    const start = key.indexOf("*");
    const star = request.slice(start, request.length - (key.length - start - 1));
    return this.resolveTarget(map[key], { manifest, field, key, star });
  }

  /** PACKAGE_TARGET_RESOLVE */
  private resolveTarget(target: unknown, mapping: Mapping): Target {
    if (target === null) return null;
    if (typeof target === "string") return this.resolveStringTarget(target, mapping);
    if (Array.isArray(target)) return this.resolveFallbacks(target, mapping);
    if (typeof target !== "object") throw this.invalidTarget(target, mapping);
    if (Object.keys(target).some((key) => /^(0|[1-9]\d*)$/.test(key))) {
      throw this.invalidManifest(mapping.manifest, '"exports" cannot contain numeric property keys.');
    }
    for (const [condition, nested] of Object.entries(target)) {
      const url =
        condition === "default" || this.conditions.has(condition) ? this.resolveTarget(nested, mapping) : undefined;
      if (url !== undefined) return url;
    }
    return undefined;
  }

  private resolveFallbacks(targets: unknown[], mapping: Mapping): Target {
    let last: Error | null | undefined = targets.length === 0 ? null : undefined;
    for (const target of targets) {
      try {
        const url = this.resolveTarget(target, mapping);
        if (url) return url;
        if (url === null) last = null;
      } catch (error) {
        if (codeOf(error) !== INVALID_TARGET) throw error;
        last = error as Error;
      }
    }
    if (last) throw last;
    return last;
  }

  private resolveStringTarget(target: string, mapping: Mapping): URL {
    const { manifest, field, key, star } = mapping;
    const expanded = star === undefined ? target : target.replaceAll("*", () => star);
    if (!target.startsWith("./")) {
      const isBare = !target.startsWith("../") && !target.startsWith("/") && !URL.canParse(target);
      if (field === "imports" && isBare)
        return new PackageResolver(this.files, this.conditions, manifest.path).resolvePackage(
          expanded,
          npath.dirname(manifest.path),
        );
      throw this.invalidTarget(target, mapping);
    }
    const base = toFileUrl(manifest.path);
    // The second test catches what only the URL parser sees, as it drops tabs and line breaks.
    if (leavesPackage(target.slice(2)) || !new URL(target, base).href.startsWith(new URL(".", base).href)) {
      throw this.invalidTarget(target, mapping);
    }
    if (star !== undefined && leavesPackage(star)) {
      const reason = `request is not a valid match in pattern "${key}" for the "${field}" resolution of ${manifest.path}`;
      throw this.invalidSpecifier(
        key.replace("*", () => star),
        reason,
      );
    }
    return new URL(expanded, base);
  }

  /** The file that a resolved URL names. */
  pathOf(url: URL, shownAs = url.pathname): string {
    if (!/%2f|%5c/i.test(url.pathname)) return fromFileUrl(url);
    throw this.invalidSpecifier(shownAs, 'must not include encoded "/" or "\\" characters');
  }

  private invalidSpecifier(specifier: string, reason: string): Error {
    return moduleError("ERR_INVALID_MODULE_SPECIFIER", `Invalid module "${specifier}" ${reason}${this.importedFrom}`);
  }

  private invalidManifest({ path }: Manifest, reason: string): Error {
    const importing = this.importer ? ` while importing ${toFileUrl(this.importer).href}` : "";
    return moduleError("ERR_INVALID_PACKAGE_CONFIG", `Invalid package config ${path}${importing}. ${reason}`);
  }

  private invalidTarget(target: unknown, { manifest, field, key }: Mapping): Error {
    const text = String(target);
    const what =
      key === "."
        ? `main target ${JSON.stringify(text)} defined`
        : `target ${JSON.stringify(text)} defined for '${key}'`;
    const advice = field === "exports" && text !== "" && !text.startsWith("./") ? '; targets must start with "./"' : "";
    const where = `in the package config ${manifest.path}${this.importedFrom}`;
    return moduleError(INVALID_TARGET, `Invalid "${field}" ${what} ${where}${advice}`);
  }
}
