// Generates `src/generated`: the WebAssembly kernels in base64, and the worker as source text.
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { compileKernel, generate } from "../../scripts/build/kernels.ts";
import { DEFLATE_MEMORY_SIZE } from "./src/deflate/layout.ts";
import { INFLATE_MEMORY_SIZE } from "./src/inflate/layout.ts";

const root = fileURLToPath(new URL(".", import.meta.url));

/** A worker started from text needs no file, so it survives bundlers, archives and a patched `fs`. */
function bundleWorker(): void {
  const entryPoints = [`${root}/src/parallel/worker-main.ts`];
  const { outputFiles } = buildSync({ entryPoints, bundle: true, minify: true, target: "es2022", write: false });
  generate(root, "worker-source", outputFiles[0]!.text);
}

await compileKernel(root, "inflate-kernel", INFLATE_MEMORY_SIZE);
await compileKernel(root, "deflate-kernel", DEFLATE_MEMORY_SIZE);
bundleWorker();
