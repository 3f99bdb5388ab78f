const fs = process.getBuiltinModule("node:fs");

/** The functions of `node:fs` as they were when this package loaded. */
export const realFs = Object.create(null) as typeof fs;

// Getters stay getters: reading them would load `fs.promises` and the stream classes, which costs start-up time.
for (const name of Object.getOwnPropertyNames(fs)) {
  // On Deno some plain functions are getters too, and would later give our own patches.
  const value = process.versions.deno ? Reflect.get(fs, name) : Object.getOwnPropertyDescriptor(fs, name)!.value;
  if (value !== undefined) (realFs as Record<string, unknown>)[name] = value;
  else Object.defineProperty(realFs, name, { get: () => fs[name as keyof typeof fs], enumerable: true });
}

// Shared through a global, because one copy of this package may patch `node:fs` while another needs the disk.
const KEY = Symbol.for("portafs.disk");
const globals = globalThis as { [KEY]?: { depth: number; patches: number } };
globals[KEY] ??= { depth: 0, patches: 0 };

/**
 * `realFs` alone does not reach the disk, because Node's own functions call back into the module and its bindings.
 * So while `depth` is above zero, the patches of `patchFs` and `mount` pass calls through. `patches` counts them.
 */
export const disk = globals[KEY];

/** Runs `action` with the patches bypassed. That ends when it returns, not when its callbacks run. */
export function onDisk<Result>(action: () => Result): Result {
  disk.depth++;
  try {
    return action();
  } finally {
    disk.depth--;
  }
}
