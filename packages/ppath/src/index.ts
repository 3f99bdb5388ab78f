import { type PlatformPaths, pathsFor } from "./platform.ts";
import type { ConvertUtils } from "./types.ts";

export { type PlatformPaths, type PlatformPathsOptions, pathsFor } from "./platform.ts";
export { portable } from "./portable.ts";
export * from "./types.ts";

const host = pathsFor(process.platform);

/** The functions of `node:path` for portable paths. */
export const ppath: PlatformPaths["ppath"] = host.ppath;

/** The functions of `node:path` for this system's own paths, and conversion to and from portable ones. */
export const npath: PlatformPaths["npath"] = host.npath;

/** Gives a native path its portable spelling. */
export const toPortablePath: ConvertUtils["toPortablePath"] = npath.toPortablePath;

/** Gives a portable path this system's spelling. */
export const fromPortablePath: ConvertUtils["fromPortablePath"] = npath.fromPortablePath;

/** Converts a path to the kind that `targetPathUtils`, which is `ppath` or `npath`, works on. */
export const convertPath: PlatformPaths["convertPath"] = host.convertPath;
