import type { PortablePath } from "@portafs/ppath";
import { derivedSingles, derivedTasks, recursiveForms } from "../../base/derived/index.ts";
import type { FakeFS } from "../../base/FakeFS.ts";
import { checkData, checkInteger, checkPath, checkRange } from "../../interface/arguments.ts";
import { defineOperations, runnerFor } from "../../interface/define.ts";
import { invalidValue } from "../../interface/errors/arguments.ts";
import { type ErrorCode, lookUpCode, systemError } from "../../interface/errors/system.ts";
import { O_APPEND } from "../../interface/flags.ts";
import {
  isDescriptor,
  isRecursive,
  isWrite,
  type Operation,
  type OperationName,
  operations,
} from "../../interface/operations.ts";
import { Call, call, methodsOf, type Task } from "../../interface/task.ts";
import { ProxiedFS } from "../../layers/ProxiedFS.ts";
import { Journal } from "./Journal.ts";

/** Which calls are to fail, and how. A call that fails changes nothing, except that `close` does close. */
export interface Fault {
  /** A primitive, such as `write`, `fsync`, `rename` or `read`, or several. By default all that `changes` counts. */
  operation?: OperationName | OperationName[];
  /** The path as the caller spells it, or a pattern. A descriptor counts as the path that it was opened with. */
  path?: string | RegExp;
  /** The first of the matching calls to fail, counting from 1 and from now. By default the next. */
  nth?: number;
  /** How many fail, by default 1. `Infinity` stands for a process that died, and so could not clean up. */
  times?: number;
  /** By default `EIO`. */
  code?: string;
}

/** Options of `FaultyFS`. */
export interface FaultyFSOptions {
  /** Allow `crash`. What is overwritten or removed is then kept in memory until it has been synced. */
  crashable?: boolean;
}

/** Options of `crash`. */
export interface CrashOptions {
  /** Keep what was created, renamed and removed, as if it had reached the disk before the contents did. */
  keepNames?: boolean;
}

interface OpenFile {
  path: string;
  appends: boolean;
  position: number;
}

/** These are carried out as the primitives that they are made of, so that each of those can fail. */
const COMPOUND = new Set(["readFile", "writeFile", "appendFile", "copyFile", "truncate", "rm", "opendir"]);

/** A file system that fails on demand, fills up, or loses what was not synced. Until then it is just `baseFs`. */
export class FaultyFS extends ProxiedFS<PortablePath, PortablePath> {
  /** The number of calls so far that write or sync. Failing each in turn covers every point of failure. */
  changes = 0;
  /** By how many bytes writes may still make files grow. A write takes what fits, and then `ENOSPC` follows. */
  freeSpace = Number.POSITIVE_INFINITY;

  #faults: (Fault & { nth: number; times: number; seen: number })[] = [];
  readonly #open = new Map<unknown, OpenFile>();
  readonly #journal: Journal | undefined;

  constructor(baseFs: FakeFS<PortablePath>, { crashable }: FaultyFSOptions = {}) {
    super(baseFs);
    this.#journal = crashable ? new Journal(baseFs) : undefined;
  }

  /** Arranges a failure. Several may be pending at once. */
  fail(fault: Fault = {}): this {
    const { operation = [], nth = 1, times = 1, code = "EIO" } = fault;
    for (const name of [operation].flat()) {
      if (!Object.hasOwn(operations, name) || COMPOUND.has(name) || name in derivedSingles) {
        throw invalidValue("operation", name, "must be a primitive, such as open, read, write or rename");
      }
    }
    checkInteger(nth, "nth", 1);
    if (times !== Number.POSITIVE_INFINITY) checkInteger(times, "times", 1);
    if (lookUpCode(code) === undefined) throw invalidValue("code", code, "must be a system error code");
    this.#faults.push({ ...fault, nth, times, code, seen: 0 });
    return this;
  }

  /** Drops every pending failure, and the limit on space. */
  heal(): void {
    this.#faults = [];
    this.freeSpace = Number.POSITIVE_INFINITY;
  }

