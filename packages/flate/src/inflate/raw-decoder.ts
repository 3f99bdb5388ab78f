import { createZlibDecoder } from "../fallback/node-zlib.lazy.ts";
import { NO_BYTES } from "../platform/bytes.ts";
import type { ChecksumName, RawDecoder } from "./Decoder.ts";
import { KernelDecoder } from "./KernelDecoder.ts";
import { inflateKernel } from "./kernel.ts";

export function createRawDecoder(checksumName?: ChecksumName, dictionary = NO_BYTES, deflate64 = false): RawDecoder {
  const kernel = inflateKernel();
  return kernel
    ? new KernelDecoder(kernel, deflate64, dictionary, checksumName)
    : createZlibDecoder(deflate64, dictionary, checksumName);
}
