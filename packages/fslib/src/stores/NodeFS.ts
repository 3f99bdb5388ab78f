import type fs from "node:fs";
import { type PortablePath, ppath } from "@portafs/ppath";
import { mkdirRecursive } from "../base/derived/directories.ts";
import { derivedTasks, recursiveForms } from "../base/derived/index.ts";
import { BasePortableFakeFS, FakeFS } from "../base/FakeFS.ts";
import { disk, onDisk, realFs } from "../base/real-fs.ts";
import { DiskShortcuts } from "../base/transfer/DiskShortcuts.ts";
import { found, inherits, type Site } from "../base/transfer/site.ts";
import { defineOperations, type Form, type Generated } from "../interface/define.ts";
import { recaptureStack, withDeepStack } from "../interface/errors/stack.ts";
import { codeOf, isSystemError } from "../interface/errors/system.ts";
import { allowsAbsence, isRecursive, type Operation } from "../interface/operations.ts";
import { type Method, methodsOf, runPromise, type Task } from "../interface/task.ts";
import type { ExtractHintOptions } from "../interface/types.ts";
import { MAY_FOLD_CASE, ON_WINDOWS } from "../interface/windows.ts";
import { callOnWindows } from "./windows-disk.ts";

/** The real disk. */
export class NodeFS extends BasePortableFakeFS {
  /** @internal */
  readonly realFs: typeof fs;

  /** @param nodeFs A stand-in for `node:fs`. By default, its functions as they were before any `patchFs` or `mount`. */
  constructor(nodeFs: typeof fs = realFs) {
    super();
    this.realFs = nodeFs;
  }

  /** @internal */
  override locate(path: PortablePath): Task<Site> {
    const isReal = this.realFs === realFs;
    const isQuick = isReal && inherits(this, NodeFS.prototype, "Sync", "Promise");
    const kind = isReal ? "disk" : "unknown";
    return found({
      fs: this,
      path,
      kind,
      isDirect: true,
      isQuick,
      DiskShortcuts,
      hasWindowsNames: ON_WINDOWS,
      lacksModes: ON_WINDOWS,
    });
  }

  /** @internal */
  override get mayFoldNames(): boolean {
    return MAY_FOLD_CASE;
  }

  override getExtractHint(_hints?: ExtractHintOptions): boolean {
    return false;
  }

  override resolve(path: PortablePath): PortablePath {
    return ppath.resolve(path);
  }
}

/** Calls the function of `node:fs` that is behind one method. */
function callNode(operation: Operation, form: Form): Generated<NodeFS> {
  const { name, syncName } = operation;
  const functionName = form === "sync" ? syncName : name;
  // Node's JavaScript `realpath` drops `link/..` as text; on Windows the native one sees through `subst` drives.
  const native = name === "realpath" && !ON_WINDOWS;
  const functionOf = (fs: NodeFS): Method => {
    const method = methodsOf(fs.realFs)[functionName]!;
    return native ? (methodsOf(method).native ?? method) : method;
  };
  const withDefaults = name === "read" ? withReadDefaults : undefined;

  if (form !== "promise") {
    return function (...args) {
      return withDeepStack(() => functionOf(this).apply(this.realFs, withDefaults?.(args) ?? args));
    };
  }
  return function (...given) {
    return new Promise((resolve, reject) => {
      const args = withDefaults?.(given) ?? given;
      // Node finds the callback by counting arguments, and takes an `undefined` before it for a value.
      while (args.length > 1 && args.at(-1) === undefined && name !== "writeFile" && name !== "appendFile") args.pop();
      const settle = (error: unknown, result: unknown) => {
        if (!error) resolve(result);
        else if (codeOf(error) === "ENOENT" && allowsAbsence(operation, args)) resolve(undefined);
        else reject(error);
      };
      functionOf(this).call(this.realFs, ...args, name === "exists" ? resolve : settle);
    }).catch(rethrowWithCaller);
  };
}

