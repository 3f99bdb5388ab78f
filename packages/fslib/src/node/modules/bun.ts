// Bun resolves and reads modules in native code. Its public hook for both is a plugin.
import { npath } from "@portafs/ppath";
import { disk } from "../../base/real-fs.ts";
import type { MountRouter } from "../mounting/MountRouter.ts";
import { resolveInMounts } from "./foreign.ts";
import type { ModuleFiles } from "./ModuleFiles.ts";

interface Builder {
  onResolve(
    constraints: { filter: RegExp },
    callback: (request: { path: string; importer: string; kind: string }) => { path: string } | undefined,
  ): void;
  onLoad(
    constraints: { filter: RegExp },
    callback: (file: { path: string }) => { contents: Uint8Array; loader: string },
  ): void;
}

declare const Bun: { plugin(plugin: { name: string; setup(builder: Builder): void }): void };

const LOADERS: Record<string, string> = {
  ".json": "json",
  ".ts": "ts",
  ".cts": "ts",
  ".mts": "ts",
  ".tsx": "tsx",
  ".jsx": "jsx",
};

/** Lets Bun load modules from mounts. A plugin cannot be removed, but this one does nothing while there is no mount. */
export function registerBunPlugin(files: ModuleFiles, router: MountRouter): void {
  const claimed = new Set<string>();

  /** A callback of `onLoad` cannot decline a file, so each gets a filter that matches it alone. */
  function claim(builder: Builder, path: string): void {
    if (claimed.has(path)) return;
    claimed.add(path);
    builder.onLoad({ filter: new RegExp(`^${path.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")}$`) }, () => ({
      contents: files.fs.readFileSync(path),
      loader: LOADERS[npath.extname(path)] ?? "js",
    }));
  }

  Bun.plugin({
    name: "portafs",
    setup(builder) {
      builder.onResolve({ filter: /./ }, ({ path: specifier, importer, kind }) => {
        if (disk.depth > 0 || router.mounts.length === 0) return undefined;
        const path = resolveInMounts(files, router, {
          specifier,
          parent: importer,
          isRequire: kind.startsWith("require"),
          condition: "bun",
        });
        if (path === undefined) return undefined;
        if (files.isMounted(path)) claim(builder, path);
        return { path };
      });
    },
  });
}
