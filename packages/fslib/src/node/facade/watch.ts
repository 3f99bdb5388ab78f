// `fs.watch`, `fs.promises.watch` and `fs.watchFile`: their arguments and errors. The events are the file system's.
import type { EventEmitter } from "node:events";
import { npath } from "@portafs/ppath";
import { globMatcher } from "../../base/glob-pattern.ts";
import { QueuedWatcher } from "../../base/watching/QueuedWatcher.ts";
import {
  checkBoolean,
  checkFunction,
  checkInteger,
  checkObject,
  checkOptions,
  checkSignal,
  copyOptions,
  isUrl,
  MAX_UINT32,
} from "../../interface/arguments.ts";
import { invalidType, invalidValue, nodeError, throwIfAborted } from "../../interface/errors/arguments.ts";
import { isSystemError, relabel } from "../../interface/errors/system.ts";
import { NODE_MAJOR } from "../../interface/limits.ts";
import type {
  BufferEncodingOrBuffer,
  StatWatcher,
  WatchCallback,
  WatchFileCallback,
  WatchFileOptions,
} from "../../interface/types.ts";
import { nativePath, textPath } from "./arguments.ts";
import type { NativeFS } from "./native-fs.ts";

interface Options {
  persistent?: boolean;
  recursive?: boolean;
  encoding?: BufferEncodingOrBuffer;
  signal?: AbortSignal;
  ignore?: unknown;
  throwIfNoEntry?: boolean;
  maxQueue?: number;
  overflow?: string;
}

type Watcher = EventEmitter & { close(): void };
type NameTest = (name: string) => boolean;

const DEFAULT_MAX_QUEUE = 2048;

function ignoreTest(rule: unknown): NameTest {
  if (typeof rule === "function") return rule as NameTest;
  if (process.getBuiltinModule("node:util").types.isRegExp(rule)) return (name) => name.search(rule) >= 0;
  if (typeof rule !== "string") throw invalidType("options.ignore", "a string, a RegExp or a function", rule);
  if (rule === "") throw invalidValue("options.ignore", rule, "must be a non-empty string");
  const matches = globMatcher([rule]);
  return rule.includes("/") ? matches : (name) => matches(npath.basename(name));
}

/** Whether Node gives a watcher that never reports, in place of this error. Its recursive watcher has rules of its own. */
function swallows(code: string, { recursive, throwIfNoEntry = true }: Options): boolean {
  if (recursive && NODE_MAJOR >= 26) return code === "ENOENT" && throwIfNoEntry === false;
  if (!recursive) return NODE_MAJOR >= 24 && code === "ENOENT" && !throwIfNoEntry;
  return code !== "ENOENT" || (NODE_MAJOR >= 24 && throwIfNoEntry !== false);
}

function startWatching(fs: NativeFS, given: unknown, options: Options): Watcher {
  const { encoding, signal, ignore, persistent = true } = options;
  const recursive = checkBoolean(options.recursive || undefined, "options.recursive");
  if (recursive) checkBoolean(persistent ?? undefined, "options.persistent");
  if (recursive && NODE_MAJOR >= 24) checkBoolean(options.throwIfNoEntry ?? undefined, "options.throwIfNoEntry");
  const tests = NODE_MAJOR < 24 ? [] : [ignore ?? []].flat().map(ignoreTest);
  const path = recursive ? textPath(given) : nativePath(given);
  const settings = { encoding, signal, recursive, persistent: Boolean(persistent) };
  let watcher: Watcher;
  try {
    watcher = fs.watch(path, settings) as Watcher;
  } catch (error) {
    if (!isSystemError(error)) throw error;
    if (swallows(error.code, options)) return new QueuedWatcher(settings, undefined, () => {});
    if (recursive) relabel(error, fs.resolve(path), undefined, "stat");
    else if (isUrl(given)) relabel(error, given.href);
    throw Object.assign(error, { filename: recursive ? error.path : given });
  }
  // Listeners run in the async context of whoever started watching, and not in that of whoever made the change.
  const emit = process.getBuiltinModule("node:async_hooks").AsyncResource.bind(watcher.emit);
  watcher.emit = (event, ...args) =>
    !(event === "change" && tests.some((test) => test(String(args[1])))) && emit.call(watcher, event, ...args);
  return watcher;
}

