// The work that a thread can be given, and the messages that carry it.
import { concatenate, PAUSE, type Task } from "@portafs/io";
import { Encoding } from "../deflate/Encoding.ts";
import { compressAll } from "../deflate/one-shot.ts";
import { compressSegment, type Segment } from "../deflate/segment.ts";
import type { FlateErrorCode } from "../FlateError.ts";
import type { DecodedFormat, RestartPoint } from "../inflate/Decoder.ts";
import { decompressInSteps } from "../inflate/decompress.ts";
import { Gunzip } from "../inflate/incremental.ts";
import type { AnyInflateOptions } from "../inflate/options.ts";

/** A segment to compress, several small inputs to compress, a whole input to decompress, or a stretch of a gzip stream. */
export type Job =
  | ({ kind: "compress" } & Segment)
  | { kind: "compress-each"; bytes: Uint8Array; lengths: number[]; level: number }
  | { kind: "decompress"; bytes: Uint8Array; format: DecodedFormat; options: AnyInflateOptions }
  | { kind: "gunzip"; bytes: Uint8Array; from: RestartPoint };

/** What a job gives. A stretch of gzip data also says where it stopped, and several inputs how long each one's output is. */
export interface Outcome {
  output: Uint8Array;
  point?: RestartPoint | undefined;
  lengths?: number[] | undefined;
}

/** A job's output, or the parts of its error: cloning the error itself would lose its class and code. */
export type Reply =
  (Outcome & { spare?: ArrayBuffer }) | { output?: undefined; message: string; code?: FlateErrorCode };

const INPUTS_PER_PAUSE = 16;

/** Does a job, on whichever thread calls it. */
export function* perform(job: Job): Task<Outcome> {
  if (job.kind === "compress") return { output: new Uint8Array(compressSegment(job)) };
  if (job.kind === "compress-each") return yield* compressEach(job.bytes, job.lengths, job.level);
  if (job.kind === "gunzip") return yield* gunzipStretch(job.bytes, job.from);
  return { output: yield* decompressInSteps(job.format, job.bytes, job.options) };
}

function* compressEach(bytes: Uint8Array, lengths: number[], level: number): Task<Outcome> {
  const encoding = new Encoding("raw", { level });
  const outputs: Uint8Array[] = [];
  let start = 0;
  for (const length of lengths) {
    outputs.push(compressAll(encoding, bytes.subarray(start, start + length)));
    start += length;
    if (outputs.length % INPUTS_PER_PAUSE === 0) yield PAUSE;
  }
  return { output: concatenate(outputs), lengths: outputs.map(({ length }) => length) };
}

/** A stretch stops once it has this much output, so that a bomb is unpacked no faster than it is consumed. */
const STRETCH_OUTPUT = 2 << 20;
const MAX_PIECE = 384 << 10;

/** Inflates up to the last restart point within reach. If there is none, the outcome is empty. */
function* gunzipStretch(bytes: Uint8Array, from: RestartPoint): Task<Outcome> {
  const gunzip = new Gunzip({ from });
  const output = new Uint8Array(STRETCH_OUTPUT + MAX_PIECE);
  let point: RestartPoint | undefined;
  gunzip.push(bytes);
  for (let length = 0; length < STRETCH_OUTPUT; ) {
    const piece = gunzip.readView();
    if (piece === null) break;
    output.set(piece, length);
    length += piece.length;
    point = gunzip.restartPoint() ?? point;
    yield PAUSE;
  }
  return { output: output.subarray(0, (point ?? from).outputOffset - from.outputOffset), point };
}
