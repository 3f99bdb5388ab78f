import type { EventEmitter } from "node:events";
import type { Path } from "@portafs/ppath";
import { checkOptions } from "../../interface/arguments.ts";
import type { Callable } from "../../interface/task.ts";
import type { WatchOptions } from "../../interface/types.ts";

/** The body of `watchPromise`. It starts watching at once, so a change made before the first `next` is not missed. */
export function watchNames<P extends Path>(
  fs: Callable<P>,
  path: P,
  options?: WatchOptions,
): AsyncIterableIterator<string> {
  const { signal, ...rest } = checkOptions(options);
  signal?.throwIfAborted();
  const watcher = fs.watch(path, rest);
  const { on } = process.getBuiltinModule("node:events");
  const events = on(watcher as unknown as EventEmitter, "change", { signal, close: ["close"] });
  const close = () => {
    signal?.removeEventListener("abort", close);
    watcher.close();
  };
  signal?.addEventListener("abort", close);

  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    async next() {
      try {
        const event = await events.next();
        return event.done ? event : { done: false, value: event.value[1] };
      } catch (error) {
        close();
        throw error;
      }
    },
    async return() {
      close();
      await events.return?.();
      return { done: true, value: undefined };
    },
  };
}
