// Streams are Node's own classes, given a file system's descriptors through their `fs` option. Their options,
// backpressure and order of events are therefore Node's by construction.
import type { ReadStream, WriteStream } from "node:fs";
import { checkPath, copyOptions } from "../../interface/arguments.ts";
import { type Method, methodsOf } from "../../interface/task.ts";
import { type Callback, callWhenSettled } from "../next-tick.ts";
import { realFs } from "../real-fs.ts";

/** The callback functions that Node's streams need, built on the `Promise` forms. */
function callbackForms(fs: object): Record<string, Method> {
  const withCallback =
    (name: string): Method =>
    (...args) => {
      const callback = args.pop() as Callback;
      callWhenSettled((async () => methodsOf(fs)[`${name}Promise`]!(...args))(), callback, args[1]);
    };
  return Object.fromEntries(["open", "read", "write", "fsync", "close"].map((name) => [name, withCallback(name)]));
}

type Options = { fd?: number } | string;

function streamArguments(fs: object, path: unknown, options?: Options): [string, object] {
  const checked = copyOptions(options);
  const opensPath = checked.fd === undefined || checked.fd === null;
  return [opensPath ? checkPath(path) : "", { ...checked, fs: callbackForms(fs) }];
}

/** `createReadStream`, built on `open`, `read` and `close`. */
export function createReadStream(fs: object, path: unknown, options?: Options): ReadStream {
  return realFs.createReadStream(...streamArguments(fs, path, options));
}

/** `createWriteStream`, built on `open`, `write`, `fsync` and `close`. */
export function createWriteStream(fs: object, path: unknown, options?: Options): WriteStream {
  return realFs.createWriteStream(...streamArguments(fs, path, options));
}
