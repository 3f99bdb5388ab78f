// The paths and other arguments that `node:fs` takes.
import { fromPortablePath, type NativePath } from "@portafs/ppath";
import { checkDescriptor, checkPath } from "../../interface/arguments.ts";
import { invalidType } from "../../interface/errors/arguments.ts";
import { NODE_MAJOR } from "../../interface/limits.ts";
import type { Operation } from "../../interface/operations.ts";
import { CHECKS } from "../../interface/parameter-checks.ts";
import type { NodeForm } from "../../interface/parameters.ts";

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

/** Where Node resolves a path as text, it refuses bytes. */
export function textPath(path: unknown): NativePath {
  if (ArrayBuffer.isView(path)) throw invalidType("path", "of type string", path);
  return nativePath(path);
}

/** Checks a call as its row of the table says, and gives the arguments for the file system. */
export function checkCall(
  { name, operands, operandNames, check }: Operation,
  args: unknown[],
  form: NodeForm,
): unknown[] {
  const hasDescriptor = operands[0] === "descriptor";
  const checked: unknown[] = [hasDescriptor ? args[0] : nativePath(args[0], operandNames?.[0])];
  if (operands.length === 2) checked.push(nativePath(args[1], operandNames?.[1]));
  // Later versions of Node check a descriptor last, except in the callback forms of `read` and `write`.
  const isTransfer = name === "read" || name === "write";
  if (hasDescriptor && (NODE_MAJOR <= 20 || (isTransfer && form === "callback"))) checkDescriptor(args[0]);
  if (check) checked.push(...CHECKS[check](args.slice(operands.length), form));
  if (hasDescriptor) checkDescriptor(args[0]);
  return checked;
}
