import { type EventEmitter, on } from "node:events";
import { checkOptions } from "../../interface/arguments.ts";
import type { Watcher, WatchOptions } from "../../interface/types.ts";
import { nativePath, throwIfAborted } from "./arguments.ts";
import type { Backend } from "./work.ts";

/** `fs.promises.watch`. As in Node, it starts watching at the first `next`. */
export async function* watchEvents(fs: Backend, path: unknown, options?: WatchOptions): AsyncGenerator<object> {
  const { signal, ...rest } = checkOptions(options);
  throwIfAborted(signal);
  const watcher: Watcher = fs.watch(nativePath(path), rest);
  try {
    const events = on(watcher as unknown as EventEmitter, "change", { signal, close: ["close"] });
    for await (const [eventType, filename] of events) yield { eventType, filename };
  } finally {
    watcher.close();
  }
}
