import fs from "node:fs";

/** The functions of `node:fs` as they were when this package loaded, which later patches do not reach. */
export const realFs = {} as typeof fs;

// Getters are left out: they load `fs.promises` and the stream classes, which costs start-up time.
for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(fs))) {
  if (value !== undefined) (realFs as Record<string, unknown>)[name] = value;
}