/** An error from the thread pool has no stack. One recorded in a promise's handler lists the functions that await it. */
function rethrowWithCaller(error: unknown): never {
  if (isSystemError(error)) recaptureStack(error, rethrowWithCaller);
  throw error;
}

/** Node's positional `read` has no defaults, where ours has. */
function withReadDefaults([fd, buffer, offset, length, position]: unknown[]): unknown[] {
  const start = (offset ?? 0) as number;
  const size = (buffer as ArrayBufferView | undefined)?.byteLength ?? 0;
  return [fd, buffer, start, length ?? size - start, position ?? null];
}

/**
 * Makes a method reach the disk while `node:fs` is patched. The patches are bypassed only until the call returns,
 * so where Node would use the path again later, as a stream does, the work is derived from this class's primitives.
 */
function bypassingPatches(
  method: Generated<NodeFS>,
  { name }: Operation,
  form: Form,
  methodName: string,
): Generated<NodeFS> {
  const inSteps = form === "promise" ? name === "rm" || (name === "realpath" && ON_WINDOWS) : name.endsWith("Stream");
  const recursive = form === "promise" && name !== "mkdir" ? recursiveForms[name] : undefined;
  return function (...args) {
    if (disk.patches === 0) return method.apply(this, args);
    if (inSteps) return methodsOf(FakeFS.prototype)[methodName]!.apply(this, args);
    if (recursive && isRecursive(args)) return runPromise(recursive(this, ...args));
    return onDisk(() => method.apply(this, args));
  };
}

/** Corrects a `Promise` form where Node's callback function behaves differently from its `Sync` function. */
function matchingSyncForm({ name, takesDescriptor }: Operation, method: Generated<NodeFS>): Generated<NodeFS> {
  // Given a descriptor, `readFile` swallows a failed read and gives no bytes.
  if (takesDescriptor) {
    return function (...args) {
      return typeof args[0] === "number" ? runPromise(derivedTasks[name]!(this, ...args)) : method.apply(this, args);
    };
  }
  // A recursive `mkdir` names an ancestor in its error, at times with another code. Redoing it in steps fixes both.
  if (name === "mkdir") {
    return function (...args) {
      const making = method.apply(this, args) as Promise<unknown>;
      return isRecursive(args) ? making.catch(() => runPromise(mkdirRecursive(this, args[0], args[1]))) : making;
    };
  }
  return method;
}

/** These calls are so cheap that the generated wrappers, which V8 cannot specialise, would show in their cost. */
const fastPaths: Record<string, (general: Generated<NodeFS>) => Generated<NodeFS>> = {
  statSync: (general) =>
    function (path, options) {
      if (disk.patches > 0) return general.call(this, path, options);
      return withDeepStack(() => this.realFs.statSync(path, options));
    },
  lstatSync: (general) =>
    function (path, options) {
      if (disk.patches > 0) return general.call(this, path, options);
      return withDeepStack(() => this.realFs.lstatSync(path, options));
    },
  existsSync: (general) =>
    function (path) {
      return disk.patches === 0 ? this.realFs.existsSync(path) : general.call(this, path);
    },
};

defineOperations<NodeFS>(NodeFS.prototype, (operation, form, methodName) => {
  // `node:fs` has `lchmod` on macOS alone.
  if (operation.name === "lchmod" && process.platform !== "darwin") return undefined;
  const plain = callNode(operation, form);
  const method = form === "promise" ? matchingSyncForm(operation, plain) : plain;
  if (!ON_WINDOWS) {
    const general = bypassingPatches(method, operation, form, methodName);
    return fastPaths[methodName]?.(general) ?? general;
  }
  // Node's own `Dir` and streams would show native paths.
  if (operation.name === "opendir" || operation.name.endsWith("Stream")) return undefined;
  const converting: Generated<NodeFS> = function (...args) {
    return callOnWindows(operation, form, args, (mapped) => onDisk(() => method.apply(this, mapped)));
  };
  return bypassingPatches(converting, operation, form, methodName);
});
