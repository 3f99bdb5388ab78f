import type { ZipEntry } from "@portafs/zip";
import type { ZipNode } from "./items.ts";

/** A name that has an entry. An unpacking asks for no owner and no birth time, so their extra fields are read on demand. */
export class EntryNode implements ZipNode {
  declare readonly name: string;
  declare readonly ino: number;
  declare readonly entry: ZipEntry;
  declare readonly target: string | undefined;
  declare readonly kind: ZipEntry["kind"];
  declare readonly index: number;
  declare readonly size: number;
  declare readonly mode: number;
  declare readonly modeIsGuess: boolean;
  declare readonly mtimeMs: number;
  declare readonly atimeMs: number | undefined;
  declare readonly crc: number;

  constructor(name: string, ino: number, entry: ZipEntry, target: string | undefined) {
    this.name = name;
    this.ino = ino;
    this.entry = entry;
    this.target = target;
    this.kind = entry.kind;
    this.index = entry.index;
    this.size = entry.size;
    this.mode = entry.mode;
    this.modeIsGuess = !entry.hasUnixMode;
    this.mtimeMs = entry.mtimeMs;
    this.atimeMs = entry.atimeMs;
    this.crc = entry.crc32;
  }

  get uid(): number | undefined {
    return this.entry.uid;
  }

  get gid(): number | undefined {
    return this.entry.gid;
  }

  get birthtimeMs(): number | undefined {
    return this.entry.birthtimeMs;
  }
}
