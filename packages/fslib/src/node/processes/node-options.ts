// `NODE_OPTIONS` reaches a Node process through any number of other programs, so it carries the mounts' preloads.

const HOOKS_PREFIX = "data:text/javascript,/*portafs*/";
const OWN_LOADER = /--experimental-loader=data:text\/javascript,\/\*portafs\*\/\S* ?/g;
const LOADER_OPTION = /(^|\s)--(experimental-)?loader[=\s]/;
const PERMISSION_OPTION = /(^|\s)--(experimental-)?permission(\s|$)/;
const NODE_WITH_LOADER = /\bnode\w*["']?(\s+-\S+(\s+[^-\s]\S*)?)*\s+--(experimental-)?loader[=\s]/;

const requireOption = (preload: string) => `--require "${preload.replace(/["\\]/g, "\\$&")}"`;

/** The options that make Node load these files first. */
export const preloadOptions = (preloads: readonly string[]): string => preloads.map(requireOption).join(" ");

/** A module for `module.register`. It makes the mounts on the hooks' thread, and resolves what other hooks pass on. */
export function hooksUrl(preloads: readonly string[]): string {
  const source = `import { createRequire } from "node:module";
    for (const path of ${JSON.stringify(preloads)}) createRequire(path)(path);
    export const resolve = globalThis[Symbol.for("portafs.mounts")]?.asyncResolveHook();`;
  return HOOKS_PREFIX + encodeURIComponent(source);
}

/** Whether this process was started with the module of `hooksUrl`. */
export const startedWithHooks = (): boolean => process.env.NODE_OPTIONS?.includes(HOOKS_PREFIX) === true;

/** Adds the preloads to a child's `NODE_OPTIONS`, in front, since its own may lie in a mount. */
export function withPreloads(given: string | undefined, preloads: readonly string[], command: string): string {
  let own = (given ?? "").replace(OWN_LOADER, "");
  for (const preload of preloads) own = own.replaceAll(requireOption(preload), "");
  // Under the permission model, a child that may not read the preloads would fail to start.
  const options = `${own} ${command}`;
  if (PERMISSION_OPTION.test(options) && !/--allow-fs-read[= ]["']?\*/.test(options)) return own.trim();
  // Hooks that are named by an option are registered before any code could register ours.
  const hasLoader = LOADER_OPTION.test(own) || (command.includes("loader") && NODE_WITH_LOADER.test(command));
  const loader = hasLoader ? `--experimental-loader=${hooksUrl(preloads)}` : "";
  return [preloadOptions(preloads), loader, own.trim()].filter(Boolean).join(" ");
}
