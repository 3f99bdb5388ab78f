// Translates one call between a layer's paths and those of its base: arguments going in, results and errors coming out.
import { type PortablePath, ppath, toPortablePath } from "@portafs/ppath";
import { checkPath } from "./arguments.ts";
import type { Form } from "./define.ts";
import { isSystemError, relabel } from "./errors/system.ts";
import { isDescriptor, type Operation } from "./operations.ts";
import { withoutLastSegment } from "./path-text.ts";
import type { Dirent } from "./types.ts";
import { ON_WINDOWS } from "./windows.ts";

/** How a layer's paths, and the targets of its symlinks, correspond to those of the file system beneath it. */
export interface PathMapping {
  toBase(path: string): string;
  fromBase(path: string): string;
  targetToBase(target: string, linkPath: string): string;
  targetFromBase(target: string): string;
}

/** Gives `args` itself when the mapping changes nothing. */
function mapArguments(operation: Operation, args: unknown[], mapping: PathMapping): unknown[] {
  let mapped = args;
  for (let index = 0; index < operation.operands.length; index++) {
    const given = args[index];
    // A stream on a descriptor has no path.
    if (isDescriptor(operation, args, index) || (operation.single && (given === null || given === undefined))) continue;
    const path = checkPath(given);
    const base =
      path === ""
        ? path
        : operation.operands[index] === "target"
          ? mapping.targetToBase(path, checkPath(args[index + 1]))
          : mapping.toBase(path);
    if (base === given) continue;
    if (mapped === args) mapped = args.slice();
    mapped[index] = base;
  }
  return mapped;
}

/** Puts the caller's paths back into an error that was raised about the mapped ones. */
export function restoreError(
  error: unknown,
  operation: Operation,
  args: readonly unknown[],
  mapped: readonly unknown[],
): unknown {
  if (!isSystemError(error) || error.path === undefined || args === mapped || isDescriptor(operation, args, 0))
    return error;
  const given = checkPath(args[0]);
  if (operation.operands.length > 1) return relabel(error, given, checkPath(args[1]));
  return relabel(error, rebase(error.path, mapped[0] as string, given));
}

/** Replaces the prefix `from` with `to`. A path outside `from` would reveal the base's paths, so it becomes `to`. */
function rebase(path: string, from: string, to: string): string {
  if (path === from) return to;
  const separator = /[\\/]$/.test(from) ? from.at(-1) : path[from.length];
  const prefix = /[\\/]$/.test(from) ? from : from + separator;
  if (!path.startsWith(prefix) || (separator !== "/" && separator !== "\\")) return to;
  const rest = path.slice(prefix.length).replaceAll(separator, "/");
  return to.endsWith("/") ? to + rest : `${to}/${rest}`;
}

const depthOf = (path: string) => path.split(ON_WINDOWS ? /[\\/]/ : "/").filter((segment) => segment !== "").length;

/** The ancestor of `given` that is as many levels above it as `first` is above `mapped`. */
function matchingAncestor(first: string, mapped: string, given: string): string {
  let ancestor = given;
  for (let levels = depthOf(mapped) - depthOf(first); levels > 0; levels--) {
    ancestor = withoutLastSegment(ancestor, ON_WINDOWS ? "\\" : "/") ?? ancestor;
  }
  return ancestor;
}

/** Puts the caller's paths into a listing of `mapped`. A nested entry keeps its path relative to it. */
function restoreListing(listing: unknown[], mapped: string, given: string): unknown[] {
  for (const entry of listing as (Dirent<string> | string | Buffer)[]) {
    if (typeof entry === "string" || Buffer.isBuffer(entry)) break;
    const parentPath = entry.parentPath === mapped ? given : joinBelow(given, entry.parentPath, mapped);
    // Node 20 keeps the deprecated `path` as a field of its own.
    if (Object.hasOwn(entry, "path")) entry.path = parentPath;
    entry.parentPath = parentPath;
  }
  return listing;
}

/** Node normalises the parent of a nested entry, so the caller's spelling of it is normalised too. */
function joinBelow(given: string, parentPath: string, mapped: string): string {
  return ppath.join(given as PortablePath, ppath.relative(toPortablePath(mapped), toPortablePath(parentPath)));
}

/** Puts the caller's paths into the result of a call that was made with the mapped ones. */
export function restoreResult(
  result: unknown,
  operation: Operation,
  args: readonly unknown[],
  mapped: readonly unknown[],
  mapping: Pick<PathMapping, "fromBase" | "targetFromBase">,
): unknown {
  switch (operation.returns) {
    case "real path":
      return mapping.fromBase(result as string);
    case "target":
      return mapping.targetFromBase(result as string);
    case "first directory":
      return result === undefined || args === mapped
        ? result
        : matchingAncestor(result as string, mapped[0] as string, checkPath(args[0]));
    case "listing":
      return args === mapped ? result : restoreListing(result as unknown[], mapped[0] as string, checkPath(args[0]));
    default:
      return result;
  }
}

/** Makes a call with mapped arguments, and maps its outcome back. */
export function throughMapping(
  operation: Operation,
  form: Form,
  args: unknown[],
  mapping: PathMapping,
  invoke: (mapped: unknown[]) => unknown,
): unknown {
  let mapped = args;
  const fail = (error: unknown) => {
    if (operation.name === "exists") return false;
    throw restoreError(error, operation, args, mapped);
  };
  if (form === "promise") {
    return (async () => {
      mapped = mapArguments(operation, args, mapping);
      return restoreResult(await invoke(mapped), operation, args, mapped, mapping);
    })().catch(fail);
  }
  try {
    mapped = mapArguments(operation, args, mapping);
    return restoreResult(invoke(mapped), operation, args, mapped, mapping);
  } catch (error) {
    return fail(error);
  }
}
