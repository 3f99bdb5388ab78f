// Random access to compressed data. A read is served from the page cache, or by the decoder that is nearest before it:
// one that an earlier read left there, or a new one from a restart point or the start.
//
// The first pass verifies the stream's checksum, which a later read of a part cannot. So that pass also notes a CRC for
// each block of input. The same input gives the same output, and other input is refused before it is decoded.
import { crc32, type Decompressor, Gunzip, type RestartPoint } from "@portafs/flate";
import { abortable, allocate, PAUSE, plain, runPromise, type Task } from "@portafs/io";
import type { TarError } from "../errors.ts";
import { createDecompressor, type TarCompression, throwUnlessJunk } from "../read/compression.ts";
import type { ReadContext } from "../read/ReadContext.ts";
import { PAGE_LENGTH, PageCache, type PageTable } from "./PageCache.ts";
import { RestartPoints } from "./RestartPoints.ts";
import type { SourceVolume, Volume } from "./Volume.ts";

const INPUT_BLOCK = 256 << 10;
/** A miss costs gzip a few milliseconds. It costs the others a pass from the start, so they are given more. */
const GZIP_CACHE_SIZE = 8 << 20;
const OTHER_CACHE_SIZE = 128 << 20;
/** So many readers can take turns at different places. Other decoders than gzip's may hold many megabytes each. */
const GZIP_CURSORS = 4;
const OTHER_CURSORS = 2;

let caches: { gzip: PageCache; other: PageCache } | undefined;

/** A decoder, and the place that it has reached. */
interface Cursor {
  readonly decompressor: Decompressor;
  readonly input: Uint8Array;
  inputOffset: number;
  outputOffset: number;
  /** The start of the first page that it fills in whole. */
  readonly firstPageStart: number;
  page: Uint8Array | undefined;
}

/** The uncompressed bytes of a compressed tarball. */
export class CompressedVolume implements Volume {
  readonly compression: TarCompression;
  junk: TarError | undefined;
  private readonly source: SourceVolume;
  private readonly context: ReadContext;
  private readonly cache: PageCache;
  private readonly pages: PageTable = new Map();
  private readonly points = new RestartPoints();
  private readonly inputCrcs: number[] = [];
  /** The cursors that no read is using, from the least recently used to the most. */
  private cursors: Cursor[] = [];
  /** Infinite until the first pass has ended. */
  private length = Infinity;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(source: SourceVolume, compression: TarCompression, context: ReadContext) {
    this.source = source;
    this.compression = compression;
    this.context = context;
    caches ??= { gzip: new PageCache(GZIP_CACHE_SIZE), other: new PageCache(OTHER_CACHE_SIZE) };
    this.cache = compression === "gzip" ? caches.gzip : caches.other;
  }

  *read(target: Uint8Array, position: number, entry?: string): Task<number> {
    let done = 0;
    while (done < target.length && position + done < this.length) {
      const number = Math.floor((position + done) / PAGE_LENGTH);
      const page = this.cache.get(this.pages, number);
      if (page === undefined) {
        yield* this.decodePage(number * PAGE_LENGTH, entry);
        continue;
      }
      const start = position + done - number * PAGE_LENGTH;
      const part = page.subarray(start, start + Math.min(target.length - done, this.length - position - done));
      target.set(part, done);
      done += part.length;
    }
    return done;
  }

  *reaches(length: number): Task<boolean> {
    return (yield* this.read(new Uint8Array(1), length - 1)) === 1;
  }

  *finish(onProgress: (position: number) => void): Task<void> {
    while (this.length === Infinity) {
      const reached = this.cursors.at(-1)?.outputOffset ?? 0;
      onProgress(reached);
      yield* this.decodePage(reached - (reached % PAGE_LENGTH));
    }
    onProgress(this.length);
  }

  /** Reads wait for each other, so that a crowd of them shares one decoder and does not start one each. */
  run<Result>(task: Task<Result>, signal: AbortSignal | undefined): Promise<Result> {
    const turn = this.queue;
    const result = abortable(turn, signal).then(() => runPromise(task, signal));
    this.queue = Promise.allSettled([turn, result]).then(() => {});
    return result;
  }

  close(): void {
    this.cache.clear(this.pages);
    this.points.clear();
    this.cursors = [];
    this.source.close();
  }

