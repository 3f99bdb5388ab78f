import { EventEmitter } from "node:events";
import type { Path } from "@portafs/ppath";
import { checkPath } from "../../interface/arguments.ts";
import { invalidType } from "../../interface/errors/arguments.ts";
import { areStatsEqual, convertToBigIntStats, makeEmptyStats } from "../../interface/stats/stat-utils.ts";
import type { BigIntStats, Stats, StatWatcher, WatchFileCallback, WatchFileOptions } from "../../interface/types.ts";
import type { FakeFS } from "../FakeFS.ts";

const NODE_DEFAULT_INTERVAL = 5007;

/** What `watchFile` polls, by file system and path. */
const pollers = new WeakMap<object, Map<string, Poller>>();

/** As in Node, a path has one poller, which keeps the options of its first listener. */
class Poller extends EventEmitter {
  private readonly timer: NodeJS.Timeout;
  private stopped = false;

  constructor(look: () => Stats | BigIntStats | undefined, options: WatchFileOptions) {
    super();
    const empty = () => (options.bigint ? convertToBigIntStats(makeEmptyStats() as Stats) : makeEmptyStats());
    let current = look();
    // Node compares a file that comes back with the last one it saw, not with the gap.
    let lastSeen = current ?? empty();
    if (current === undefined) setImmediate(() => this.stopped || this.emit("change", empty(), empty()));

    this.timer = setInterval(() => {
      const before = current;
      current = look();
      if (before && current ? differInAccessAtMost(before, current) : before === current) return;
      const previous = lastSeen;
      lastSeen = current ?? lastSeen;
      this.emit("change", current ?? empty(), previous);
    }, options.interval ?? NODE_DEFAULT_INTERVAL);
    if (options.persistent === false) this.timer.unref();
  }

  ref(): this {
    this.timer.ref();
    return this;
  }

  unref(): this {
    this.timer.unref();
    return this;
  }

  stop(): void {
    this.stopped = true;
    clearInterval(this.timer);
    process.nextTick(() => this.emit("stop"));
  }
}

function differInAccessAtMost(before: Stats | BigIntStats, after: Stats | BigIntStats): boolean {
  const { atimeMs, atimeNs } = before as BigIntStats;
  return areStatsEqual(before, { ...after, atimeMs, atimeNs } as BigIntStats);
}

/** `watchFile` for any file system, by polling its `statSync`. */
export function watchFile<P extends Path>(
  fs: FakeFS<P>,
  path: P,
  optionsOrListener: WatchFileOptions | WatchFileCallback,
  maybeListener?: WatchFileCallback,
): StatWatcher {
  const [options, listener] =
    typeof optionsOrListener === "function" ? [{}, optionsOrListener] : [optionsOrListener ?? {}, maybeListener];
  const absolute = fs.resolve(checkPath(path));
  if (typeof listener !== "function") throw invalidType("listener", "of type function", listener);

  const look = () => {
    try {
      return fs.statSync(path, { bigint: options.bigint, throwIfNoEntry: false });
    } catch {
      return undefined;
    }
  };
  const byPath = pollers.get(fs) ?? new Map<string, Poller>();
  const poller = byPath.get(absolute) ?? new Poller(look, options);
  pollers.set(fs, byPath.set(absolute, poller));
  return poller.on("change", listener);
}

/** Stops one listener given to `watchFile`, or all of the path's. */
export function unwatchFile<P extends Path>(fs: FakeFS<P>, path: P, listener?: WatchFileCallback): void {
  const absolute = fs.resolve(checkPath(path));
  const poller = pollers.get(fs)?.get(absolute);
  if (poller === undefined) return;
  if (listener) poller.off("change", listener);
  else poller.removeAllListeners("change");
  if (poller.listenerCount("change") > 0) return;
  poller.stop();
  pollers.get(fs)?.delete(absolute);
}

/** Stops every listener given to `watchFile` for this file system. */
export function unwatchAllFiles<P extends Path>(fs: FakeFS<P>): void {
  for (const poller of pollers.get(fs)?.values() ?? []) poller.stop();
  pollers.delete(fs);
}
