// The private parts of the CommonJS loader. Tools have long relied on them, and they are the same in every version.
import type { Method } from "../../interface/task.ts";
import { warnMissing } from "./private-parts.ts";

interface CommonJsLoader {
  prototype: object;
  _cache?: NodeJS.Dict<NodeJS.Module>;
  _pathCache?: Record<string, string>;
  _extensions?: Record<string, Method>;
  _resolveFilename: Method;
  _findPath: Method;
  _resolveLookupPaths(specifier: string, parent: unknown): string[] | null;
  _nodeModulePaths(directory: string): string[];
}

/** `node:module`, typed with its private parts. */
export const commonJs = () => process.getBuiltinModule("node:module") as unknown as CommonJsLoader;

/** Whether a host loads modules itself, as jest does. It then shows a subclass in place of `node:module`. */
export const hostLoadsModules = (): boolean => "createRequire" in Object.getPrototypeOf(commonJs());

/** The file extensions that `require` knows how to load, in the order to try them. */
export const knownExtensions = (): string[] =>
  Object.keys(commonJs()._extensions ?? { ".js": true, ".json": true, ".node": true });

/** The exports of the loaded CommonJS modules whose file names match. */
export function loadedExports(filename: RegExp): object[] {
  const { _cache } = commonJs();
  if (!_cache) warnMissing("Module._cache", "A graceful-fs or fs-extra that is already loaded may see only the disk");
  const entries = Object.entries(_cache ?? {});
  return entries.flatMap(([path, module]) => (filename.test(path) && module?.loaded ? [module.exports] : []));
}

/** Makes `require` forget the modules whose paths pass `isGone`. */
export function forgetModules(isGone: (path: string) => boolean): void {
  const { _cache, _pathCache } = commonJs();
  if (!_cache || !_pathCache) {
    warnMissing(_cache ? "Module._pathCache" : "Module._cache", "`require` may remember modules after their unmount");
  }
  for (const path of Object.keys(_cache ?? {})) if (isGone(path)) delete _cache![path];
  for (const [key, path] of Object.entries(_pathCache ?? {})) if (isGone(path)) delete _pathCache![key];
}
