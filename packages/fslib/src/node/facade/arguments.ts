// The paths that `node:fs` takes.
import { fromPortablePath, type NativePath } from "@portafs/ppath";
import { checkDescriptor, checkPath } from "../../interface/arguments.ts";

export { checkObject } from "../../interface/arguments.ts";

/** A string, Buffer or `file:` URL as a native path. */
export function nativePath(path: unknown, name?: string): NativePath {
  return typeof path === "string" ? checkPath(path, name) : fromPortablePath(checkPath(path, name));
}

/** Where either will do, Node takes a 32-bit integer for a descriptor and anything else for a path. */
export const isInt32 = (file: unknown): file is number => typeof file === "number" && file === (file | 0);

/** A path or a descriptor. */
export function nativeFile(file: unknown): NativePath | number {
  return isInt32(file) ? checkDescriptor(file) : nativePath(file);
}
