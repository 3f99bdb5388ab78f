import {
  asBuffer,
  type Bytes,
  concatenate,
  decodeUtf8,
  iterateAsync,
  iterateSync,
  runPromise,
  runSync,
  type Task,
} from "@portafs/io";
import type { TarChunkOptions, TarReadOptions } from "../options.ts";
import { checkWhole, contentChunks, expand, type NextStored, storedSize } from "../read/contents.ts";
import type { ReadContext } from "../read/ReadContext.ts";
import { type HeaderFields, TarHeader } from "../read/TarHeader.ts";

/** What an entry needs of its stream. */
export interface EntryStream {
  readonly context: ReadContext;
  /** Gives the reader of the entry's stored bytes, once. */
  claim(entry: TarHeader): NextStored;
}

/**
 * An entry of a forward-only stream. Unless it has `data`, its contents can be read once, and only until the stream moves
 * on. A compression's checksum comes last, so contents are proven only when the whole stream has been read.
 */
export class TarStreamEntry extends TarHeader {
  /**
   * All the contents, unless they are sparse or longer than 1 MiB. This is a view of the stream's own memory, which stays
   * valid, but keeps up to a few megabytes alive. Whatever is not a file has none, and gives an empty array.
   */
  readonly data: Uint8Array | undefined;
  readonly #stream: EntryStream;

  /** @internal */
  constructor(fields: HeaderFields, data: Uint8Array | undefined, stream: EntryStream) {
    super(fields);
    this.data = data;
    this.#stream = stream;
  }

  /** A copy of all the contents. */
  async bytes({ signal }: TarReadOptions = {}): Promise<Bytes> {
    return runPromise(this.#whole(), signal);
  }

  /** As `bytes`, within `scanTarSync`. */
  bytesSync(): Bytes {
    return runSync(this.#whole());
  }

  /** The contents as UTF-8 text. */
  async text(options?: TarReadOptions): Promise<string> {
    return decodeUtf8(await this.bytes(options));
  }

  /** The contents in chunks, which are the caller's to keep. */
  chunks({ holes, signal }: TarChunkOptions = {}): AsyncGenerator<Uint8Array, void, void> {
    return iterateAsync(contentChunks(this, this.storedReader(), holes), signal);
  }

  /** As `chunks`, within `scanTarSync`. */
  chunksSync({ holes }: Pick<TarChunkOptions, "holes"> = {}): Generator<Uint8Array, void, void> {
    return iterateSync(contentChunks(this, this.storedReader(), holes));
  }

  /** @internal */
  storedReader(): NextStored {
    const { data } = this;
    if (data === undefined) return this.#stream.claim(this);
    // biome-ignore lint/correctness/useYield: the bytes are at hand, so this task has no step.
    return function* () {
      return data;
    };
  }

  /** Memory is taken as the bytes arrive, so a size that is merely declared reserves none. */
  *#whole(): Task<Bytes> {
    checkWhole(this, this.#stream.context);
    const next = this.storedReader();
    const chunks: Uint8Array[] = [];
    for (let left = storedSize(this); left > 0; left -= chunks.at(-1)!.length) chunks.push(yield* next(left));
    return asBuffer(expand(this, concatenate(chunks)));
  }
}
