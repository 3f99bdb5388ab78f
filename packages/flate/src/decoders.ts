// Zstandard, xz, LZMA and bzip2, with the interface of `Gunzip`. The decoders are our own, because the libraries either
// start asynchronously, need the whole input and output at once, or can be kept busy by a few bytes.
import { decodeBzip2 } from "./decoders/bzip2.ts";
import { decodeLzma } from "./decoders/lzma.ts";
import { decodeXz } from "./decoders/xz.ts";
import { decodeZstd } from "./decoders/zstd.ts";
import { GeneratorDecoder } from "./inflate/Decoder.ts";
import { Decompressor } from "./inflate/Decompressor.ts";

/** Options for reading Zstandard, xz and bzip2 data. */
export interface DecoderOptions {
  /**
   * `false` is for data in a container that has its own size and checksum, such as ZIP. It skips the checksum of the
   * contents, and lets any bytes follow the last xz or bzip2 stream. The default is `true`.
   */
  verify?: boolean;
}

/** Decompresses Zstandard data (RFC 8878) piece by piece, all frames as one. Dictionaries are not supported. */
export class Unzstd extends Decompressor {
  constructor({ verify = true }: DecoderOptions = {}) {
    super(new GeneratorDecoder((input) => decodeZstd(input, verify)));
  }
}

/** Decompresses `.xz` data piece by piece, all streams as one. It knows the BCJ and delta filters. */
export class Unxz extends Decompressor {
  constructor({ verify = true }: DecoderOptions = {}) {
    super(new GeneratorDecoder((input) => decodeXz(input, verify)));
  }
}

/** Decompresses `.lzma` data piece by piece. The format has no checksum, and bytes after its end are ignored. */
export class Unlzma extends Decompressor {
  constructor() {
    super(new GeneratorDecoder(decodeLzma));
  }
}

/** Decompresses bzip2 data piece by piece, all streams as one. */
export class Bunzip2 extends Decompressor {
  constructor({ verify = true }: DecoderOptions = {}) {
    super(new GeneratorDecoder((input) => decodeBzip2(input, verify)));
  }
}
