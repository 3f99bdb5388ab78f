// The work that a thread can be given, and the messages that carry it.
import type { Task } from "@portafs/io";
import { compressSegment, type Segment } from "../deflate/segment.ts";
import type { FlateErrorCode } from "../FlateError.ts";
import type { DecodedFormat } from "../inflate/Decoder.ts";
import { decompressInSteps } from "../inflate/decompress.ts";
import type { AnyInflateOptions } from "../inflate/options.ts";

/** A segment to compress, or a whole input to decompress. */
export type Job =
  | ({ kind: "compress" } & Segment)
  | { kind: "decompress"; bytes: Uint8Array; format: DecodedFormat; options: AnyInflateOptions };

/** A job's output, or the parts of its error: cloning the error itself would lose its class and code. */
export type Reply =
  { output: Uint8Array; spare?: ArrayBuffer } | { output?: undefined; message: string; code?: FlateErrorCode };

/** Does a job, on whichever thread calls it. */
export function* perform(job: Job): Task<Uint8Array> {
  if (job.kind === "compress") return new Uint8Array(compressSegment(job));
  return yield* decompressInSteps(job.format, job.bytes, job.options);
}
