import { createFramedDecoder } from "../formats/framed-decoder.ts";
import type { GzipHeader } from "../formats/gzip.ts";
import { refuseZlibOptions } from "../platform/zlib-options.ts";
import type { Decoder, RestartPoint } from "./Decoder.ts";
import { Decompressor } from "./Decompressor.ts";
import { createDecoder } from "./decompress.ts";
import type { GunzipOptions, InflateOptions, InflateRawOptions, RestartOptions } from "./options.ts";

/** Decompresses raw deflate data (RFC 1951) or Deflate64 piece by piece. */
export class InflateRaw extends Decompressor {
  constructor(options: InflateRawOptions = {}) {
    super(createDecoder("raw", options), options);
  }
}

/** Decompresses zlib data (RFC 1950) piece by piece. */
export class Inflate extends Decompressor {
  constructor(options: InflateOptions = {}) {
    super(createDecoder("zlib", options), options);
  }
}

/** Decompresses gzip data (RFC 1952) piece by piece. Another member may always follow, so `finished` waits for `end`. */
export class Gunzip extends Decompressor {
  readonly #decoder: Decoder;

  constructor(options: GunzipOptions & RestartOptions = {}) {
    refuseZlibOptions(options, "decompress");
    const { multipleMembers, from } = options;
    const decoder = createFramedDecoder("gzip", undefined, multipleMembers ?? true, from);
    super(decoder, options);
    this.#decoder = decoder;
  }

  /** The header of the member being read, once `read` has got past it. */
  get header(): GzipHeader | undefined {
    return this.#decoder.header;
  }

  /**
   * The place just after the output that was read, for the `from` option. There is none between members, or without
   * WebAssembly.
   */
  restartPoint(): RestartPoint | undefined {
    return this.#decoder.restartPoint?.();
  }
}

/** Decompresses gzip or zlib data, whichever it is, piece by piece. */
export class Unzip extends Decompressor {
  constructor(options: GunzipOptions & InflateOptions = {}) {
    super(createDecoder("gzip-or-zlib", options), options);
  }
}
