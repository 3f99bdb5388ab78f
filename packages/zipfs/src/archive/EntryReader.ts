// Reads at any position of an entry, for one descriptor, in bounded memory.
import { crc32 } from "@portafs/flate";
import type { FileReader } from "@portafs/fslib/backend";
import { either, runPromise, runSync, type Task } from "@portafs/io";
import { type ZipEntry, ZipError } from "@portafs/zip";

/** An encoded entry up to this size is decoded, and so checked, whole before any of it is given out. */
const SMALL = 1024 * 1024;
/** Going back means decoding from the start again, so after the first time an entry up to this size is kept whole. */
const KEPT_FOR_SEEKING = 64 * 1024 * 1024;
/** All of a stored entry up to this size is read as `readFile` does it: with its header, and sharing the read-ahead. */
const READ_AHEAD_SIZE = 64 * 1024;

interface Reader {
  /** `target` ends at or before the end of the entry. */
  fill(target: Uint8Array, position: number): Task<void>;
}

function readWhole(entry: ZipEntry): Task<Uint8Array> {
  return either<Uint8Array>(
    () => entry.bytesSync(),
    () => entry.bytes(),
  );
}

/** Reads only what is asked for. A reader that goes through from the start has the CRC checked by its last read. */
class StoredReader implements Reader {
  private readonly entry: ZipEntry;
  private checked = 0;
  private crc = 0;

  constructor(entry: ZipEntry) {
    this.entry = entry;
  }

  *fill(target: Uint8Array, position: number): Task<void> {
    const { entry } = this;
    if (target.length === entry.size && entry.size <= READ_AHEAD_SIZE) return target.set(yield* readWhole(entry));
    yield* either(
      () => entry.readRangeSync(target, position),
      () => entry.readRange(target, position),
    );
    const end = position + target.length;
    if (position <= this.checked && end > this.checked) {
      this.crc = crc32(target.subarray(this.checked - position), this.crc);
      this.checked = end;
    }
    if (this.checked === entry.size && this.crc !== entry.crc32) {
      const subject = { archive: entry.archive.name, entry: entry.name };
      throw new ZipError("ZIP_BAD_CRC", "its contents do not match its CRC-32, so the archive is damaged", subject);
    }
  }
}

class DecodingReader implements Reader {
  private readonly entry: ZipEntry;
  private chunks: Iterator<Uint8Array, void> | AsyncIterator<Uint8Array, void> | undefined;
  private chunk: Uint8Array = new Uint8Array(0);
  private chunkStart = 0;

  constructor(entry: ZipEntry) {
    this.entry = entry;
  }

  *fill(target: Uint8Array, position: number): Task<void> {
    const { entry } = this;
    const goesBack = position < this.chunkStart;
    if (this.chunk.length < entry.size && entry.size <= (goesBack ? KEPT_FOR_SEEKING : SMALL)) {
      this.restart();
      this.chunk = yield* readWhole(entry);
    } else if (goesBack) {
      this.restart();
    }

    for (let done = 0; done < target.length; ) {
      const offset = position + done - this.chunkStart;
      if (offset >= this.chunk.length) {
        yield* this.advance();
      } else {
        const piece = this.chunk.subarray(offset, offset + target.length - done);
        target.set(piece, done);
        done += piece.length;
      }
    }
  }

  private restart(): void {
    this.chunks = undefined;
    this.chunk = new Uint8Array(0);
    this.chunkStart = 0;
  }

  private *advance(): Task<void> {
    try {
      const next = yield* either(
        () => {
          this.chunks ??= this.entry.chunksSync();
          return this.chunks.next() as IteratorResult<Uint8Array, void>;
        },
        async () => {
          this.chunks ??= this.entry.chunks();
          return this.chunks.next();
        },
      );
      // An entry that is shorter than it says throws in place of ending.
      this.chunkStart += this.chunk.length;
      this.chunk = next.value as Uint8Array;
    } catch (error) {
      this.restart();
      throw error;
    }
  }
}

/** Takes ranges, until reads prove to run on from the start. Those get the growing requests of a whole reading. */
class RemoteStoredReader implements Reader {
  private readonly ranges: Reader;
  private readonly onward: Reader;
  private reached = 0;

  constructor(entry: ZipEntry, ranges: Reader) {
    this.ranges = ranges;
    this.onward = new DecodingReader(entry);
  }

  *fill(target: Uint8Array, position: number): Task<void> {
    const runsOn = position === this.reached;
    yield* (runsOn && position > 0 ? this.onward : this.ranges).fill(target, position);
    if (runsOn) this.reached += target.length;
  }
}

/** Reads one entry for one descriptor. */
export class EntryReader implements FileReader {
  private readonly entry: ZipEntry;
  /** A decoder that is waiting for data cannot be borrowed by a synchronous read, so each form has its own. */
  private readers: { sync: Reader; promise: Reader } | undefined = undefined;

  constructor(entry: ZipEntry) {
    this.entry = entry;
  }

  readAllSync(): Uint8Array {
    return this.entry.bytesSync();
  }

  readAllPromise(): Promise<Uint8Array> {
    return this.entry.bytes();
  }

  readSync(target: Uint8Array, position: number): number {
    this.readers ??= this.createReaders();
    runSync(this.readers.sync.fill(target, position));
    return target.length;
  }

  async readPromise(target: Uint8Array, position: number): Promise<number> {
    this.readers ??= this.createReaders();
    await runPromise(this.readers.promise.fill(target, position));
    return target.length;
  }

  private createReaders(): { sync: Reader; promise: Reader } {
    const { entry } = this;
    if (!entry.isSeekable) return { sync: new DecodingReader(entry), promise: new DecodingReader(entry) };
    const stored = new StoredReader(entry);
    return { sync: stored, promise: entry.archive.isRemote ? new RemoteStoredReader(entry, stored) : stored };
  }
}
