// The private parts of the CommonJS loader. Tools have long relied on them, and they are the same in every version.
import type { Method } from "../../interface/task.ts";

interface CommonJsLoader {
  _cache: NodeJS.Dict<NodeJS.Module>;
  _pathCache: Record<string, string>;
  _extensions: Record<string, Method>;
  _resolveLookupPaths(specifier: string, parent: unknown): string[] | null;
}

/** `node:module`, typed with its private parts. */
export const commonJs = () => process.getBuiltinModule("node:module") as unknown as CommonJsLoader;

/** Whether a host loads modules itself, as jest does. It then shows a subclass in place of `node:module`. */
export const hostLoadsModules = (): boolean => "_cache" in Object.getPrototypeOf(commonJs());

/** The exports of the loaded CommonJS modules whose file names match. */
export function loadedExports(filename: RegExp): object[] {
  const entries = Object.entries(commonJs()._cache);
  return entries.flatMap(([path, module]) => (filename.test(path) && module?.loaded ? [module.exports] : []));
}
