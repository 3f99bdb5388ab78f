import type { WorkerOptions } from "node:worker_threads";
import { codeOf } from "../../interface/errors/system.ts";
import type { Patches } from "../patching/Patches.ts";

/** Makes each new worker load the preloads first. Node passes on only the options that it was really started with. */
export function preloadInWorkers(preloads: () => readonly string[], patches: Patches): void {
  patches.wrap(
    process.getBuiltinModule("node:worker_threads"),
    "Worker",
    (original) =>
      new Proxy(original, {
        construct(Worker, [script, options]: [string | URL, WorkerOptions?], newTarget) {
          const start = (flags: string[]) => {
            const execArgv = Array.isArray(flags) ? [...missingOptions(preloads(), flags), ...flags] : flags;
            return Reflect.construct(Worker, [script, { ...options, execArgv }], newTarget);
          };
          try {
            return start(options?.execArgv ?? process.execArgv);
          } catch (error) {
            if (options?.execArgv || codeOf(error) !== "ERR_WORKER_INVALID_EXEC_ARGV") throw error;
            // Options of the whole process, such as V8's, cannot be passed on, and apply to the worker anyway.
            return start(withoutRefused(process.execArgv, (error as Error).message));
          }
        },
      }),
  );
}

const missingOptions = (preloads: readonly string[], flags: string[]) =>
  preloads.flatMap((preload) => (flags.includes(preload) ? [] : ["--require", preload]));

/** Drops the options that `errorMessage` lists, each with the value that follows it. */
function withoutRefused(flags: string[], errorMessage: string): string[] {
  const refused = new Set(errorMessage.split(/[:,] /));
  return flags.filter((flag, index) => !refused.has(flag) && (flag.startsWith("-") || !refused.has(flags[index - 1]!)));
}
