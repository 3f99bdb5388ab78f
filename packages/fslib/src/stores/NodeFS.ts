import type fs from "node:fs";
import { fromPortablePath, PortablePath, ppath, toPortablePath } from "@portafs/ppath";
import { mkdirRecursive } from "../base/derived/directories.ts";
import { derivedTasks, recursiveForms } from "../base/derived/index.ts";
import { BasePortableFakeFS, FakeFS } from "../base/FakeFS.ts";
import { disk, onDisk, realFs } from "../base/real-fs.ts";
import { defineOperations, type Form, type Generated } from "../interface/define.ts";
import { codeOf } from "../interface/errors/system.ts";
import { type PathMapping, throughMapping } from "../interface/mapping.ts";
import { allowsAbsence, isRecursive, type Operation } from "../interface/operations.ts";
import { type Method, methodsOf, runPromise } from "../interface/task.ts";
import type { ExtractHintOptions } from "../interface/types.ts";

const ON_WINDOWS = process.platform === "win32";

/** The real disk. */
export class NodeFS extends BasePortableFakeFS {
  /** @internal */
  readonly realFs: typeof fs;

  /** @param nodeFs A stand-in for `node:fs`. By default, its functions as they were before any `patchFs` or `mount`. */
  constructor(nodeFs: typeof fs = realFs) {
    super();
    this.realFs = nodeFs;
  }

  override getExtractHint(_hints?: ExtractHintOptions): boolean {
    return false;
  }

  override getRealPath(): PortablePath {
    return PortablePath.root;
  }

  override resolve(path: PortablePath): PortablePath {
    return ppath.resolve(path);
  }
}

/** Calls the function of `node:fs` that is behind one method. */
function direct(operation: Operation, form: Form): Generated<NodeFS> {
  const { name, syncName } = operation;
  const functionName = form === "sync" ? syncName : name;
  // Node's JavaScript `realpath` drops `link/..` as text; on Windows the native one sees through `subst` drives.
  const native = name === "realpath" && !ON_WINDOWS;
  const functionOf = (fs: NodeFS): Method => {
    const method = methodsOf(fs.realFs)[functionName]!;
    return native ? (methodsOf(method).native ?? method) : method;
  };
  const complete = name === "read" ? completeRead : undefined;

  if (form !== "promise") {
    return function (...args) {
      return functionOf(this).apply(this.realFs, complete?.(args) ?? args);
    };
  }
  return function (...given) {
    return new Promise((resolve, reject) => {
      const args = complete?.(given) ?? given;
      // Node finds the callback by counting arguments, and takes an `undefined` before it for a value.
      while (args.length > 1 && args.at(-1) === undefined && name !== "writeFile" && name !== "appendFile") args.pop();
      const settle = (error: unknown, result: unknown) => {
        if (!error) resolve(result);
        else if (codeOf(error) === "ENOENT" && allowsAbsence(operation, args)) resolve(undefined);
        else reject(error);
      };
      functionOf(this).call(this.realFs, ...args, name === "exists" ? resolve : settle);
    });
  };
}

/** Node's positional `read` has no defaults, where ours has. */
function completeRead([fd, buffer, offset, length, position]: unknown[]): unknown[] {
  const start = offset ?? 0;
  return [
    fd,
    buffer,
    start,
    length ?? ((buffer as ArrayBufferView | undefined)?.byteLength ?? 0) - (start as number),
    position ?? null,
  ];
}

/**
 * Makes a method reach the disk while `node:fs` is patched. Where Node would come back to a path after the call has
 * returned, the work is done in single steps of this class instead.
 */
function beneathPatches(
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

/** Where a callback function of Node's disagrees with its `Sync` twin, gives the `Promise` form the twin's behaviour. */
function likeSync({ name, takesDescriptor }: Operation, method: Generated<NodeFS>): Generated<NodeFS> {
  // Given a descriptor, `readFile` swallows a failed read and gives no bytes.
  if (takesDescriptor) {
    return function (...args) {
      return typeof args[0] === "number" ? runPromise(derivedTasks[name]!(this, ...args)) : method.apply(this, args);
    };
  }
  // A recursive `mkdir` blames some ancestor, at times under another code.
  if (name === "mkdir") {
    return function (...args) {
      const making = method.apply(this, args) as Promise<unknown>;
      return isRecursive(args) ? making.catch(() => runPromise(mkdirRecursive(this, args[0], args[1]))) : making;
    };
  }
  return method;
}

const nativePaths: PathMapping = {
  toBase: (path) => fromPortablePath(path),
  fromBase: (path) => toPortablePath(path),
  targetToBase: (target) => fromPortablePath(target),
  targetFromBase: (target) => toPortablePath(target),
};

/** These calls are so cheap that the generated wrappers, which V8 cannot specialise, would show in their cost. */
const shortcuts: Record<string, (general: Generated<NodeFS>) => Generated<NodeFS>> = {
  statSync: (general) =>
    function (path, options) {
      return disk.patches === 0 ? this.realFs.statSync(path, options) : general.call(this, path, options);
    },
  lstatSync: (general) =>
    function (path, options) {
      return disk.patches === 0 ? this.realFs.lstatSync(path, options) : general.call(this, path, options);
    },
  existsSync: (general) =>
    function (path) {
      return disk.patches === 0 ? this.realFs.existsSync(path) : general.call(this, path);
    },
};

defineOperations<NodeFS>(NodeFS.prototype, (operation, form, methodName) => {
  // `node:fs` has `lchmod` on macOS alone.
  if (operation.name === "lchmod" && process.platform !== "darwin") return undefined;
  const method = form === "promise" ? likeSync(operation, direct(operation, form)) : direct(operation, form);
  if (!ON_WINDOWS) {
    const general = beneathPatches(method, operation, form, methodName);
    return shortcuts[methodName]?.(general) ?? general;
  }
  if (operation.name === "opendir") return undefined;
  const converting: Generated<NodeFS> = function (...args) {
    return throughMapping(operation, form, args, nativePaths, (mapped) => method.apply(this, mapped));
  };
  return beneathPatches(converting, operation, form, methodName);
});
