import type nodeFs from "node:fs";
import { type AnyFS, backendOf } from "./facade/backend.ts";
import { facadeOf } from "./facade/facade.ts";

/**
 * An object shaped like `node:fs` whose every function works on `fakeFs`, for libraries that take an `fs` option and
 * for module mocks. It changes nothing else in the process.
 */
export function createFs(fakeFs: AnyFS): typeof nodeFs {
  return facadeOf(backendOf(fakeFs)) as unknown as typeof nodeFs;
}
