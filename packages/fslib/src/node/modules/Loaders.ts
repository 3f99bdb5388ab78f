import type { NativeFS } from "../facade/native-fs.ts";
import { hostLoadsModules } from "../internals/commonjs.ts";
import { otherRuntime } from "../internals/private-parts.ts";
import { RequireHooks } from "../internals/RequireHooks.ts";
import type { MountRouter } from "../mounting/MountRouter.ts";
import type { Patches } from "../patching/Patches.ts";
import { routeAddons } from "./addons.ts";
import { registerBunPlugin } from "./bun.ts";
import { hookDeno } from "./deno.ts";
import { ImportHooks } from "./ImportHooks.ts";
import { ModuleFiles } from "./ModuleFiles.ts";

/** Lets this runtime load modules and add-ons from mounts. */
export class Loaders {
  readonly files: ModuleFiles;
  readonly imports: ImportHooks;
  private readonly router: MountRouter;
  private hasBunPlugin = false;

  constructor(fs: NativeFS, router: MountRouter) {
    this.router = router;
    this.files = new ModuleFiles(fs, (path) => router.isMounted(path));
    this.imports = new ImportHooks(this.files, router);
  }

  install(patches: Patches): void {
    // Hooks in Node's loader would reach the host's own modules rather than the program's.
    if (hostLoadsModules()) return;
    routeAddons(this.files.fs, this.router, patches);
    const runtime = otherRuntime();
    if (runtime === "Bun") {
      if (!this.hasBunPlugin) registerBunPlugin(this.files, this.router);
      this.hasBunPlugin = true;
    } else if (runtime === "Deno") hookDeno(this.files, this.router, patches);
    else {
      new RequireHooks(this.files, this.router).install(patches);
      this.imports.install(patches);
    }
  }
}
