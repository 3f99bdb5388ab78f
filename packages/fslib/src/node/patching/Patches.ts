import type { Method } from "../../interface/task.ts";

/** Changes to objects of the process that can be taken back together. */
export class Patches {
  private readonly undo: (() => void)[] = [];

  /**
   * Replaces a method, if there is one. A replacement must be harmless once it is taken back, since others may have
   * kept it or wrapped it; where they have wrapped it, theirs is left in place.
   */
  wrap(target: object, key: string, make: (original: Method) => Method): void {
    const methods = target as Record<string, unknown>;
    // Read first: this turns one of Node's lazy getters into a plain property.
    const original = methods[key];
    if (typeof original !== "function") return;
    const before = Object.getOwnPropertyDescriptor(target, key);
    const value = make(original as Method);
    Object.defineProperty(target, key, {
      value,
      writable: true,
      enumerable: before?.enumerable ?? true,
      configurable: true,
    });
    this.onRestore(() => {
      if (methods[key] !== value) return;
      if (before) Object.defineProperty(target, key, before);
      else delete methods[key];
    });
  }

  onRestore(action: () => void): void {
    this.undo.push(action);
  }

  restore(): void {
    for (const action of this.undo.splice(0).reverse()) action();
  }
}
