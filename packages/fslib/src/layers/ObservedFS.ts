import type { Path, PortablePath } from "@portafs/ppath";
import type { FakeFS } from "../base/FakeFS.ts";
import { defineOperations } from "../interface/define.ts";
import { isWrite, type Operation, type OperationName } from "../interface/operations.ts";
import { methodsOf } from "../interface/task.ts";
import { ProxiedFS } from "./ProxiedFS.ts";

/** A call that has ended. */
export interface ObservedCall<P extends Path = PortablePath> {
  /** The operation, such as `readFile`. */
  name: OperationName;
  /** The method, such as `readFileSync`. */
  method: string;
  args: readonly unknown[];
  /** The paths that it was given, except a symlink's target. A descriptor counts as the path it was opened with. */
  paths: P[];
  /** Whether it is a call that can change the file system. */
  writes: boolean;
  result?: unknown;
  /** Present if it failed. */
  error?: unknown;
}

/** Reports each operation when it ends. A helper shows as the operations it is made of; a stream as one call. */
export class ObservedFS<P extends Path = PortablePath> extends ProxiedFS<P, P> {
  private readonly observer: (call: ObservedCall<P>) => void;
  private readonly opened = new Map<unknown, P>();

  constructor(baseFs: FakeFS<P>, observer: (call: ObservedCall<P>) => void) {
    super(baseFs);
    this.observer = observer;
  }

  private pathsOf({ operands }: Operation, args: unknown[]): P[] {
    return operands.flatMap((operand, index) => {
      const file = args[index] ?? (args[1] as { fd?: number } | undefined)?.fd;
      const path = typeof file === "number" ? this.opened.get(file) : (file as P | undefined);
      return operand === "target" || path === undefined ? [] : [path];
    });
  }

  static {
    defineOperations<ObservedFS<Path>>(ObservedFS.prototype, (operation, form, method) => {
      const { name } = operation;
      return function (...args) {
        const call = { name, method, args, paths: this.pathsOf(operation, args), writes: mayWrite(operation, args) };
        if (name === "close") this.opened.delete(args[0]);
        const succeed = (result: unknown) => {
          if (name === "open") this.opened.set(result, args[0]);
          this.observer({ ...call, result });
          return result;
        };
        const fail = (error: unknown) => {
          this.observer({ ...call, error });
          throw error;
        };
        const invoke = () => methodsOf(this.baseFs)[method]!(...args);

        if (form === "promise") return (async () => invoke())().then(succeed, fail);
        let result: unknown;
        try {
          result = invoke();
        } catch (error) {
          fail(error);
        }
        return succeed(result);
      };
    });
  }
}

function mayWrite(operation: Operation, args: unknown[]): boolean {
  try {
    return isWrite(operation, args);
  } catch {
    // The call itself refuses invalid flags.
    return false;
  }
}
