import { NO_BYTES } from "@portafs/io";
import { corrupt } from "../FlateError.ts";
import { createZlibDecoder } from "../fallback/ZlibDecoder.ts";
import type { ChecksumName, DecoderInput, InflateState, RawDecoder } from "./Decoder.ts";
import { type InflateKernel, inflateKernel } from "./kernel.ts";
import * as layout from "./layout.ts";

const FAULTS: Record<number, string> = {
  [layout.BAD_BLOCK_TYPE]: "a block has an unknown type",
  [layout.BAD_STORED_LENGTH]: "a stored block's length fails its check",
  [layout.TOO_MANY_SYMBOLS]: "a block declares too many symbols",
  [layout.BAD_PRECODE]: "a block's code for code lengths is not a complete prefix code",
  [layout.BAD_REPEAT]: "a run of code lengths is out of range",
  [layout.NO_END_OF_BLOCK]: "a block has no code for its end",
  [layout.BAD_LITLEN_CODE]: "a block's literal/length code is not a complete prefix code",
  [layout.BAD_DISTANCE_CODE]: "a block's distance code is not a complete prefix code",
  [layout.BAD_LITLEN_SYMBOL]: "a literal/length codeword means nothing",
  [layout.BAD_DISTANCE_SYMBOL]: "a distance codeword means nothing",
  [layout.DISTANCE_TOO_FAR]: "a match reaches back before the start of the output",
};

/** A decoder on the kernel, or on `node:zlib` where WebAssembly cannot start. */
export function createRawDecoder(checksumName?: ChecksumName, dictionary = NO_BYTES, deflate64 = false): RawDecoder {
  const kernel = inflateKernel();
  return kernel
    ? new KernelDecoder(kernel, deflate64, dictionary, checksumName)
    : createZlibDecoder(deflate64, dictionary, checksumName);
}

/** A decoder of a gzip member's data that goes on from a saved state. */
export function restoreRawDecoder(state: InflateState): RawDecoder {
  const decoder = new KernelDecoder(inflateKernel()!, false, state.window, "crc32");
  decoder.restore(state);
  return decoder;
}

/** Runs one deflate stream through the shared kernel, a buffer at a time. */
class KernelDecoder implements RawDecoder {
  finished = false;
  checksum: number;
  private readonly kernel: InflateKernel;
  private readonly deflate64: boolean;
  private readonly checksumName: ChecksumName | undefined;
  private readonly windowSize: number;
  private status = layout.NEEDS_INPUT;
  /** How many bits of the next input byte are consumed. */
  private startBit = 0;
  /** The addresses of this stream's output in the kernel. */
  private history = layout.OUTPUT;
  private output = layout.OUTPUT;
  private savedState: Uint8Array | undefined;
  private savedHistory: Uint8Array;

  constructor(kernel: InflateKernel, deflate64: boolean, dictionary: Uint8Array, checksumName?: ChecksumName) {
    this.kernel = kernel;
    this.deflate64 = deflate64;
    this.checksumName = checksumName;
    this.checksum = checksumName === "adler32" ? 1 : 0;
    this.windowSize = deflate64 ? layout.MAX_HISTORY : layout.MAX_HISTORY / 2;
    this.savedHistory = dictionary.length > this.windowSize ? dictionary.subarray(-this.windowSize) : dictionary;
  }

  decode(input: DecoderInput): Uint8Array | null {
    const { kernel } = this;
    while (!this.finished) {
      // An error is thrown one call late, so that the caller first gets the good output before it.
      if (this.status > layout.OUTPUT_FULL) {
        throw corrupt(`invalid deflate data: ${FAULTS[this.status]}`);
      }
      if (input.length === 0) break;
      if (kernel.owner !== this) this.resume();
      if (this.output >= layout.OUTPUT_LIMIT) this.slide();

      const start = this.output;
      const offered = input.copyTo(kernel.bytes, layout.INPUT, layout.INPUT_CAPACITY);
      const isAllOffered = offered === input.length;
      this.status = kernel.inflate(this.startBit, offered, start, this.history);
      this.output = kernel.view.getInt32(layout.STATE_OUTPUT_END, true);
      this.finished = this.status === layout.FINISHED;
      const endBit = kernel.view.getInt32(layout.STATE_INPUT_BIT, true);
      input.skip((this.finished ? endBit + 7 : endBit) >>> 3);
      this.startBit = endBit & 7;
      if (this.finished) kernel.owner = undefined;

      const size = this.output - start;
      if (size > 0) {
        if (this.checksumName) this.checksum = kernel[this.checksumName](start, size, this.checksum) >>> 0;
        return new Uint8Array(kernel.buffer, start, size);
      }
      if (this.status === layout.NEEDS_INPUT && isAllOffered) break;
    }
    return null;
  }

  save(): InflateState | undefined {
    if (this.finished || this.status > layout.OUTPUT_FULL) return undefined;
    if (this.kernel.owner === this) this.suspend();
    if (this.savedState === undefined) return undefined;
    const { startBit: bit, savedHistory: window, checksum } = this;
    return { bit, kernelState: this.savedState.slice(), window, checksum };
  }

  restore({ bit, kernelState, checksum }: InflateState): void {
    this.startBit = bit;
    this.savedState = kernelState.slice();
    this.checksum = checksum;
  }

  suspend(): void {
    const { bytes } = this.kernel;
    this.savedState ??= new Uint8Array(layout.STATE_SIZE);
    this.savedState.set(bytes.subarray(layout.STATE, layout.STATE + layout.STATE_SIZE));
    this.savedHistory = bytes.slice(Math.max(this.history, this.output - this.windowSize), this.output);
    this.kernel.owner = undefined;
  }

  private resume(): void {
    const { kernel } = this;
    kernel.owner?.suspend();
    kernel.owner = this;
    if (this.savedState) kernel.bytes.set(this.savedState, layout.STATE);
    else kernel.startStream(this.deflate64 ? 1 : 0);
    this.output = layout.OUTPUT;
    this.history = layout.OUTPUT - this.savedHistory.length;
    kernel.bytes.set(this.savedHistory, this.history);
  }

  /** The output buffer is longer than a window, so a full one holds a whole window. */
  private slide(): void {
    this.history = layout.OUTPUT - this.windowSize;
    this.kernel.bytes.copyWithin(this.history, this.output - this.windowSize, this.output);
    this.output = layout.OUTPUT;
  }
}
