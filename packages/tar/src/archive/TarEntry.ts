import { allocate, asBuffer, type Bytes, decodeUtf8, iterateAsync, iterateSync, runSync, type Task } from "@portafs/io";
import type { TarChunkOptions, TarReadOptions } from "../options.ts";
import { CHUNK_LENGTH, checkWhole, contentChunks, expand, type NextStored, storedSize } from "../read/contents.ts";
import type { ReadContext } from "../read/ReadContext.ts";
import { type HeaderFields, TarHeader } from "../read/TarHeader.ts";
import type { Volume } from "./Volume.ts";

/** What the entries of one archive share. */
export interface EntryOwner {
  readonly volume: Volume;
  readonly context: ReadContext;
  assertOpen(entry: string): void;
}

/** An entry of an open tarball. A hard link has the size and contents of its `original`; only files have any. */
export class TarEntry extends TarHeader {
  /** For a hard link, the earlier entry that it is another name of. That is never a hard link or a directory. */
  readonly original: TarEntry | undefined;
  readonly #owner: EntryOwner;
  readonly #dataStart: number;
  /** For a sparse file, how many stored bytes come before each extent. */
  #extentStarts: number[] | undefined;

  /** @internal */
  constructor(fields: HeaderFields, dataStart: number, original: TarEntry | undefined, owner: EntryOwner) {
    super(fields, (original ?? fields).size);
    this.original = original;
    this.#owner = owner;
    this.#dataStart = dataStart;
  }

  /** Fills `target` with the contents from `position` on, as far as they go, and gives the count. */
  readSync(target: Uint8Array, position: number): number {
    return runSync(this.#file().#read(target, position));
  }

  /** As `readSync`. */
  async read(target: Uint8Array, position: number, { signal }: TarReadOptions = {}): Promise<number> {
    return this.#owner.volume.run(this.#file().#read(target, position), signal);
  }

  /** A copy of all the contents. */
  bytesSync(): Bytes {
    return runSync(this.#file().#whole());
  }

  /** As `bytesSync`. */
  async bytes({ signal }: TarReadOptions = {}): Promise<Bytes> {
    return this.#owner.volume.run(this.#file().#whole(), signal);
  }

  /** The contents as UTF-8 text. */
  textSync(): string {
    return decodeUtf8(this.bytesSync());
  }

  /** As `textSync`. */
  async text(options?: TarReadOptions): Promise<string> {
    return decodeUtf8(await this.bytes(options));
  }

  /** The contents in chunks, which are the caller's to keep. */
  chunksSync({ holes }: Pick<TarChunkOptions, "holes"> = {}): Generator<Uint8Array, void, void> {
    return iterateSync(contentChunks(this.#file(), this.storedReader(), holes));
  }

  /** As `chunksSync`. */
  chunks({ holes, signal }: TarChunkOptions = {}): AsyncGenerator<Uint8Array, void, void> {
    return iterateAsync(contentChunks(this.#file(), this.storedReader(), holes), signal);
  }

  /** @internal */
  storedReader(): NextStored {
    const file = this.#file();
    const { volume } = this.#owner;
    let offset = 0;
    return function* (length) {
      const chunk = allocate(Math.min(length, CHUNK_LENGTH));
      const task = file.#readStored(chunk, offset);
      yield { sync: () => runSync(task), promise: (signal) => volume.run(task, signal) };
      offset += chunk.length;
      return chunk;
    };
  }

  /** The entry that has the contents, once it is known that they may be read. */
  #file(): TarEntry {
    const { context } = this.#owner;
    this.#owner.assertOpen(this.storedName);
    context.checkEntrySize(this.size, this.storedName);
    if (this.kind !== "hardlink") return this;
    if (this.original) return this.original;
    const reason = `it is a hard link to ${JSON.stringify(this.storedTarget)}, which no earlier file is called`;
    throw context.error("TAR_NO_SUCH_ENTRY", reason, this.storedName);
  }

  *#readStored(target: Uint8Array, offset: number): Task<void> {
    const { volume, context } = this.#owner;
    if ((yield* volume.read(target, this.#dataStart + offset, this.storedName)) === target.length) return;
    throw context.error("TAR_SOURCE_CHANGED", "it has become shorter since it was opened", this.storedName);
  }

  *#whole(): Task<Bytes> {
    checkWhole(this, this.#owner.context);
    const stored = allocate(storedSize(this));
    yield* this.#readStored(stored, 0);
    return asBuffer(expand(this, stored));
  }

  *#read(buffer: Uint8Array, position: number): Task<number> {
    if (!Number.isSafeInteger(position) || position < 0) {
      const reason = `the position must be a whole number from 0 up, not ${position}`;
      throw this.#owner.context.error("TAR_INVALID_ARGUMENT", reason, this.storedName);
    }
    const target = buffer.subarray(0, Math.max(0, this.size - position));
    yield* this.sparse ? this.#readSparse(target, position) : this.#readStored(target, position);
    return target.length;
  }

  *#readSparse(target: Uint8Array, position: number): Task<void> {
    const extents = this.sparse!;
    if (this.#extentStarts === undefined) {
      this.#extentStarts = [0];
      for (const { length } of extents) this.#extentStarts.push(this.#extentStarts.at(-1)! + length);
    }
    // This finds the first extent that ends after `position`.
    let index = 0;
    for (let high = extents.length; index < high; ) {
      const middle = (index + high) >>> 1;
      if (extents[middle]!.offset + extents[middle]!.length <= position) index = middle + 1;
      else high = middle;
    }
    target.fill(0);
    for (; index < extents.length && extents[index]!.offset < position + target.length; index++) {
      const { offset, length } = extents[index]!;
      const from = Math.max(offset, position);
      const part = target.subarray(from - position, offset + length - position);
      yield* this.#readStored(part, this.#extentStarts[index]! + from - offset);
    }
  }
}
