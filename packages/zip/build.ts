// Generates `src/generated`: the WebAssembly kernel that indexes a central directory, and the tables of code pages.
import { fileURLToPath } from "node:url";
import iconv from "iconv-lite";
import { compileKernel, generate } from "../../scripts/build/kernels.ts";

/** The single-byte OEM code pages of DOS and Windows that `TextDecoder` lacks. */
const OEM_CODE_PAGES = [437, 720, 737, 775, 850, 852, 855, 857, 858, 860, 861, 862, 863, 864, 865, 869, 1125];

const root = fileURLToPath(new URL(".", import.meta.url));
await compileKernel(root, "index-kernel");

// Each line is a code page's name, a colon, and the characters of bytes 0x80 to 0xff as iconv-lite (MIT) has them.
const highHalf = Buffer.from(Array.from({ length: 128 }, (_, index) => 0x80 + index));
const lines = OEM_CODE_PAGES.map((page) => `cp${page}:${iconv.decode(highHalf, `cp${page}`)}`);
generate(root, "code-pages", lines.join("\n"));