/** `fs.watch`. */
export function watch(fs: NativeFS, path: unknown, options?: unknown, given?: unknown): Watcher {
  const listener = typeof options === "function" ? options : given;
  const watcher = startWatching(fs, isUrl(path) ? nativePath(path) : path, copyOptions(options as Options));
  // Node looks at the listener only once it is watching.
  if (listener && typeof listener !== "function") watcher.close();
  return listener ? watcher.on("change", checkFunction(listener, "listener") as WatchCallback) : watcher;
}

function checkQueue({ maxQueue = DEFAULT_MAX_QUEUE, overflow = "ignore" }: Options): [number, string] {
  if (NODE_MAJOR <= 20) return [Infinity, "ignore"];
  if (overflow !== "ignore" && overflow !== "error") {
    throw invalidValue("options.overflow", overflow, "must be one of: 'ignore', 'error'");
  }
  return [checkInteger(maxQueue, "options.maxQueue"), overflow];
}

/** `fs.promises.watch`. As in Node, it starts watching at the first `next`. */
export async function* watchEvents(fs: NativeFS, path: unknown, given?: Options): AsyncGenerator<object> {
  const options = checkObject(given);
  const { persistent, recursive, encoding, ignore } = options;
  checkBoolean(recursive, "options.recursive");
  checkBoolean(recursive ? (persistent ?? undefined) : persistent, "options.persistent");
  nativePath(path);
  const signal = recursive ? (options.signal ?? undefined) : options.signal;
  if (signal !== undefined) checkSignal(signal);
  const [maxQueue, overflow] = checkQueue(recursive ? {} : options);
  if (NODE_MAJOR >= 24) [ignore ?? []].flat().forEach(ignoreTest);
  if (encoding === "buffer" && !recursive) throw invalidValue("encoding", encoding, "is invalid encoding");
  if (!recursive) throwIfAborted(signal);
  const throwIfNoEntry = recursive ? options.throwIfNoEntry : true;
  // Node's recursive watcher takes any string for an encoding.
  const isUnknown = recursive && typeof encoding === "string" && encoding !== "buffer" && !Buffer.isEncoding(encoding);
  const settings = {
    persistent,
    recursive,
    encoding: isUnknown ? undefined : encoding,
    signal,
    ignore,
    throwIfNoEntry,
  };
  const watcher = startWatching(fs, path, checkOptions(settings));

  const queue: object[] = [];
  let isClosed = false;
  let wake = () => {};
  const add = (item: object) => {
    queue.push(item);
    wake();
  };
  watcher.on("error", add).on("close", () => {
    isClosed = true;
    wake();
  });
  watcher.on("change", (eventType, filename) => {
    if (queue.length < maxQueue) add({ __proto__: null, eventType, filename });
    else if (overflow === "ignore") process.emitWarning("fs.watch maxQueue exceeded");
    else add(nodeError(Error, "ERR_FS_WATCH_QUEUE_OVERFLOW", `fs.watch() queued more than ${maxQueue} events`));
  });
  try {
    for (;;) {
      throwIfAborted(signal);
      const item = queue.shift();
      if (item && !("eventType" in item)) throw item;
      if (item) yield item;
      else if (isClosed) return;
      else
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
    }
  } finally {
    watcher.close();
  }
}

/** `fs.watchFile`. Its options are not inherited. */
export function watchFile(fs: NativeFS, path: unknown, given?: unknown, maybeListener?: unknown): StatWatcher {
  const file = textPath(path);
  const hasOptions = typeof given === "object" && given !== null;
  const options: WatchFileOptions = hasOptions ? { ...given } : {};
  const listener = checkFunction(hasOptions ? maybeListener : given, "listener");
  if ("interval" in options) checkInteger(options.interval, "interval", 0, MAX_UINT32);
  return fs.watchFile(file, options, listener as WatchFileCallback);
}

/** `fs.unwatchFile`. */
export function unwatchFile(fs: NativeFS, path: unknown, listener?: unknown): void {
  fs.unwatchFile(textPath(path), typeof listener === "function" ? (listener as WatchFileCallback) : undefined);
}
