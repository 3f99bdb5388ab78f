import { type Operation, operations } from "./operations.ts";
import { runPromise, runSync, type Task } from "./task.ts";

/** Which of an operation's methods is meant. `single` is the only one of `watch` or `createReadStream`. */
export type Form = "sync" | "promise" | "single";

/** A method that is generated from the table of operations. */
// biome-ignore lint/suspicious/noExplicitAny: a generated method's real signature is the one in `Operations`.
export type Generated<This> = (this: This, ...args: any[]) => unknown;

/**
 * Gives a class an ordinary prototype method for each form of each operation. It skips the methods that the class
 * defines itself, and those for which `make` returns `undefined`.
 */
export function defineOperations<This extends object>(
  prototype: This,
  make: (operation: Operation, form: Form, methodName: string) => Generated<This> | undefined,
): void {
  makeDictionary(prototype);
  const define = (operation: Operation, form: Form, methodName: string) => {
    if (Object.hasOwn(prototype, methodName)) return;
    const value = make(operation, form, methodName);
    if (value) Object.defineProperty(prototype, methodName, { value, writable: true, configurable: true });
  };
  for (const operation of Object.values(operations)) {
    if (operation.single) {
      define(operation, "single", operation.name);
    } else {
      define(operation, "sync", operation.syncName);
      define(operation, "promise", operation.promiseName);
    }
  }
}

/**
 * V8 copies all of a prototype's descriptors for each one that is added, which for eighty methods is most of what
 * loading allocates. Removing the first property turns it into a hash table, until its methods are first called.
 */
function makeDictionary(prototype: object): void {
  const first = Object.getOwnPropertyDescriptor(prototype, "constructor");
  if (first && Reflect.deleteProperty(prototype, "constructor")) Object.defineProperty(prototype, "constructor", first);
}

/** The driver that runs a task for this form. */
export const runnerFor = (form: Form): ((task: Task<unknown>) => unknown) =>
  form === "promise" ? runPromise : runSync;
