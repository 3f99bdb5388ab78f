// How `node:fs` reads the arguments that follow the paths or descriptor of a call. The table of operations names one of
// these checks in each row. A check throws what the running Node throws, and gives the arguments for a file system.
import type { CopyOptions } from "node:fs";
import {
  checkBoolean,
  checkData,
  checkFunction,
  checkInteger,
  checkLength,
  checkMask,
  checkMode,
  checkObject,
  checkOptionalMode,
  checkOptions,
  checkOwner,
  checkSignal,
  checkTime,
  isChunks,
  MAX_INT32,
  MAX_UINT32,
} from "./arguments.ts";
import { invalidType, invalidValue, nodeError } from "./errors/arguments.ts";
import { flagsOf } from "./flags.ts";
import { NODE_MAJOR } from "./limits.ts";
import type { MkdirOptions, OpendirOptions, ReaddirOptions, RmOptions, StatSyncOptions } from "./types.ts";

/** How a function of `node:fs` is called. `handle` stands for a method of `FileHandle`. The forms differ in small ways. */
export type NodeForm = "sync" | "callback" | "promise" | "handle";

/** Checks the arguments that follow an operation's operands. */
export type Check = (rest: unknown[], form: NodeForm) => unknown[];

/** Whether a failure in this form is a rejection. */
export const isPromised = (form: NodeForm): boolean => form === "promise" || form === "handle";

export const permissions: Check = ([mode]) => [checkMode(mode)];
export const owners: Check = ([uid, gid]) => [checkOwner(uid, "uid"), checkOwner(gid, "gid")];
export const mask: Check = ([mode]) => [checkMask(mode)];
export const length: Check = ([size]) => [checkLength(size)];
export const encoding: Check = ([options]) => [checkOptions(options as object)];

export const times: Check = ([atime, mtime]) => {
  checkTime(atime, "atime");
  checkTime(mtime, "mtime");
  return [atime, mtime];
};

export const opening: Check = ([flags, mode]) => {
  flagsOf(flags);
  return [flags ?? "r", checkOptionalMode(mode)];
};

/** The versions of Node from which the async forms of `stat` and its like take a `signal`. */
const STATS_SIGNAL_SINCE = { stat: 24, lstat: 26, fstat: 26, statfs: Infinity };

/** Only `true` asks for `bigint`, and only `false` allows a missing file. Any signal follows the options. */
export const stats =
  (name: keyof typeof STATS_SIGNAL_SINCE): Check =>
  ([given], form) => {
    if (given === undefined) return [];
    const since = form === "callback" || name === "statfs" ? STATS_SIGNAL_SINCE[name] : 26;
    const takesSignal = form !== "sync" && NODE_MAJOR >= since;
    const options = (takesSignal && isPromised(form) ? checkObject(given as object) : (given ?? {})) as StatSyncOptions;
    const { signal } = takesSignal ? (options as { signal?: unknown }) : { signal: undefined };
    if (signal !== undefined) checkSignal(signal);
    const mayBeMissing = options.throwIfNoEntry === false && (form === "sync" || (name === "stat" && NODE_MAJOR >= 24));
    const checked = { bigint: options.bigint === true, throwIfNoEntry: !mayBeMissing };
    return signal === undefined ? [checked] : [checked, signal];
  };

export const listing: Check = ([given], form) => {
  if (given === undefined) return [];
  const { encoding, withFileTypes, recursive } = checkOptions(given as ReaddirOptions);
  if (form !== "promise") checkBoolean(recursive ?? undefined, "options.recursive");
  return [{ encoding, withFileTypes: Boolean(withFileTypes), recursive: Boolean(recursive) }];
};

/** Inherited options are ignored. Node checks `bufferSize` only once the directory is open. */
export const directory: Check = ([options]) => [{ ...checkOptions(options as OpendirOptions) }];

