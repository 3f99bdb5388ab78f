// Changes the separator in the paths that a file system builds itself, where portable and Windows paths meet.
import type { EventEmitter } from "node:events";
import { isRecursive, type Operation } from "./operations.ts";
import type { Watcher } from "./types.ts";

type Separator = "/" | "\\";

function respell(name: unknown, to: Separator): unknown {
  if (Buffer.isBuffer(name)) return Buffer.from(respell(name.toString("latin1"), to) as string, "latin1");
  return typeof name === "string" ? name.replaceAll(to === "/" ? "\\" : "/", to) : name;
}

function respellEvents(watcher: Watcher, to: Separator): Watcher {
  const emitter = watcher as unknown as EventEmitter;
  const { emit } = emitter;
  emitter.emit = (event, ...args) =>
    event === "change" ? emit.call(emitter, event, args[0], respell(args[1], to)) : emit.call(emitter, event, ...args);
  return watcher;
}

/** Gives the nested names of a recursive listing or watcher the separator `to`. Other results pass unchanged. */
export function respellNames({ name }: Operation, args: unknown[], result: unknown, to: Separator): unknown {
  if (!isRecursive(args)) return result;
  if (name === "watch") return respellEvents(result as Watcher, to);
  const { encoding } = args[1] as { encoding?: string };
  // In these encodings a slash or a backslash is no separator.
  if (name !== "readdir" || /^(base64|hex|ucs|utf-?16)/i.test(encoding ?? "")) return result;
  return (result as unknown[]).map((entry) => respell(entry, to));
}
