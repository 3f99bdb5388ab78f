import { codeOf } from "../interface/errors/system.ts";
import type { Operation } from "../interface/operations.ts";
import { methodsOf } from "../interface/task.ts";
import { MemoryFS } from "../stores/memory/MemoryFS.ts";

/** An empty file system, which checks arguments as Node does. */
let validator: MemoryFS | undefined;

/**
 * The error that a call gets whatever its paths lead to, if any. Node checks arguments before it looks at a path, so a
 * layer that fails to resolve one must give this error in place of its own.
 */
export function errorInArguments(operation: Operation, args: readonly unknown[]): unknown {
  const { name, operands, single } = operation;
  if (single || name.endsWith("stat") || (args.length <= operands.length && !operation.writes)) return undefined;
  validator ??= new MemoryFS();
  try {
    // The empty path names nothing, so a call with good arguments gets as far as `ENOENT` and changes nothing.
    methodsOf(validator)[operation.syncName]!(
      ...args.map((arg, index) => (index < operands.length && operands[index] !== "target" ? "" : arg)),
    );
  } catch (error) {
    if (codeOf(error) !== "ENOENT" || args[0] === "") return error;
  }
  return undefined;
}

/** The outcome of a call on a descriptor that is not open: `EBADF`, unless its other arguments decide first. */
export function withUnknownDescriptor(operation: Operation, args: readonly unknown[]): unknown {
  validator ??= new MemoryFS();
  return methodsOf(validator)[operation.syncName]!(...args);
}
