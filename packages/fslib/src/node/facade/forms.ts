// Each function of `node:fs` is implemented once. This file turns an implementation into its sync, promise and callback forms.

import { type Callback, callWhenSettled, nextTurn } from "../../base/next-tick.ts";
import { checkFunction } from "../../interface/arguments.ts";
import { throwIfAborted } from "../../interface/errors/arguments.ts";
import { Call, either, type Method, runPromise, runSync, type Task } from "../../interface/task.ts";
import { withReadBuffer } from "../../interface/transfer-parameters.ts";
import type { NativeFS } from "./native-fs.ts";

export { type Callback, callWhenSettled };

/** What a function has to do. Most need a single call, which spares them the cost of a generator. */
export type Action = Call | Task<unknown>;

/** Checks the arguments at once, as Node does, and returns an action that does the rest. */
// biome-ignore lint/suspicious/noExplicitAny: the arguments are whatever a caller of `node:fs` passed.
export type Implementation = (fs: NativeFS, ...args: any[]) => Action;

/** Runs an action with the sync methods of its file system. */
export const performSync = (action: Action): unknown => (action instanceof Call ? action.sync() : runSync(action));

/** Runs an action with the promise methods of its file system. */
export const performPromise = (action: Action): Promise<unknown> =>
  action instanceof Call ? action.promise() : runPromise(action);

/** The same action, with its result passed through `convert`. */
export function* mapResult<Result>(action: Action, convert: (result: Result) => unknown): Task<unknown> {
  return convert((action instanceof Call ? yield action : yield* action) as Result);
}

/** A task that only the async forms of a function run. */
export const asyncTask = <Result>(run: () => Promise<Result>): Task<Result> => either(run as () => never, run);

/** On the disk each step takes a turn of the event loop, during which a signal may abort. Memory must wait for one. */
export async function abortPoint(signal: AbortSignal | undefined): Promise<void> {
  if (signal === undefined) return;
  await nextTurn();
  throwIfAborted(signal);
}

/** The functions whose callback also gets the data back, and what `util.promisify` calls the two results. */
export const RESULT_KEYS: Record<string, [count: string, data: string] | undefined> = {
  read: ["bytesRead", "buffer"],
  readv: ["bytesRead", "buffers"],
  write: ["bytesWritten", "buffer"],
  writev: ["bytesWritten", "buffer"],
};

function throwIfFailed(error: unknown): void {
  if (error) throw error;
}

/** Makes the callback form of the function `name`. */
export function callbackForm(fs: NativeFS, name: string, implementation: Implementation): Method {
  return (...args) => {
    const index = args.findLastIndex((arg) => typeof arg === "function");
    const mayOmit = name === "close" && args[1] === undefined;
    const callback = mayOmit ? throwIfFailed : checkFunction((index < 0 ? args.at(-1) : args[index]) as Callback, "cb");
    if (!mayOmit) args.length = index;
    if (name === "read") args.splice(1, Infinity, ...withReadBuffer(args.slice(1), "callback"));
    const outcome = performPromise(implementation(fs, ...args));
    if (name === "exists") callWhenSettled(outcome, (error, found) => callback(!error && found));
    else if (RESULT_KEYS[name]) callWhenSettled(outcome, (error, count = 0) => callback(error, count, args[1]));
    else callWhenSettled(outcome, callback);
  };
}

/** Names a function, and gives it the result that the function of that name in `node:fs` has under `util.promisify`. */
export function nameAs(name: string, method: Method): Method {
  Object.defineProperty(method, "name", { value: name, configurable: true });
  const keys = RESULT_KEYS[name];
  if (!keys && name !== "exists") return method;
  const value = (...args: unknown[]) =>
    new Promise((resolve, reject) => {
      const done: Callback = (error, count, data) =>
        error ? reject(error) : resolve({ [keys![0]]: count, [keys![1]]: data });
      method(...args, keys ? done : resolve);
    });
  return Object.defineProperty(method, Symbol.for("nodejs.util.promisify.custom"), { value, configurable: true });
}