  /** Decodes until the page at `start` is in the cache, or the data ends. A cursor that fails is not put back. */
  private *decodePage(start: number, entry?: string): Task<void> {
    const cursor = this.takeCursor(start);
    while (cursor.outputOffset < start + PAGE_LENGTH) {
      yield PAUSE;
      this.source.assertOpen(entry);
      if (!(yield* this.advance(cursor, entry))) {
        this.length = cursor.outputOffset;
        if (this.length % PAGE_LENGTH > 0) this.storePage(cursor);
        return;
      }
    }
    this.cursors.push(cursor);
  }

  private takeCursor(start: number): Cursor {
    const point = this.points.before(start);
    let best: Cursor | undefined;
    for (const cursor of this.cursors) {
      const isBefore = cursor.firstPageStart <= start && cursor.outputOffset < start + PAGE_LENGTH;
      if (isBefore && cursor.outputOffset >= ((best ?? point)?.outputOffset ?? 0)) best = cursor;
    }
    if (best) this.cursors.splice(this.cursors.indexOf(best), 1);
    return best ?? this.createCursor(point);
  }

  private createCursor(from: RestartPoint | undefined): Cursor {
    const outputOffset = from?.outputOffset ?? 0;
    // The oldest cursor makes way, and hands on its memory.
    const isCrowded = this.cursors.length >= (this.compression === "gzip" ? GZIP_CURSORS : OTHER_CURSORS);
    const oldest = isCrowded ? this.cursors.shift() : undefined;
    return {
      decompressor: from ? new Gunzip({ from }) : createDecompressor(this.compression),
      input: oldest?.input ?? allocate(Math.min(INPUT_BLOCK, this.source.size)),
      inputOffset: from?.inputOffset ?? 0,
      outputOffset,
      firstPageStart: Math.ceil(outputOffset / PAGE_LENGTH) * PAGE_LENGTH,
      page: oldest?.page,
    };
  }

  /** Decodes one piece, or gives the decoder more input. Returns false at the end of the data. */
  private *advance(cursor: Cursor, entry: string | undefined): Task<boolean> {
    const { decompressor } = cursor;
    if (cursor.outputOffset === this.length) return false;
    try {
      const piece = decompressor.readView();
      if (piece !== null) {
        this.append(cursor, piece);
        if (decompressor instanceof Gunzip) this.points.offer(decompressor, cursor.outputOffset);
      } else if (decompressor.finished) return false;
      else if (cursor.inputOffset === this.source.size) decompressor.end();
      else decompressor.push(yield* this.readInput(cursor, entry));
      return true;
    } catch (error) {
      this.junk = throwUnlessJunk(error, this.compression, cursor.outputOffset > 0, this.context);
      return false;
    }
  }

  private *readInput(cursor: Cursor, entry: string | undefined): Task<Uint8Array> {
    const number = Math.floor(cursor.inputOffset / INPUT_BLOCK);
    const start = number * INPUT_BLOCK;
    const block = cursor.input.subarray(0, yield* this.source.read(cursor.input, start, entry));
    const crc = crc32(block);
    this.inputCrcs[number] ??= crc;
    if (this.inputCrcs[number] !== crc) {
      throw this.context.error("TAR_SOURCE_CHANGED", "it has changed since it was opened", entry);
    }
    const fresh = block.subarray(cursor.inputOffset - start);
    cursor.inputOffset += fresh.length;
    return fresh;
  }

  private append(cursor: Cursor, piece: Uint8Array): void {
    for (let done = 0; done < piece.length; ) {
      const offset = cursor.outputOffset % PAGE_LENGTH;
      const part = piece.subarray(done, done + PAGE_LENGTH - offset);
      cursor.page ??= plain(allocate(PAGE_LENGTH));
      cursor.page.set(part, offset);
      done += part.length;
      cursor.outputOffset += part.length;
      if (offset + part.length === PAGE_LENGTH) this.storePage(cursor);
    }
  }

  /** Stores the page that holds the cursor's last byte, unless the cursor started within it. */
  private storePage(cursor: Cursor): void {
    if (cursor.outputOffset <= cursor.firstPageStart) return;
    cursor.page = this.cache.put(this.pages, Math.floor((cursor.outputOffset - 1) / PAGE_LENGTH), cursor.page!);
  }
}
