import { npath } from "@portafs/ppath";
import type { NativeFS } from "../facade/native-fs.ts";
import type { MountRouter } from "../mounting/MountRouter.ts";
import type { Patches } from "../patching/Patches.ts";
import { cachedFile } from "../processes/cache.ts";

/** The dynamic linker needs a real file, so it gets this copy in the cache. */
export const copyOfAddon = (fs: NativeFS, path: string): string =>
  cachedFile(npath.basename(path), fs.readFileSync(path));

/** Lets `process.dlopen` load mounted add-ons. */
export function routeAddons(fs: NativeFS, router: MountRouter, patches: Patches): void {
  patches.wrap(process, "dlopen", (original) => (module, filename, ...flags) => {
    const path = typeof filename === "string" ? filename.replace(/^\\\\\?\\(?=.:)/, "") : "";
    const copy = path && router.isMounted(path) && router.mountOf(npath.resolve(path)) && copyOfAddon(fs, path);
    try {
      return original.call(process, module, copy || filename, ...flags);
    } catch (error) {
      if (copy && error instanceof Error) error.message = error.message.replaceAll(copy, () => path);
      throw error;
    }
  });
}
