import { asBuffer, runPromise, runSync, type Task } from "@portafs/io";
import { EIO, ENOSYS } from "../../interface/errors/factories.ts";
import type { SystemError } from "../../interface/errors/system.ts";
import type { Content } from "../tree/content.ts";
import type { FileReader, ReadableStore, StoreEntry } from "./types.ts";

/** What a `Sync` form fails with when it needs a store that cannot answer at once. */
export const asyncOnly = (what: string): SystemError =>
  ENOSYS("this store answers only asynchronously, so use the Promise form", what);

/** A store, as its files' contents use it. */
export interface ContentSource {
  readonly store: ReadableStore;
  /** Fails if the bytes that were just read may not be those of the entry. */
  readonly checkReads: (() => Task<void>) | undefined;
}

/** The bytes of a file that is still as its store has it. It derives the ways of reading that the store lacks. */
export class StoredContent implements Content {
  readonly entry: StoreEntry;
  private readonly source: ContentSource;
  private opened: FileReader | undefined = undefined;
  /** Kept for a reader that cannot read a range. */
  private whole: Buffer | undefined = undefined;
  private lastRead: Promise<unknown> | undefined = undefined;

  constructor(source: ContentSource, entry: StoreEntry) {
    this.source = source;
    this.entry = entry;
  }

  get immutable(): boolean {
    return true;
  }

  get size(): number {
    return this.entry.size ?? 0;
  }

  get crc(): number | undefined {
    return this.entry.crc;
  }

  private get reader(): FileReader {
    this.opened ??= this.source.store.open(this.entry);
    return this.opened;
  }

  open(): StoredContent {
    return new StoredContent(this.source, this.entry);
  }

  readAll(): Buffer {
    const reader = this.source.store.open(this.entry);
    if (reader.readAllSync) {
      const whole = asBuffer(reader.readAllSync());
      if (this.needsCheck(this.size)) runSync(this.source.checkReads!());
      return whole;
    }
    const data = Buffer.allocUnsafe(this.size);
    this.open().read(data, 0);
    return data;
  }

  async readAllPromise(): Promise<Buffer> {
    const reader = this.source.store.open(this.entry);
    if (reader.readAllPromise) {
      const whole = asBuffer(await reader.readAllPromise());
      if (this.needsCheck(this.size)) await runPromise(this.source.checkReads!());
      return whole;
    }
    if (!reader.readPromise) return this.readAll();
    const data = Buffer.allocUnsafe(this.size);
    await this.open().readPromise(data, 0);
    return data;
  }

  // An empty file is read whole, so that a store can check the header which says that it is empty.
  read(target: Buffer, position: number): number {
    const { reader } = this;
    const range = this.clamp(target, position);
    if (reader.readAllSync && (!reader.readSync || this.size === 0)) {
      this.whole ??= this.readAll();
      return this.copyFromWhole(range, position);
    }
    if (!reader.readSync) throw asyncOnly("read");
    for (let done = 0; done < range.length; ) {
      done += this.checkCount(reader.readSync(range.subarray(done), position + done));
    }
    if (this.needsCheck(range.length)) runSync(this.source.checkReads!());
    return range.length;
  }

  readPromise(target: Buffer, position: number): Promise<number> {
    const read = () => this.readInTurn(target, position);
    const reading = this.lastRead?.then(read, read) ?? read();
    this.lastRead = reading;
    return reading;
  }

  private async readInTurn(target: Buffer, position: number): Promise<number> {
    const { reader } = this;
    const range = this.clamp(target, position);
    if (reader.readAllPromise && (!reader.readPromise || this.size === 0)) {
      this.whole ??= await this.readAllPromise();
      return this.copyFromWhole(range, position);
    }
    if (!reader.readPromise) return this.read(target, position);
    for (let done = 0; done < range.length; ) {
      done += this.checkCount(await reader.readPromise(range.subarray(done), position + done));
    }
    if (this.needsCheck(range.length)) await runPromise(this.source.checkReads!());
    return range.length;
  }

  /** A CRC vouches only for a whole file. */
  private needsCheck(length: number): boolean {
    return this.source.checkReads !== undefined && length > 0 && (length < this.size || this.crc === undefined);
  }

  private clamp(target: Buffer, position: number): Buffer {
    return target.subarray(0, Math.max(0, this.size - position));
  }

  private copyFromWhole(range: Buffer, position: number): number {
    if (this.whole!.length !== this.size) throw this.wrongSize();
    return range.length === 0 ? 0 : this.whole!.copy(range, 0, position);
  }

  private checkCount(count: number): number {
    if (count > 0) return count;
    throw this.wrongSize();
  }

  private wrongSize(): SystemError {
    return EIO(`read '${this.entry.name}': the store listed it with ${this.size} bytes, but has another number`);
  }
}
