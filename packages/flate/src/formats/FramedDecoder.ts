import { checkChecksum, FlateError } from "../FlateError.ts";
import type { DecodedFormat, Decoder, RawDecoder } from "../inflate/Decoder.ts";
import { createRawDecoder } from "../inflate/decompress.ts";
import { NO_BYTES } from "../platform/bytes.ts";
import type { InputQueue } from "../platform/InputQueue.ts";
import { bigEndian, littleEndian, readBytes } from "./fields.ts";
import { GZIP_MAGIC, type GzipHeader, readGzipMemberHeader } from "./gzip-header.ts";
import { readZlibHeader } from "./zlib-header.ts";

/** Yields output, or `null` to wait for input. */
type Decoding<Result = void> = Generator<Uint8Array | null, Result, void>;

/** Reads the zlib and gzip framing around raw deflate data. */
export class FramedDecoder implements Decoder {
  finished = false;
  header: GzipHeader | undefined;
  private readonly format: DecodedFormat;
  private readonly dictionary: Uint8Array | undefined;
  private readonly multipleMembers: boolean;
  private decoding: Decoding | undefined;
  private isAllInput = false;

  constructor(format: DecodedFormat, dictionary: Uint8Array | undefined, multipleMembers: boolean) {
    this.format = format;
    this.dictionary = dictionary;
    this.multipleMembers = multipleMembers;
  }

  decode(input: InputQueue, isAllInput: boolean): Uint8Array | null {
    this.isAllInput = isAllInput;
    this.decoding ??= this.stream(input);
    return this.decoding.next().value ?? null;
  }

  private *stream(input: InputQueue): Decoding {
    while (input.length === 0) yield null;
    // No zlib header starts with gzip's first byte, which would name the reserved method 15.
    if (this.format === "gzip" || (this.format === "gzip-or-zlib" && input.front()[0] === GZIP_MAGIC[0])) {
      do yield* this.gzipMember(input);
      while (this.multipleMembers && (yield* this.hasAnotherMember(input)));
    } else {
      const raw = createRawDecoder("adler32", yield* readZlibHeader(input, this.dictionary));
      yield* this.body(raw, input);
      checkChecksum("Adler-32", raw.checksum, bigEndian(yield* readBytes(input, 4)));
    }
    this.finished = true;
  }

  private *gzipMember(input: InputQueue): Decoding {
    this.header = yield* readGzipMemberHeader(input);
    const raw = createRawDecoder("crc32");
    const size = yield* this.body(raw, input);
    const trailer = yield* readBytes(input, 8);
    checkChecksum("CRC-32", raw.checksum, littleEndian(trailer, 0, 4));
    const expected = littleEndian(trailer, 4, 4);
    if (size % 2 ** 32 !== expected) {
      throw new FlateError("ERR_FLATE_SIZE", `a gzip member has ${size} bytes, not the ${expected} it declares`);
    }
    // A long row of empty members must not be one long step.
    if (size === 0) yield NO_BYTES;
  }

  /** Tapes and tar pad with zeros, so a zero ends the stream, as it does in `node:zlib`. */
  private *hasAnotherMember(input: InputQueue): Decoding<boolean> {
    while (input.length === 0 && !this.isAllInput) yield null;
    return input.length > 0 && input.front()[0] !== 0;
  }

  private *body(raw: RawDecoder, input: InputQueue): Decoding<number> {
    let size = 0;
    while (!raw.finished) {
      const piece = raw.decode(input, this.isAllInput);
      size += piece?.length ?? 0;
      if (piece || !raw.finished) yield piece;
    }
    return size;
  }
}
