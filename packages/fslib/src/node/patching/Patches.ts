import { type Method, methodsOf } from "../../interface/task.ts";
import { defineValue } from "../facade/create-fs.ts";

/** Changes to objects of the process that can be undone together. */
export class Patches {
  private readonly undo: (() => void)[] = [];

  /**
   * Replaces a method, if there is one. The replacement must stay harmless after `restore`, because other code may
   * have kept or wrapped it. A wrapper that other code has put on top is left in place.
   */
  wrap(target: object, key: string, make: (original: Method) => Method): void {
    const methods = methodsOf(target);
    // Read first: this turns one of Node's lazy getters into a plain property.
    const original = methods[key];
    if (typeof original !== "function") return;
    const before = Object.getOwnPropertyDescriptor(target, key);
    const value = defineValue(target, key, make(original), before?.enumerable);
    this.onRestore(() => {
      if (methods[key] !== value) return;
      if (before) Object.defineProperty(target, key, before);
      else delete methods[key];
    });
  }

  /** Runs `install`. If it throws, every patch is undone. */
  apply(install: () => void): void {
    try {
      install();
    } catch (error) {
      this.restore();
      throw error;
    }
  }

  onRestore(action: () => void): void {
    this.undo.push(action);
  }

  restore(): void {
    for (const action of this.undo.splice(0).reverse()) action();
  }
}
