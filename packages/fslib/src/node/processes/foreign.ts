import { otherRuntime, warnOnce } from "../internals/private-parts.ts";
import type { MountRouter } from "../mounting/MountRouter.ts";
import type { Patches } from "../patching/Patches.ts";

const STARTERS = ["spawn", "spawnSync", "exec", "execSync", "execFile", "execFileSync", "fork"];

/** Bun and Deno have no hook for children. This warns when one is started that would have had the mounts on Node. */
export function warnOfChildren(router: MountRouter, patches: Patches): void {
  function check(args: unknown[]): void {
    const texts = args.flat().map((arg) => (arg as { cwd?: unknown } | undefined)?.cwd ?? arg);
    if (router.preloads.length > 0 || texts.some((text) => typeof text === "string" && router.isMounted(text)))
      warnOnce(`On ${otherRuntime()}, child processes and workers see only the disk, and cannot be mounted programs`);
  }
  const watch = (target: object, name: string) =>
    patches.wrap(
      target,
      name,
      (original) =>
        new Proxy(original, {
          apply(start, self, args) {
            check(args);
            return Reflect.apply(start, self, args);
          },
          construct(Class, args, newTarget) {
            check(args);
            return Reflect.construct(Class, args, newTarget);
          },
        }),
    );
  for (const name of STARTERS) watch(process.getBuiltinModule("node:child_process"), name);
  watch(process.getBuiltinModule("node:worker_threads"), "Worker");
  const { syncBuiltinESMExports } = process.getBuiltinModule("node:module");
  syncBuiltinESMExports();
}