export const newDirectory: Check = ([given], form) => {
  if (!given && typeof given !== "number" && typeof given !== "string") return [];
  const isMode = typeof given === "number" || typeof given === "string";
  const { mode, recursive } = (isMode ? { mode: given } : given) as MkdirOptions;
  const hasMode = mode !== undefined && (mode !== null || form !== "promise");
  return [{ recursive: checkBoolean(recursive, "options.recursive"), mode: hasMode ? checkMode(mode) : undefined }];
};

/** Unlike most, these options are not inherited, and one that is set to `undefined` is refused. */
function checkRemoval(given: unknown, switches: ("recursive" | "force")[]): RmOptions {
  const options = { recursive: false, force: false, retryDelay: 100, maxRetries: 0, ...checkObject(given as object) };
  for (const name of switches) checkSwitch(options[name], `options.${name}`);
  checkInteger(options.retryDelay, "options.retryDelay", 0, MAX_INT32);
  checkInteger(options.maxRetries, "options.maxRetries", 0, MAX_UINT32);
  return options;
}

/** A boolean that may not be left out. */
function checkSwitch(value: unknown, name: string): void {
  if (typeof value !== "boolean") throw invalidType(name, "of type boolean", value);
}

export const removal: Check = ([options]) =>
  options === undefined ? [] : [checkRemoval(options, ["recursive", "force"])];

export const directoryRemoval: Check = ([options]) => {
  // Node 26 has dropped these options. `recursive` goes on working here.
  const isIgnored = NODE_MAJOR >= 26 && checkObject(options as RmOptions).recursive === undefined;
  if (options === undefined || isIgnored) return [];
  const { recursive, retryDelay, maxRetries } = checkRemoval(options, ["recursive"]);
  return [{ recursive, retryDelay, maxRetries }];
};

const LINK_TYPES: unknown[] = ["dir", "file", "junction", null, undefined];

export const linkType: Check = ([type]) => {
  if (LINK_TYPES.includes(type)) return type ? [type] : [];
  if (NODE_MAJOR > 22) throw invalidValue("type", type, "must be one of: 'dir', 'file', 'junction', null, undefined");
  if (typeof type !== "string") return [];
  const message = `Symlink type must be one of "dir", "file", or "junction". Received "${type}"`;
  throw nodeError(Error, "ERR_FS_INVALID_SYMLINK_TYPE", message);
};

/** The content and options of `writeFile` and `appendFile`. The flag and mode are checked when the file is opened. */
export const contents: Check = ([data, given], form) => {
  const options = checkOptions(given as { encoding: BufferEncoding | "buffer"; flush: boolean });
  checkBoolean(options.flush ?? undefined, "options.flush");
  const isReady = typeof data === "string" ? options.encoding !== "buffer" : isPromised(form) && isChunks(data);
  return [isReady ? data : checkData(data, options.encoding as BufferEncoding), options];
};

const COPY_SWITCHES = ["dereference", "errorOnExist", "preserveTimestamps", "recursive", "verbatimSymlinks"];

/** The options of `cp`, which are read as those of `rm` are. */
export function checkCopyOptions(given: unknown): CopyOptions {
  const switches = { ...Object.fromEntries(COPY_SWITCHES.map((name) => [name, false])), force: true };
  const options: CopyOptions = { ...switches, ...checkObject(given as object) };
  for (const name of Object.keys(switches)) checkSwitch(options[name as "force"], `options.${name}`);
  if (typeof options.mode === "number") checkInteger(options.mode, "mode", 0, 7);
  options.mode = checkMask(options.mode);
  if (options.dereference && options.verbatimSymlinks) {
    const message = 'Option "dereference" cannot be used in combination with option "verbatimSymlinks"';
    throw nodeError(TypeError, "ERR_INCOMPATIBLE_OPTION_PAIR", message);
  }
  if (options.filter !== undefined) checkFunction(options.filter, "options.filter");
  return options;
}
