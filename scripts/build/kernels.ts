// Compiles a package's AssemblyScript into `src/generated`, as WebAssembly in base64.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { whenStale } from "./stamps.ts";

const WASM_PAGE_SIZE = 65536;

export function generate(root: string, name: string, text: string): void {
  mkdirSync(`${root}/src/generated`, { recursive: true });
  writeFileSync(`${root}/src/generated/${name}.ts`, `export default ${JSON.stringify(text)} as string;\n`);
}

/**
 * TypeScript's tools refuse a decorator on a function, so the kernels write `@inline` as a comment's last word. The
 * files that they share with the sources import by full name, where AssemblyScript adds the extension itself.
 */
function readKernelSource(file: string, directory: string): string | null {
  try {
    return readFileSync(resolve(directory, file), "utf8")
      .replace(/@inline\s+\*\//g, "*/ @inline")
      .replace(/\.ts";$/gm, '";');
  } catch {
    return null;
  }
}

/** A kernel's file and all that it imports, some of which lies in `src`. */
function withImports(entry: string): Set<string> {
  const files = new Set([resolve(entry)]);
  for (const file of files) {
    for (const [, path] of readFileSync(file, "utf8").matchAll(/from "(\.[^"]*?)(?:\.ts)?"/g)) {
      files.add(resolve(dirname(file), `${path}.ts`));
    }
  }
  return files;
}

/** With a `fixedSize`, the memory starts at that many bytes and cannot grow. Without, it starts empty. */
export function compileKernel(root: string, name: string, fixedSize?: number): Promise<void> {
  const inputs = [`${root}/build.ts`, ...withImports(`${root}/assembly/${name}.ts`)].map((file) => resolve(file));
  const output = `${root}/src/generated/${name}.ts`;
  return whenStale(name, inputs, output, () => compile(root, name, fixedSize));
}

async function compile(root: string, name: string, fixedSize: number | undefined): Promise<void> {
  const { default: asc } = await import("assemblyscript/asc");
  const pages = fixedSize && Math.ceil(fixedSize / WASM_PAGE_SIZE);
  const memory = pages ? ` --initialMemory ${pages} --maximumMemory ${pages}` : "";
  const flags = `-O3 --noAssert --runtime stub --enable simd${memory}`;
  const { error, stderr } = await asc.main(
    [`assembly/${name}.ts`, "--baseDir", root, "--outFile", name, ...flags.split(" ")],
    {
      readFile: readKernelSource,
      writeFile: (_, binary) => generate(root, name, Buffer.from(binary).toString("base64")),
    },
  );
  if (error) throw new Error(`Cannot compile ${name}:\n${stderr.toString()}`);
}
