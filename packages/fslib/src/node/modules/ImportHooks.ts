import type { ResolveHook } from "node:module";
import { npath } from "@portafs/ppath";
import { disk } from "../../base/real-fs.ts";
import { hookImports, type ImportHook } from "../internals/esm-loader.ts";
import type { MountRouter } from "../mounting/MountRouter.ts";
import { Patches } from "../patching/Patches.ts";
import { unmirror } from "../processes/mirror.ts";
import { hooksUrl, startedWithHooks } from "../processes/node-options.ts";
import { filePathOf, toFileUrl } from "./builtins.ts";
import { orFromMount } from "./fallback.ts";
import { ImportResolver, withFormat } from "./import.ts";
import type { ModuleFiles } from "./ModuleFiles.ts";
import { isNodeAtLeast } from "./options.ts";
import { RequireResolver } from "./require.ts";

/** Lets `import` load from mounts, in this thread and in the one that runs the hooks of `module.register`. */
export class ImportHooks {
  private readonly files: ModuleFiles;
  private readonly router: MountRouter;
  /** Whether our hook ends the chain on the hooks' thread. Such a hook cannot be removed. */
  private isRegistered = false;
  /** The hook in this thread, which `update` may take away for a while. */
  private readonly hook = new Patches();
  private state: "absent" | "active" | "suspended" = "absent";

  constructor(files: ModuleFiles, router: MountRouter) {
    this.files = files;
    this.router = router;
  }

  install(patches: Patches): void {
    patches.onRestore(() => {
      this.hook.restore();
      this.state = "absent";
    });
    this.state = "suspended";
    this.update();
  }

  /**
   * Before Node 24.12, a synchronous hook makes this thread block on the hooks' thread, and a hook that waits for a
   * message from here would then hang. So ours steps aside while that thread has every mount.
   */
  update(): void {
    const wouldBlock = this.isRegistered && isNodeAtLeast(22, 15) && !isNodeAtLeast(24, 12);
    const { mounts } = this.router;
    const wanted = wouldBlock && mounts.length > 0 && mounts.every(({ preload }) => preload) ? "suspended" : "active";
    if (this.state === "absent" || this.state === wanted) return;
    if (wanted === "active") hookImports(this.resolve, this.hook);
    else this.hook.restore();
    this.state = wanted;
  }

  /** Registers our hook just before the program's first, so that it takes the place of Node's own resolution. */
  precedeAsyncHooks(patches: Patches): void {
    const Module = process.getBuiltinModule("node:module");
    this.isRegistered ||= startedWithHooks();
    patches.wrap(Module, "register", (original) => (...args) => {
      const { preloads } = this.router;
      if (!this.isRegistered && preloads.length > 0) {
        original.call(Module, hooksUrl(preloads));
        this.isRegistered = true;
        this.update();
      }
      return original.apply(Module, args);
    });
  }

  /** The `resolve` hook for the hooks' thread. */
  asyncHook(): ResolveHook {
    this.isRegistered = true;
    return async (specifier, context, next) => {
      const request = this.requestFor(specifier, context.parentURL, context.conditions);
      if (!request.mayNameFile()) return next(specifier, context);
      if (request.touches(this.files.isMounted)) return { ...this.answer(request), shortCircuit: true };
      const [outcome] = await Promise.allSettled([next(specifier, context)]);
      const replay = () => {
        if (outcome.status === "rejected") throw outcome.reason;
        return withFormat(this.files, outcome.value);
      };
      return { ...orFromMount(this.files, replay, () => request.resolve()), shortCircuit: true };
    };
  }

  private readonly resolve: ImportHook = ({ specifier, parentURL, conditions }, askNode) => {
    const request = this.requestFor(specifier, parentURL, conditions);
    if (disk.depth > 0 || !request.mayNameFile()) return askNode();
    // The program's hooks must have their say, where ours follows them and has the same mount.
    const defers = this.isRegistered;
    const isOurs = defers ? (path: string) => this.isOnlyInThisThread(path) : this.files.isMounted;
    if (request.touches(isOurs)) return this.answer(request);
    const resolution = orFromMount(this.files, defers ? askNode : () => withFormat(this.files, askNode()), () =>
      request.resolve(),
    );
    if (parentURL === undefined) this.enter(resolution.url);
    return resolution;
  };

  private isOnlyInThisThread(path: string): boolean {
    const mount = this.files.isMounted(path) ? this.router.mountOf(path) : undefined;
    return mount !== undefined && mount.preload === undefined;
  }

  private answer(request: ImportResolver) {
    const resolution = request.resolve();
    if (request.isMain) this.enter(resolution.url);
    return resolution;
  }

  private enter(entryUrl: string): void {
    const path = filePathOf(entryUrl);
    if (path) this.router.enterArchivesAround(path);
  }

  private requestFor(specifier: string, parentURL: string | undefined, conditions?: readonly string[]): ImportResolver {
    if (!parentURL) return new ImportResolver(this.files, this.entryUrl(specifier), parentURL, conditions);
    // Node 20 resolves a `--loader` against the real working directory.
    const directory = parentURL.endsWith("/") ? filePathOf(parentURL) : undefined;
    const parent = directory && unmirror(directory) !== directory ? toFileUrl(unmirror(directory)).href : parentURL;
    return new ImportResolver(this.files, specifier, parent, conditions);
  }

  /** An entry script is found by the rules of `require`, but Node tries that before `--import` has mounted anything. */
  private entryUrl(url: string): string {
    const path = filePathOf(url);
    if (!path || !this.files.isMounted(path + npath.sep)) return url;
    const found = new RequireResolver(this.files, { specifier: path, isMain: true }).findIn([]);
    return found && found !== path ? toFileUrl(found).href : url;
  }
}
