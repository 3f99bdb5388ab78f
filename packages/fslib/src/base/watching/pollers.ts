import type { Poller } from "./watch-file.ts";

/** What `watchFile` polls, by file system and path. It stands apart so that asking loads no polling code. */
export const pollers = new WeakMap<object, Map<string, Poller>>();
