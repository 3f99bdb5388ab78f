import { InflateRaw } from "@portafs/flate";
import type { EntryFacts } from "../contents/decoder.ts";
import { ZipError } from "../errors.ts";
import { Method } from "../format/fields.ts";
import { createBzip2Decoder } from "./bzip2.ts";
import { createLzmaDecoder, createXzDecoder } from "./lzma.ts";
import type { MethodDecoder } from "./MethodDecoder.ts";
import { createZstdDecoder } from "./zstd.ts";

/** APPNOTE 4.4.5: the methods that are met now and then, and that we do not read. */
const OTHER_METHODS: Record<number, string> = {
  1: "Shrink",
  6: "Implode",
  94: "MP3",
  96: "JPEG",
  97: "WavPack",
  98: "PPMd",
};

export function createMethodDecoder({ method, size, subject }: EntryFacts): MethodDecoder {
  switch (method) {
    case Method.stored:
      return { write: (chunk) => [chunk], end: () => [] };
    case Method.deflate:
    case Method.deflate64:
      return inflater(method === Method.deflate64);
    case Method.bzip2:
      return createBzip2Decoder(size);
    case Method.lzma:
      return createLzmaDecoder(size);
    case Method.xz:
      return createXzDecoder();
    case Method.zstd:
    case Method.oldZstd:
      return createZstdDecoder();
    default: {
      const name = method in OTHER_METHODS ? ` (${OTHER_METHODS[method]})` : "";
      throw new ZipError("ZIP_UNSUPPORTED", `compression method ${method}${name} is not supported`, subject);
    }
  }
}

function inflater(deflate64: boolean): MethodDecoder {
  const inflate = new InflateRaw({ deflate64 });
  function* drain() {
    for (let piece = inflate.read(); piece !== null; piece = inflate.read()) yield piece;
  }
  return {
    write(chunk) {
      inflate.push(chunk);
      return drain();
    },
    end() {
      inflate.end();
      return drain();
    },
  };
}
