// What it takes, beyond `routeFunctions`, for a patch of the real `node:fs` to be seen by the whole process.
import nodeFs from "node:fs";
import Module from "node:module";
import { promisify } from "node:util";
import { disk } from "../../base/real-fs.ts";
import { type Method, methodsOf } from "../../interface/task.ts";
import type { Facade } from "../facade/facade.ts";
import { bodies } from "../facade/functions.ts";
import type { Patches } from "./Patches.ts";
import { type Router, routeFunctions } from "./routing.ts";

/** The modules that copy the whole of `node:fs` when they load. */
const COPIES = /[\\/](graceful-fs[\\/]graceful-fs|fs-extra[\\/]lib[\\/](fs[\\/])?index)\.js$/;

/** `router` must take nothing while `disk.depth` is above zero. */
export function patchProcess(facade: Facade, router: Router, patches: Patches): void {
  disk.patches++;
  patches.onRestore(() => {
    disk.patches--;
    Module.syncBuiltinESMExports();
  });
  routeFunctions(nodeFs, facade, router, patches);
  routeFunctions(nodeFs.promises, facade.promises, router, patches);
  for (const [path, module] of Object.entries((Module as unknown as { _cache: NodeJS.Dict<NodeJS.Module> })._cache)) {
    if (COPIES.test(path) && module?.loaded) routeFunctions(module.exports, withPromises(facade), router, patches);
  }
  Module.syncBuiltinESMExports();
}

/** In fs-extra, a callback function that is given no callback returns a promise. */
function withPromises(facade: Facade): object {
  const functions = Object.keys(facade)
    .filter((name) => /^[a-z]/.test(name))
    .map((name) => {
      const method = methodsOf(facade)[name]!;
      if (!(name in bodies)) return [name, method];
      const promised: Method = promisify(method);
      return [name, (...args: unknown[]) => (typeof args.at(-1) === "function" ? method : promised)(...args)];
    });
  return Object.fromEntries(functions);
}
