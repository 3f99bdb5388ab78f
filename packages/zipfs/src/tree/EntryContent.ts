import type { Content } from "@portafs/fslib/internal";
import type { ZipEntry } from "@portafs/zip";
import { type Cursor, createCursor } from "./cursor.ts";

/** The bytes of a file that is still as the archive has it. */
export class EntryContent implements Content {
  readonly entry: ZipEntry;
  private cursor: Cursor | undefined = undefined;

  constructor(entry: ZipEntry) {
    this.entry = entry;
  }

  get immutable(): boolean {
    return true;
  }

  get size(): number {
    return this.entry.size;
  }

  get crc(): number {
    return this.entry.crc32;
  }

  open(): Content {
    return new EntryContent(this.entry);
  }

  readAll(): Buffer {
    return this.entry.bytesSync() as Buffer;
  }

  readAllPromise(): Promise<Buffer> {
    return this.entry.bytes() as Promise<Buffer>;
  }

  read(target: Buffer, position: number): number {
    this.cursor ??= createCursor(this.entry);
    return this.cursor.read(target, position);
  }

  readPromise(target: Buffer, position: number): Promise<number> {
    this.cursor ??= createCursor(this.entry);
    return this.cursor.readPromise(target, position);
  }
}
