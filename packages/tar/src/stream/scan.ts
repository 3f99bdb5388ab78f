// Reads a tarball in one pass. A small entry costs one object and a view: its header is parsed and its contents are
// handed over where they lie in the decompressor's output.
import { type ByteStreamInput, NO_BYTES, PAUSE, runPromise, runSync, type Task } from "@portafs/io";
import type { TarOptions } from "../options.ts";
import type { NextStored } from "../read/contents.ts";
import { Parser } from "../read/Parser.ts";
import { ReadContext } from "../read/ReadContext.ts";
import type { TarHeader } from "../read/TarHeader.ts";
import { openChunks, openInput, type RawChunks } from "./chunks.ts";
import type { StreamInput } from "./StreamInput.ts";
import { type EntryStream, TarStreamEntry } from "./TarStreamEntry.ts";

/** Bytes, a web stream, a Node stream, or any other iterable of bytes. */
export type TarStreamInput = Uint8Array | ArrayBuffer | ByteStreamInput;

/** Contents up to this length come with their entry. */
const MAX_DATA = 1 << 20;
const ENTRIES_PER_PAUSE = 64;

/**
 * Calls `visit` for each entry, and waits if it returns a promise. This is the fastest way through a tarball. It resolves
 * once the input has been read to its end and all checksums are verified. After a failure the input is cancelled.
 */
export async function scanTar(
  input: TarStreamInput,
  visit: (entry: TarStreamEntry) => unknown,
  options: TarOptions = {},
): Promise<void> {
  const reader = new StreamReader(input, options, true);
  try {
    await runPromise(reader.scan(visit), options.signal);
  } finally {
    reader.close();
  }
}

/** As `scanTar`, on this thread alone. `visit` must be done with an entry when it returns. */
export function scanTarSync(
  input: Uint8Array | ArrayBuffer | Iterable<Uint8Array>,
  visit: (entry: TarStreamEntry) => void,
  options: TarOptions = {},
): void {
  const reader = new StreamReader(input, options, false);
  try {
    runSync(reader.scan(visit));
  } finally {
    reader.close();
  }
}

/** Gives the entries as they arrive. The loop ends once all checksums are verified. Leaving it cancels the input. */
export async function* streamTar(
  input: TarStreamInput,
  options: TarOptions = {},
): AsyncGenerator<TarStreamEntry, void, void> {
  const reader = new StreamReader(input, options, true);
  try {
    const next = () => runPromise(reader.next(), options.signal);
    for (let entry = await next(); entry; entry = await next()) yield entry;
  } finally {
    reader.close();
  }
}

class StreamReader implements EntryStream {
  readonly context: ReadContext;
  private readonly raw: RawChunks;
  private readonly signal: AbortSignal | undefined;
  private readonly isAsync: boolean;
  private opened: { input: StreamInput; parser: Parser } | undefined;
  /** The entry whose stored bytes are next in the input. */
  private current: TarHeader | undefined;
  private isClaimed = false;
  /** Whether a read of contents is waiting for input, or failed or was abandoned while it did. */
  private isReading = false;
  /** What such a read threw. The stream fails with it too, even if the caller caught it. */
  private failure: unknown;

  constructor(input: unknown, options: TarOptions, isAsync: boolean) {
    this.context = new ReadContext(options);
    this.signal = options.signal;
    this.isAsync = isAsync;
    this.raw = openChunks(input, this.context, isAsync, options.signal);
  }

  *scan(visit: (entry: TarStreamEntry) => unknown): Task<void> {
    for (let entry = yield* this.next(); entry; entry = yield* this.next()) {
      const result = this.visitAllAtHand(entry, visit);
      if (result === undefined) continue;
      const sync = () => {
        throw this.context.error("TAR_INVALID_ARGUMENT", "scanTarSync cannot wait for a promise; use scanTar");
      };
      yield { sync, promise: async () => result };
    }
  }

  /** Visits an entry and the plain files after it, with no task for each. It stops at a visit that must be waited for. */
  private visitAllAtHand(first: TarStreamEntry, visit: (entry: TarStreamEntry) => unknown) {
    const { input, parser } = this.opened!;
    for (let entry = first, count = 1; ; count++) {
      const result = visit(entry) as PromiseLike<unknown> | undefined;
      if (typeof result?.then === "function") return result;
      const mayGoOn = count < ENTRIES_PER_PAUSE && !this.isReading && !this.signal?.aborted;
      const fields = mayGoOn ? parser.nextAtHand(MAX_DATA) : undefined;
      if (fields === undefined) return undefined;
      entry = new TarStreamEntry(fields, fields.size === 0 ? NO_BYTES : input.take(fields.size), this);
      this.current = entry;
    }
  }

  *next(): Task<TarStreamEntry | undefined> {
    this.assertIdle();
    this.current = undefined;
    yield PAUSE;
    this.signal?.throwIfAborted();
    const { input, parser } = this.opened ?? (yield* this.open());
    const fields = yield* parser.next();
    if (fields === undefined) {
      // A decoder stops at padding or junk, but the caller may be hashing all of the input.
      while (yield* this.raw.next());
      return undefined;
    }
    const { size } = fields;
    const isWhole = size <= MAX_DATA && fields.extras?.sparse === undefined;
    if (isWhole && input.available < size && !(yield* input.want(size))) throw parser.truncated();
    const entry = new TarStreamEntry(fields, !isWhole ? undefined : size === 0 ? NO_BYTES : input.take(size), this);
    this.current = entry;
    this.isClaimed = false;
    return entry;
  }

  claim(entry: TarHeader): NextStored {
    this.assertCurrent(entry);
    if (this.isClaimed) throw this.context.error("TAR_CLOSED", "its contents can be read only once");
    this.isClaimed = true;
    return (length) => this.readStored(entry, length);
  }

  close(): void {
    this.current = undefined;
    this.raw.close();
  }

  private *open(): Task<{ input: StreamInput; parser: Parser }> {
    const input = yield* openInput(this.raw, this.context, this.isAsync, this.signal);
    this.opened = { input, parser: new Parser(input, this.context, true) };
    return this.opened;
  }

  private *readStored(entry: TarHeader, length: number): Task<Uint8Array> {
    this.assertCurrent(entry);
    this.assertIdle();
    const { input, parser } = this.opened!;
    this.isReading = true;
    try {
      if (!(yield* input.want(1))) throw parser.truncated();
    } catch (error) {
      this.failure = error;
      throw error;
    }
    this.isReading = false;
    return input.take(Math.min(length, input.available));
  }

  private assertCurrent(entry: TarHeader): void {
    if (entry !== this.current)
      throw this.context.error("TAR_CLOSED", "the stream has moved past it", entry.storedName);
  }

  private assertIdle(): void {
    if (!this.isReading) return;
    throw (
      this.failure ?? this.context.error("TAR_INVALID_ARGUMENT", "the stream cannot move on while it is being read")
    );
  }
}
