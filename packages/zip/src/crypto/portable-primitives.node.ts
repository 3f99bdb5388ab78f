import type { Primitives } from "./primitives.ts";

/** Node's build leaves out the JavaScript ciphers, which are slow to load and which jest cannot require. */
export function portablePrimitives(): Primitives {
  throw new Error("AES needs node:crypto here. To use it in a browser, bundle the ES modules of @portafs/zip.");
}