  /**
   * Cuts the power: closes every descriptor, heals, and takes back on `baseFs` what was not synced. A file's bytes are
   * safe once it has been given to `fsync`. A change of names is safe once its directory has, and so is every earlier one.
   */
  crash({ keepNames = false }: CrashOptions = {}): void {
    if (this.#journal === undefined) throw invalidValue("options.crashable", undefined, "must be true for a crash");
    for (const fd of this.#open.keys()) this.baseFs.closeSync(fd as number);
    this.#open.clear();
    this.heal();
    this.#journal.rollBack(keepNames);
  }

  #dueFailure(operation: Operation, args: unknown[]): Error | undefined {
    const { name, operands, syscall } = operation;
    const isChange = name === "fsync" || isWrite(operation, args);
    if (isChange) this.changes++;
    if (this.#faults.length === 0) return undefined;

    const named = isDescriptor(operation, args, 0) ? [] : operands.map((_, index) => checkPath(args[index]));
    const paths = named.length > 0 ? named : [this.#open.get(args[0])?.path ?? ""];
    const due = this.#faults.filter((fault) => {
      const { operation: wanted, path: pattern } = fault;
      if (wanted === undefined ? !isChange : ![wanted].flat().includes(name)) return false;
      const matches = (path: string) => (typeof pattern === "object" ? path.search(pattern) >= 0 : path === pattern);
      if (pattern !== undefined && !paths.some(matches)) return false;
      fault.seen++;
      return fault.seen >= fault.nth && fault.seen < fault.nth + fault.times;
    });
    return due[0] && systemError(due[0].code as ErrorCode, syscall, named[0], named[1]);
  }

  *#run(operation: Operation, given: unknown[]): Task<unknown> {
    const { name } = operation;
    if (name === "exists") return yield* derivedTasks.exists!(this, ...given);
    const failure = this.#dueFailure(operation, given);
    if (failure && name !== "close") throw failure;

    const file = this.#open.get(given[0]);
    if (name === "close") this.#open.delete(given[0]);
    const args = name === "write" && file ? yield* this.#takeSpace(file, given) : given;
    const onSuccess = this.#journal?.before(operation, args);
    const result = yield new Call(this.baseFs, name, args);
    onSuccess?.(result);

    if (name === "open") {
      const appends = (operation.flags!(args) & O_APPEND) !== 0;
      this.#open.set(result, { path: checkPath(args[0]), appends, position: 0 });
    } else if (file && (name === "read" || name === "write") && positionIn(args) === undefined) {
      file.position += result as number;
    }
    if (failure) throw failure;
    return result;
  }

  /** Cuts the arguments of a `write` down to what fits. */
  *#takeSpace(file: OpenFile, args: unknown[]): Task<unknown[]> {
    if (this.freeSpace === Number.POSITIVE_INFINITY) return args;
    const [fd, content, offset, length] = args;
    const data =
      typeof content === "string" ? checkData(content, length as BufferEncoding) : checkRange(content, offset, length);
    const { size } = yield* call(this.baseFs, "fstat", fd as number);
    const overwritable = file.appends ? 0 : Math.max(0, size - (positionIn(args) ?? file.position));
    const count = Math.min(data.length, overwritable + this.freeSpace);
    if (count <= 0 && data.length > 0) throw systemError("ENOSPC", "write");
    this.freeSpace -= Math.max(0, count - overwritable);
    return [fd, data, 0, count, positionIn(args) ?? null];
  }

  static {
    defineOperations<FaultyFS>(FaultyFS.prototype, (operation, form) => {
      const { name } = operation;
      if (name === "watch") {
        return function (...args) {
          const failure = this.#dueFailure(operation, args);
          if (failure) throw failure;
          return methodsOf(this.baseFs).watch!(...args);
        };
      }
      const run = runnerFor(form);
      return function (...args) {
        if (operation.single) return derivedSingles[name]!(this, ...args);
        const inSteps = COMPOUND.has(name) ? derivedTasks[name] : isRecursive(args) && recursiveForms[name];
        return run(inSteps ? inSteps(this, ...args) : this.#run(operation, args));
      };
    });
  }
}

/** The position that a `read` or `write` names, if it names one. */
function positionIn(args: unknown[]): number | undefined {
  const position = Number((typeof args[1] === "string" ? args[2] : args[4]) ?? -1);
  return position >= 0 ? position : undefined;
}
