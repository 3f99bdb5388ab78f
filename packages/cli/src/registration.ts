import { fileURLToPath } from "node:url";
import type { WorkerOptions } from "node:worker_threads";
import { mount } from "@portafs/fslib";
import { ZipOpenFS } from "@portafs/zipfs";

/** The options that make another thread or process register too. The built entry point lies beside this module. */
export const PRELOAD = ["--require", fileURLToPath(new URL("./register.cjs", import.meta.url))] as const;

let registered = false;

/** Makes every `x.zip/...` path readable in this thread, and in the workers that it starts. */
export function registerArchives(): void {
  if (registered) return;
  registered = true;
  const fileExtensions = [".zip"];
  mount("/", new ZipOpenFS({ readOnlyArchives: true, fileExtensions }), { fileExtensions });
  registerInWorkers();
}

/** A worker inherits `--import` only if it runs a file, has no `execArgv` of its own, and the option was really given. */
function registerInWorkers(): void {
  const threads = process.getBuiltinModule("node:worker_threads");
  threads.Worker = new Proxy(threads.Worker, {
    construct(Worker, [script, options]: [string | URL, WorkerOptions?], newTarget) {
      const start = (flags: string[]) => {
        const execArgv = Array.isArray(flags) && !flags.includes(PRELOAD[1]) ? [...PRELOAD, ...flags] : flags;
        return Reflect.construct(Worker, [script, { ...options, execArgv }], newTarget);
      };
      try {
        return start(options?.execArgv ?? process.execArgv);
      } catch (error) {
        const { code, message } = error as NodeJS.ErrnoException;
        if (options?.execArgv || code !== "ERR_WORKER_INVALID_EXEC_ARGV") throw error;
        // Options of the whole process, such as V8's, cannot be passed on, and apply to the worker anyway.
        return start(withoutRefused(process.execArgv, message));
      }
    },
  });
  process.getBuiltinModule("node:module").syncBuiltinESMExports();
}

/** Drops the options that `errorMessage` lists, each with the value that follows it. */
function withoutRefused(flags: string[], errorMessage: string): string[] {
  const refused = new Set(errorMessage.split(/[:,] /));
  return flags.filter((flag, index) => !refused.has(flag) && (flag.startsWith("-") || !refused.has(flags[index - 1]!)));
}
