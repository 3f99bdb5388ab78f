// Replaces the functions of an `fs` module with ones that choose, call by call, between the original and a facade.
import { disk } from "../../base/real-fs.ts";
import { type Operation, operations } from "../../interface/operations.ts";
import { type Method, methodsOf } from "../../interface/task.ts";
import { ON_WINDOWS } from "../../interface/windows.ts";
import type { Facade } from "../facade/create-fs.ts";
import { nameAs } from "../facade/forms.ts";
import { implementations } from "../facade/functions.ts";
import { globBases } from "../facade/glob.ts";
import { loadedExports } from "../internals/commonjs.ts";
import type { Patches } from "./Patches.ts";

/** Decides which calls go to the facade. `name` is the name of the function, for the log. */
export interface Router {
  /** `file` is whatever the caller passed as a path, descriptor or `FileHandle`. */
  handles(file: unknown, name: string): boolean;
  /** Asked instead of `handles` by a function that looks at what lies under a directory. */
  handlesTree(path: unknown, name: string): boolean;
  /** Whether the facade has a file open at or under a path of the disk. */
  holdsOpen?(path: unknown): boolean;
}

type Test = (first: unknown, second: unknown) => boolean;

function testFor(router: Router, name: string): Test {
  const bare = name.replace(/Sync$/, "");
  const operation = (operations as Record<string, Operation | undefined>)[bare];
  if (ON_WINDOWS && /^(rename|unlink|rm)$/.test(bare)) {
    // Windows would refuse these calls while we have the file open, and the facade closes it first.
    const concerns = (path: unknown) => router.handles(path, name) || router.holdsOpen?.(path) === true;
    return bare === "rename" ? (from, to) => concerns(from) || concerns(to) : concerns;
  }
  if (bare === "symlink") return (_target, path) => router.handles(path, name);
  if (bare === "cp") return (from, to) => router.handlesTree(from, name) || router.handlesTree(to, name);
  if (bare === "glob")
    return (patterns, options) => basesOf(patterns, options).some((base) => router.handlesTree(base, name));
  if (bare === "readdir" || bare === "opendir") return (path) => router.handlesTree(path, name);
  if (bare.endsWith("Stream"))
    return (path, options) => router.handles((options as { fd?: unknown } | null)?.fd ?? path, name);
  if (operation?.operands.length === 2) return (from, to) => router.handles(from, name) || router.handles(to, name);
  return (file) => router.handles(file, name);
}

/** Bad arguments are left for Node to refuse. */
function basesOf(patterns: unknown, options: unknown): string[] {
  try {
    return globBases(patterns, typeof options === "object" ? (options ?? undefined) : undefined);
  } catch {
    return [];
  }
}

/** Makes a function that calls `virtual` if its first two arguments pass the test, and otherwise `original`. */
export function routed(original: Method, virtual: Method, handles: Test): Method {
  // Two separate calls, and no other use of `args`, let V8 reduce this to a test and a direct call.
  return function (...args) {
    return handles(args[0], args[1]) ? virtual.apply(this, args) : original.apply(this, args);
  };
}

const functionNames = (facade: object) =>
  Object.keys(facade).filter((name) => /^(?!promises$|constants$)[a-z]/.test(name));

/** Routes each function of `target` that `facade` also has. Classes, and helpers that touch no file, are left alone. */
export function routeFunctions(target: object, facade: object, router: Router, patches: Patches): void {
  for (const name of functionNames(facade)) {
    const virtual = methodsOf(facade)[name]!;
    patches.wrap(target, name, (original) => {
      const handles = testFor(router, name);
      const method = nameAs(name, routed(original, virtual, handles));
      const { native } = methodsOf(original);
      return native ? Object.assign(method, { native: routed(native, methodsOf(virtual).native!, handles) }) : method;
    });
  }
}

/** The files of the modules that copy the whole of `node:fs` when they load. */
const FS_COPIES = /[\\/](graceful-fs[\\/]graceful-fs|fs-extra[\\/]lib[\\/](fs[\\/])?index)\.js$/;

/** Routes `node:fs` itself, its named imports and its known copies. `router` must handle nothing inside `onDisk`. */
export function routeNodeFs(facade: Facade, router: Router, patches: Patches): void {
  const nodeFs = process.getBuiltinModule("node:fs");
  const { syncBuiltinESMExports } = process.getBuiltinModule("node:module");
  disk.patches++;
  patches.onRestore(() => {
    disk.patches--;
    syncBuiltinESMExports();
  });
  routeFunctions(nodeFs, facade, router, patches);
  routeFunctions(nodeFs.promises, facade.promises, router, patches);
  for (const copy of loadedExports(FS_COPIES)) routeFunctions(copy, withPromises(facade), router, patches);
  syncBuiltinESMExports();
}

/** In fs-extra, a callback function that is given no callback returns a promise. */
function withPromises(facade: Facade): object {
  const functions: Record<string, Method> = {};
  for (const name of functionNames(facade)) {
    const method = methodsOf(facade)[name]!;
    const promised: Method =
      name in implementations() ? process.getBuiltinModule("node:util").promisify(method) : method;
    functions[name] = (...args) => (typeof args.at(-1) === "function" ? method : promised)(...args);
    Object.assign(functions[name], { native: methodsOf(method).native });
  }
  return functions;
}
