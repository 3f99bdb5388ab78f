import type { PortablePath } from "@portafs/ppath";
import { watchNames } from "../base/watching/watch-promise.ts";
import { checkOptions } from "../interface/arguments.ts";
import type { Callable } from "../interface/task.ts";
import type { Watcher, WatchOptions } from "../interface/types.ts";

/** `watchPromise` for a layer that must look a path up before it can watch it. */
export async function watchAfterLookup(
  path: PortablePath,
  options: WatchOptions | undefined,
  start: (options: WatchOptions) => Promise<Watcher>,
): Promise<AsyncIterableIterator<string>> {
  const { signal, ...rest } = checkOptions(options);
  signal?.throwIfAborted();
  const watcher = await start(rest);
  if (signal?.aborted) watcher.close();
  const started: Pick<Callable<PortablePath>, "watch"> = { watch: () => watcher };
  return watchNames(started as Callable<PortablePath>, path, options);
}
