// Generates `src/generated`: the WebAssembly kernels in base64, and the worker as source text.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";
import { buildSync } from "esbuild";
import { DEFLATE_MEMORY_SIZE } from "./src/deflate/layout.ts";
import { INFLATE_MEMORY_SIZE } from "./src/inflate/layout.ts";

const WASM_PAGE_SIZE = 65536;
const root = fileURLToPath(new URL(".", import.meta.url));

function generate(name: string, text: string): void {
  mkdirSync(`${root}/src/generated`, { recursive: true });
  writeFileSync(`${root}/src/generated/${name}.ts`, `export default ${JSON.stringify(text)} as string;\n`);
}

/** TypeScript's tools refuse a decorator on a function, so the kernels write `@inline` as a comment's last word. */
function readKernelSource(file: string, directory: string): string | null {
  try {
    return readFileSync(resolve(directory, file), "utf8").replace(/@inline\s+\*\//g, "*/ @inline");
  } catch {
    return null;
  }
}

/** The memory's maximum is its initial size: a kernel cannot grow. */
async function compileKernel(name: string, memorySize: number): Promise<void> {
  const pages = Math.ceil(memorySize / WASM_PAGE_SIZE);
  const flags = `-O3 --noAssert --runtime stub --enable simd --initialMemory ${pages} --maximumMemory ${pages}`;
  const { error, stderr } = await asc.main(
    [`assembly/${name}.ts`, "--baseDir", root, "--outFile", name, ...flags.split(" ")],
    {
      readFile: readKernelSource,
      writeFile: (_, binary) => generate(name, Buffer.from(binary).toString("base64")),
    },
  );
  if (error) throw new Error(`Cannot compile ${name}:\n${stderr.toString()}`);
}

/** A worker started from text needs no file, so it survives bundlers, archives and a patched `fs`. */
function bundleWorker(): void {
  const entryPoints = [`${root}/src/parallel/worker-main.ts`];
  const { outputFiles } = buildSync({ entryPoints, bundle: true, minify: true, target: "es2022", write: false });
  generate("worker-source", outputFiles[0]!.text);
}

await compileKernel("inflate-kernel", INFLATE_MEMORY_SIZE);
await compileKernel("deflate-kernel", DEFLATE_MEMORY_SIZE);
bundleWorker();
