import { type Decompressor, FlateError, InflateRaw } from "@portafs/flate";
import { Bunzip2, Unlzma, Unxz, Unzstd } from "@portafs/flate/decoders";
import { ByteQueue } from "@portafs/io";
import { ZipError, type ZipSubject } from "../errors.ts";
import { Method } from "../format/fields.ts";

/** APPNOTE 4.4.5: the methods that are met now and then, and that we do not read. */
const OTHER_METHODS: Record<number, string> = {
  1: "Shrink",
  2: "Reduce",
  3: "Reduce",
  4: "Reduce",
  5: "Reduce",
  6: "Implode",
  94: "MP3",
  96: "JPEG",
  97: "WavPack",
  98: "PPMd",
};

/** The entry's own size and CRC cover the same bytes as a stream's checksum. */
const UNVERIFIED = { verify: false };

/**
 * Decompresses one entry. `write` gets each chunk of its data, decrypted, and then `end` is called. Both give pieces of
 * the contents, which must not change afterwards. A generator does its work as pieces are taken, so a reader that stops
 * at the declared size stops the decoder. Damaged data throws.
 */
export interface ZipDecoder {
  write(chunk: Uint8Array): Iterable<Uint8Array>;
  end(): Iterable<Uint8Array>;
}

/** What a decoder is told of its entry. In a forward-only stream, `size` may not be known. */
export interface ZipDecoderInput {
  readonly method: number;
  /** The general purpose bit flags, in which some methods keep their parameters. */
  readonly flags: number;
  readonly size: number | undefined;
}

/** By method number, a function that makes a new decoder for each read. */
export type ZipDecoders = Readonly<Record<number, ((entry: ZipDecoderInput) => ZipDecoder) | undefined>>;

/** The decoder of an entry's compression method: the caller's if there is one, or else our own. */
export function createMethodDecoder(
  { method, flags, size, subject }: ZipDecoderInput & { subject: ZipSubject },
  decoders?: ZipDecoders,
): ZipDecoder {
  const supplied = decoders?.[method];
  if (supplied) return supplied({ method, flags, size });
  switch (method) {
    case Method.stored:
      return { write: (chunk) => [chunk], end: () => [] };
    case Method.deflate:
    case Method.deflate64:
      return decoderOf(new InflateRaw({ deflate64: method === Method.deflate64 }));
    case Method.bzip2:
      return decoderOf(new Bunzip2(UNVERIFIED));
    case Method.lzma:
      return createLzmaDecoder(size);
    case Method.xz:
      return decoderOf(new Unxz(UNVERIFIED));
    case Method.zstd:
    case Method.oldZstd:
      return decoderOf(new Unzstd(UNVERIFIED));
    default: {
      const name = method in OTHER_METHODS ? ` (${OTHER_METHODS[method]})` : "";
      throw new ZipError("ZIP_UNSUPPORTED", `compression method ${method}${name} is not supported`, subject);
    }
  }
}

function decoderOf(decompressor: Decompressor): ZipDecoder {
  function* drain() {
    for (let piece = decompressor.read(); piece !== null; piece = decompressor.read()) yield piece;
  }
  return {
    write(chunk) {
      decompressor.push(chunk);
      return drain();
    },
    end() {
      decompressor.end();
      return drain();
    },
  };
}

const LZMA_PREFIX_LENGTH = 4;
const LZMA_PROPERTIES_LENGTH = 5;

/**
 * APPNOTE 5.8.8: the data starts with the writer's version, the length of the properties, and the properties. The
 * .lzma format starts with the properties and the size, so this turns the one header into the other.
 */
function createLzmaDecoder(size: number | undefined): ZipDecoder {
  const lzma = new Unlzma();
  const decoder = decoderOf(lzma);
  const input = new ByteQueue();
  return {
    write(chunk) {
      if (input.consumed > 0) return decoder.write(chunk);
      input.push(chunk);
      const header = input.take(LZMA_PREFIX_LENGTH + LZMA_PROPERTIES_LENGTH);
      if (header === undefined) return [];
      if (header[2] !== LZMA_PROPERTIES_LENGTH || header[3] !== 0) {
        throw new FlateError("ERR_FLATE_HEADER", "the LZMA header is invalid");
      }
      const sizeField = new DataView(new ArrayBuffer(8));
      sizeField.setBigInt64(0, BigInt(size ?? -1), true);
      lzma.push(header.subarray(LZMA_PREFIX_LENGTH));
      lzma.push(sizeField);
      return decoder.write(input.take(input.length)!);
    },
    end: decoder.end,
  };
}
