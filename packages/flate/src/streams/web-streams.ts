import { Deflate, DeflateRaw, Gzip } from "../deflate/incremental.ts";
import type { DeflateOptions, GzipOptions } from "../deflate/options.ts";
import { Gunzip, Inflate, InflateRaw } from "../inflate/incremental.ts";
import type { AnyInflateOptions, GunzipOptions, InflateOptions, OutputOptions } from "../inflate/options.ts";
import { refuseZlibOptions } from "../platform/zlib-options.ts";
import { type Codec, StreamPair } from "./StreamPair.ts";

/** The formats of the WHATWG Compression Standard. `deflate` is zlib data. */
export type CompressionFormat = "gzip" | "deflate" | "deflate-raw";

/** The standard's formats, and Deflate64. */
export type DecompressionFormat = CompressionFormat | "deflate64-raw";

/** Options of `DecompressionStream`. As the standard demands, `multipleMembers` is `false` by default. */
export type DecompressionStreamOptions = InflateOptions & GunzipOptions & Pick<OutputOptions, "maxOutputLength">;

/** The WHATWG `CompressionStream`, with options. */
export class CompressionStream {
  /** The compressed bytes. */
  readonly readable: ReadableStream<Uint8Array<ArrayBuffer>>;
  /** Takes an `ArrayBuffer` or a view of one. */
  readonly writable: WritableStream<ArrayBufferView | ArrayBuffer>;

  constructor(format: CompressionFormat, options: DeflateOptions & GzipOptions = {}) {
    const Class = choose({ gzip: Gzip, deflate: Deflate, "deflate-raw": DeflateRaw }, format);
    ({ readable: this.readable, writable: this.writable } = new StreamPair(new Class(options)));
  }
}

/**
 * The WHATWG `DecompressionStream`, with options. Output is made only as it is read, even from a single chunk. Bad data
 * is a `TypeError`, which has the `code` of the `FlateError` that is its `cause`.
 */
export class DecompressionStream {
  /** The decompressed bytes. */
  readonly readable: ReadableStream<Uint8Array<ArrayBuffer>>;
  /** Takes an `ArrayBuffer` or a view of one. */
  readonly writable: WritableStream<ArrayBufferView | ArrayBuffer>;

  constructor(format: DecompressionFormat, options: DecompressionStreamOptions = {}) {
    const { dictionary, multipleMembers = false, maxOutputLength, finishFlush } = options as AnyInflateOptions;
    refuseZlibOptions(options, "decompress");
    const settings = { dictionary, multipleMembers, maxOutputLength, finishFlush };
    const decompressors = {
      gzip: () => new Gunzip(settings),
      deflate: () => new Inflate(settings),
      "deflate-raw": () => new InflateRaw(settings),
      "deflate64-raw": () => new InflateRaw({ ...settings, deflate64: true }),
    };
    const codec = choose<() => Codec>(decompressors, format)();
    ({ readable: this.readable, writable: this.writable } = new StreamPair(codec));
  }
}

function choose<Choice>(choices: Record<string, Choice>, format: string): Choice {
  if (Object.hasOwn(choices, format)) return choices[format]!;
  throw new TypeError(`format must be one of ${Object.keys(choices).join(", ")}, not ${String(format)}`);
}
