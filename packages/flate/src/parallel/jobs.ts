// The work that a thread can be given, and the messages that carry it.
import { compressOne } from "../deflate/compress.ts";
import type { Segment } from "../deflate/segment.ts";
import type { FlateErrorCode } from "../FlateError.ts";
import type { DecodedFormat } from "../inflate/Decoder.ts";
import { decompressInSteps } from "../inflate/decompress.ts";
import type { AnyInflateOptions } from "../inflate/options.ts";
import type { Steps } from "../platform/steps.ts";

export type Job =
  | ({ kind: "compress" } & Segment)
  | { kind: "decompress"; bytes: Uint8Array; format: DecodedFormat; options: AnyInflateOptions };

/** Cloning an error would lose its class and code. */
export type Reply =
  { output: Uint8Array; spare?: ArrayBuffer } | { output?: undefined; message: string; code?: FlateErrorCode };

export function* perform(job: Job): Steps<Uint8Array> {
  if (job.kind === "compress") return compressOne(job);
  return yield* decompressInSteps(job.format, job.bytes, job.options);
}
