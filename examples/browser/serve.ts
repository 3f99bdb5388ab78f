// Bundles the page in memory and serves it on loopback. After `pnpm build`: npx tsx examples/browser/serve.ts
import { fileURLToPath } from "node:url";
import { context } from "esbuild";

/** The bundle needs no aliases, defines or polyfills. */
export async function serve(port: number): Promise<{ url: string; close(): Promise<void> }> {
  const bundler = await context({
    absWorkingDir: fileURLToPath(new URL(".", import.meta.url)),
    entryPoints: ["src/main.ts"],
    outdir: "dist",
    write: false,
    bundle: true,
    format: "esm",
    platform: "browser",
  });
  const server = await bundler.serve({ servedir: ".", host: "127.0.0.1", port });
  return { url: `http://127.0.0.1:${server.port}/`, close: () => bundler.dispose() };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(`Open ${(await serve(8000)).url}`);
