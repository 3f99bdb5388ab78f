// Replaces the functions of an `fs` module with ones that choose, call by call, between the original and a facade.
import { type Operation, operations } from "../../interface/operations.ts";
import { type Method, methodsOf } from "../../interface/task.ts";
import { posingAs } from "../facade/callbacks.ts";
import { globBases } from "../facade/glob.ts";
import type { Patches } from "./Patches.ts";

/** Says which calls are the facade's. `name` is the function's, for the log. */
export interface Router {
  /** `file` is whatever the caller passed as a path, descriptor or `FileHandle`. */
  takes(file: unknown, name: string): boolean;
  /** The same for a function that looks at what lies under a directory. */
  takesTree(path: unknown, name: string): boolean;
}

type Test = (first: unknown, second: unknown) => boolean;

function testFor(router: Router, name: string): Test {
  const bare = name.replace(/Sync$/, "");
  const operation = (operations as Record<string, Operation | undefined>)[bare];
  if (bare === "symlink") return (_target, path) => router.takes(path, name);
  if (bare === "cp") return (from, to) => router.takesTree(from, name) || router.takesTree(to, name);
  if (bare === "glob")
    return (patterns, options) => basesOf(patterns, options).some((base) => router.takesTree(base, name));
  if (bare === "readdir" || bare === "opendir") return (path) => router.takesTree(path, name);
  if (bare.endsWith("Stream"))
    return (path, options) => router.takes((options as { fd?: unknown } | null)?.fd ?? path, name);
  if (operation?.operands.length === 2) return (from, to) => router.takes(from, name) || router.takes(to, name);
  return (file) => router.takes(file, name);
}

/** Bad arguments are left for Node to refuse. */
function basesOf(patterns: unknown, options: unknown): string[] {
  try {
    return globBases(patterns, typeof options === "object" ? (options ?? undefined) : undefined);
  } catch {
    return [];
  }
}

/** Two separate calls, and no other use of `args`, let the compiler reduce this to a test and a direct call. */
export function routed(original: Method, virtual: Method, takes: Test): Method {
  return function (...args) {
    return takes(args[0], args[1]) ? virtual.apply(this, args) : original.apply(this, args);
  };
}

/** Routes each function of `target` that `facade` also has. Classes, and helpers that touch no file, stay. */
export function routeFunctions(target: object, facade: object, router: Router, patches: Patches): void {
  for (const name of Object.keys(facade)) {
    if (!/^[a-z]/.test(name) || name === "promises") continue;
    const virtual = methodsOf(facade)[name]!;
    patches.wrap(target, name, (original) => {
      const takes = testFor(router, name);
      const method = posingAs(name, routed(original, virtual, takes));
      const { native } = methodsOf(original);
      return native ? Object.assign(method, { native: routed(native, virtual, takes) }) : method;
    });
  }
}
