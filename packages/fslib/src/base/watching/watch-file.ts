import type { Path } from "@portafs/ppath";
import { checkPath } from "../../interface/arguments.ts";
import { invalidType } from "../../interface/errors/arguments.ts";
import { codeOf } from "../../interface/errors/system.ts";
import { areStatsEqual, convertToBigIntStats, makeEmptyStats } from "../../interface/stats/stat-utils.ts";
import type { BigIntStats, Stats, StatWatcher, WatchFileCallback, WatchFileOptions } from "../../interface/types.ts";
import type { FakeFS } from "../FakeFS.ts";
import { nextTick } from "../next-tick.ts";

const { EventEmitter } = process.getBuiltinModule("node:events");

const NODE_DEFAULT_INTERVAL = 5007;

/** `undefined` stands for a file that `stat` cannot reach. */
type PolledStats = Stats | BigIntStats | undefined;

/** What `watchFile` polls, by file system and path. */
const pollers = new WeakMap<object, Map<string, Poller>>();

/**
 * As in Node, a path has one poller, which keeps the options of its first listener. It uses the global timers, so that
 * a test with fake timers can advance it, as it can Yarn's.
 */
class Poller extends EventEmitter {
  readonly #timer: NodeJS.Timeout;
  #stopped = false;
  #waiting = false;

  constructor(fs: FakeFS<Path>, path: Path, { bigint, interval, persistent }: WatchFileOptions) {
    super();
    const empty = () => (bigint ? convertToBigIntStats(makeEmptyStats() as Stats) : makeEmptyStats());
    let current: PolledStats;
    // Node compares a file that comes back with the last one it saw, not with the gap.
    let lastSeen: PolledStats;
    this.#stat(fs, path, bigint, (stats) => {
      current = lastSeen = stats;
      if (stats === undefined) setTimeout(() => this.#stopped || this.emit("change", empty(), empty()));
    });

    const compare = (stats: PolledStats) => {
      if (current && stats ? areEqualButForAccessTime(current, stats) : current === stats) return;
      const previous = lastSeen ?? empty();
      current = stats;
      lastSeen = stats ?? lastSeen;
      this.emit("change", stats ?? empty(), previous);
    };
    this.#timer = setInterval(() => this.#stat(fs, path, bigint, compare), interval ?? NODE_DEFAULT_INTERVAL);
    if (persistent === false) this.unref();
  }

  /** Calls `use` at once if the file system has `statSync`. Otherwise it skips polls until `statPromise` answers. */
  #stat(fs: FakeFS<Path>, path: Path, bigint: boolean | undefined, use: (stats: PolledStats) => void): void {
    if (this.#waiting) return;
    const options = { bigint, throwIfNoEntry: false };
    let stats: PolledStats;
    try {
      stats = fs.statSync(path, options);
    } catch (error) {
      this.#waiting = codeOf(error) === "ENOSYS";
    }
    const finish = (answer?: PolledStats) => {
      this.#waiting = false;
      if (!this.#stopped) use(answer);
    };
    if (this.#waiting) fs.statPromise(path, options).then(finish, () => finish());
    else finish(stats);
  }

  // In jsdom a timer is a number, which has neither `ref` nor `unref`.
  ref(): this {
    this.#timer.ref?.();
    return this;
  }

  unref(): this {
    this.#timer.unref?.();
    return this;
  }

  stop(): void {
    this.#stopped = true;
    clearInterval(this.#timer);
    nextTick(() => this.emit("stop"));
  }
}

function areEqualButForAccessTime(before: Stats | BigIntStats, after: Stats | BigIntStats): boolean {
  const { atimeMs, atimeNs } = before as BigIntStats;
  return areStatsEqual(before, { ...after, atimeMs, atimeNs } as BigIntStats);
}

/** `watchFile` for any file system, by polling its `stat`. */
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

  const byPath = pollers.get(fs) ?? new Map<string, Poller>();
  const poller = byPath.get(absolute) ?? new Poller(fs, path, options);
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
