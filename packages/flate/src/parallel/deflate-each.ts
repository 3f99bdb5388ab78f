import { asBuffer, type Bytes, concatenate, toBytes } from "@portafs/io";
import { Encoding } from "../deflate/Encoding.ts";
import type { CompressionOptions } from "../deflate/options.ts";
import type { Input } from "../platform/bytes.ts";
import { runOnWorker } from "./pool.ts";
import type { AbortOptions } from "./promises.ts";

/**
 * Gives what `deflateRawSync` gives for each input, as one job for a worker. It is for inputs that are too small to be
 * worth sending one by one, and together have up to a megabyte or so. The results share one buffer.
 */
export async function deflateRawEach(
  data: readonly Input[],
  { level, signal }: Pick<CompressionOptions, "level"> & AbortOptions = {},
): Promise<Bytes[]> {
  const inputs = data.map((input) => toBytes(input));
  const lengths = inputs.map(({ length }) => length);
  const job = {
    kind: "compress-each",
    bytes: concatenate(inputs),
    lengths,
    level: new Encoding("raw", { level }).level,
  } as const;
  const { output, lengths: outputLengths } = await runOnWorker(job, signal);
  const all = asBuffer(output);
  let end = 0;
  return outputLengths!.map((length) => {
    end += length;
    return all.subarray(end - length, end) as Bytes;
  });
}
