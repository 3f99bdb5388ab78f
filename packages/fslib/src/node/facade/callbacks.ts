import type { Method } from "../../interface/task.ts";
import { checkFunction, withReadBuffer } from "./arguments.ts";
import { type Backend, type Body, performPromise } from "./work.ts";

type Callback = (error: unknown, ...results: unknown[]) => void;

/** The functions whose callback also gets the data back, and what `util.promisify` calls the two results. */
export const TRANSFERS: Record<string, [count: string, data: string] | undefined> = {
  read: ["bytesRead", "buffer"],
  readv: ["bytesRead", "buffers"],
  write: ["bytesWritten", "buffer"],
  writev: ["bytesWritten", "buffer"],
};

function throwIfFailed(error: unknown): void {
  if (error) throw error;
}

/** Calls back outside the promise, so that what a callback throws is an uncaught exception, as in Node. */
export function settle(outcome: Promise<unknown>, callback: Callback, ...more: unknown[]): void {
  outcome.then(
    (result) => process.nextTick(callback, null, ...(result === undefined ? [] : [result, ...more])),
    (error) => process.nextTick(callback, error),
  );
}

export function callbackForm(fs: Backend, name: string, body: Body): Method {
  return (...args) => {
    while (args.length > 0 && args.at(-1) === undefined) args.pop();
    const given = name === "close" && args.length < 2 ? throwIfFailed : args.pop();
    const callback = checkFunction(given as Callback, "cb");
    if (name === "read") args.splice(1, Infinity, ...withReadBuffer(args.slice(1)));
    const outcome = performPromise(body(fs, ...args));
    if (name === "exists") settle(outcome, (error, found) => callback(!error && found));
    else if (TRANSFERS[name]) settle(outcome, callback, args[1]);
    else settle(outcome, callback);
  };
}

/** Gives a function the name of its namesake in `node:fs`, and the same result under `util.promisify`. */
export function posingAs(name: string, method: Method): Method {
  Object.defineProperty(method, "name", { value: name, configurable: true });
  const keys = TRANSFERS[name];
  if (!keys && name !== "exists") return method;
  const value = (...args: unknown[]) =>
    new Promise((resolve, reject) => {
      const done: Callback = (error, count, data) =>
        error ? reject(error) : resolve({ [keys![0]]: count, [keys![1]]: data });
      method(...args, keys ? done : resolve);
    });
  return Object.defineProperty(method, Symbol.for("nodejs.util.promisify.custom"), { value, configurable: true });
}
