// A version of Node may drop any of the private parts that this folder uses. Mounting then goes on without it.

const warned = new Set<string>();

/** Warns of something that mounts cannot do in this process, once. */
export function warnOnce(message: string): void {
  if (warned.has(message)) return;
  warned.add(message);
  process.emitWarning(message, { code: "PORTAFS_MOUNT_LIMITED" });
}

/** The runtime, if it only imitates Node and so has none of its private parts. */
export function otherRuntime(): "Bun" | "Deno" | undefined {
  return process.versions.bun ? "Bun" : process.versions.deno ? "Deno" : undefined;
}

/** Warns that a private part is missing. `loss` says what mounts cannot do without it. */
export function warnMissing(part: string, loss: string): void {
  const runtime = otherRuntime() ?? `Node ${process.versions.node}`;
  warnOnce(`${loss}, because ${runtime} has no ${part}`);
}

/** Whether the permission model is on. It withholds the bindings on purpose, which needs no warning. */
export const withholdsBindings = (): boolean => process.permission !== undefined;

/** One of Node's native modules, or `undefined` if it is out of reach. */
export function nativeBinding<Binding>(name: string): Partial<Binding> | undefined {
  if (otherRuntime()) return undefined;
  const wasQuiet = process.noDeprecation;
  try {
    if (!wasQuiet) process.noDeprecation = true;
    return (process as unknown as { binding(name: string): Binding }).binding(name);
  } catch {
    return undefined;
  } finally {
    if (wasQuiet === undefined) delete process.noDeprecation;
    else if (!wasQuiet) process.noDeprecation = false;
  }
}

/** Whether the bindings of `node:fs` can be routed. Warns if Node lacks them. */
export function hasFsBinding(): boolean {
  const binding = nativeBinding<Record<string, unknown>>("fs");
  if (binding?.FSReqCallback && binding.kUsePromises && binding.open && binding.lstat) return true;
  if (!withholdsBindings() && !otherRuntime()) {
    const loss =
      "Functions that were taken from node:fs before the mount, as Node's loaders take them, see only the disk";
    warnMissing('process.binding("fs")', loss);
  }
  return false;
}
