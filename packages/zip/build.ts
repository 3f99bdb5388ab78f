// Generates `src/generated`: the WebAssembly kernel that indexes a central directory.
import { fileURLToPath } from "node:url";
import { compileKernel } from "../../scripts/build/kernels.ts";

await compileKernel(fileURLToPath(new URL(".", import.meta.url)), "index-kernel");
