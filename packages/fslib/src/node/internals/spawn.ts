// Every function of `node:child_process` ends in one of two native bindings, with its arguments checked and its shell
// chosen. So do `node:cluster` and the test runner. A change made there leaves Node's errors and `spawnargs` as they are.
import { isSystemError } from "../../interface/errors/system.ts";
import type { Method } from "../../interface/task.ts";
import type { Patches } from "../patching/Patches.ts";
import { nativeBinding } from "./private-parts.ts";

/** What the kernel is asked to start. */
export interface SpawnRequest {
  file: string;
  /** The first is the name that the program is given for itself. */
  args: string[];
  cwd: string | undefined;
  /** Each is `name=value`. */
  envPairs: string[];
}

/** Gives the request to make in place of this one. A system error that it throws becomes the failure of the spawn. */
export type SpawnHook = (request: SpawnRequest) => SpawnRequest;

/** Sends every spawn of this thread through `hook`. Gives the name of a binding that is missing, if one is. */
export function hookSpawn(hook: SpawnHook, patches: Patches): string | undefined {
  const prototype = nativeBinding<{ Process: { prototype: { spawn?: Method } } }>("process_wrap")?.Process?.prototype;
  const sync = nativeBinding<{ spawn: Method }>("spawn_sync");
  if (!prototype?.spawn) return 'process.binding("process_wrap")';
  if (!sync?.spawn) return 'process.binding("spawn_sync")';

  const wrap = (target: object, failure: (result: unknown, errno: number) => unknown) =>
    patches.wrap(
      target,
      "spawn",
      (original) =>
        function (this: unknown, ...args) {
          const request = requestOf(args);
          if (!request) return original.apply(this, args);
          let errno: number | undefined;
          let changed: SpawnRequest;
          try {
            changed = hook(request);
          } catch (error) {
            if (!isSystemError(error)) throw error;
            errno = error.errno;
            // Only a spawn that really fails leaves the child's pipes in the state that Node expects.
            changed = { ...request, file: `${process.execPath}/missing`, cwd: undefined };
          }
          const result = original.apply(this, withRequest(args, changed));
          return errno === undefined ? result : failure(result, errno);
        },
    );
  wrap(prototype, (_result, errno) => errno);
  wrap(sync, (result, errno) => Object.assign(result as object, { error: errno }));
  return undefined;
}

/** Node 26 passes the fields one by one, where earlier versions pass an object. */
function requestOf(given: unknown[]): SpawnRequest | undefined {
  const fields =
    typeof given[0] === "string" ? { file: given[0], args: given[1], cwd: given[2], envPairs: given[3] } : given[0];
  const { file, args, cwd, envPairs } = Object(fields) as Record<string, unknown>;
  if (typeof file !== "string" || !Array.isArray(args) || !Array.isArray(envPairs)) return undefined;
  // The bindings ignore a directory that is no string.
  return { file, args: args.map(String), cwd: (typeof cwd === "string" && cwd) || undefined, envPairs };
}

function withRequest(given: unknown[], request: SpawnRequest): unknown[] {
  if (typeof given[0] !== "string") return [{ ...(given[0] as object), ...request }, ...given.slice(1)];
  return [request.file, request.args, request.cwd, request.envPairs, ...given.slice(4)];
}
