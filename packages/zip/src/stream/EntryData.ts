// The stored bytes of one entry in a forward-only stream, and where they end.

import { ZipError, type ZipSubject } from "../errors.ts";
import { readUint32, readUint64, SIGNATURE_LENGTH, SIGNATURE_START } from "../format/bytes.ts";
import { CENTRAL_HEADER_SIGNATURE } from "../format/central-header.ts";
import {
  DATA_DESCRIPTOR_LENGTH,
  DATA_DESCRIPTOR_SIGNATURE,
  DataDescriptor,
  ZIP64_DATA_DESCRIPTOR_LENGTH,
} from "../format/data-descriptor.ts";
import { LOCAL_HEADER_SIGNATURE } from "../format/local-header.ts";
import type { ByteStream } from "./ByteStream.ts";

export interface Totals {
  crc32: number;
  compressedSize: number;
  size: number;
}

/** The last bytes at hand may be the start of a descriptor and the header after it. */
const HELD_BACK = ZIP64_DATA_DESCRIPTOR_LENGTH + SIGNATURE_LENGTH - 1;

/** The spellings of a descriptor. One with a signature also ends in one without, so those come first. */
const SPELLINGS = [true, false].flatMap((isSigned) => [false, true].map((isZip64) => ({ isSigned, isZip64 })));

export class EntryData {
  /** From the local header, or else from the descriptor once that is reached. */
  totals: Totals | undefined;
  private readonly input: ByteStream;
  private readonly subject: ZipSubject;
  private readonly isVerbatim: boolean;
  private isDelimited: boolean;
  private length = 0;

  /** Without `totals`, a descriptor follows the data. `isVerbatim` says that the data is the contents themselves. */
  constructor(input: ByteStream, subject: ZipSubject, totals: Totals | undefined, isVerbatim: boolean) {
    this.input = input;
    this.subject = subject;
    this.totals = totals;
    this.isVerbatim = isVerbatim;
    this.isDelimited = totals === undefined;
  }

  /** The next chunk, or `undefined` at the end. */
  async next(): Promise<Uint8Array | undefined> {
    const chunk = this.isDelimited ? await this.nextBeforeDescriptor() : await this.nextCounted();
    this.length += chunk?.length ?? 0;
    return chunk;
  }

  private async nextCounted(): Promise<Uint8Array | undefined> {
    const left = this.totals!.compressedSize - this.length;
    if (left === 0) return undefined;
    if (!(await this.input.want(1))) throw this.truncated();
    return this.input.take(left);
  }

  /**
   * The data ends at a descriptor that has the length so far, and a signature or a header after it. That needs no decoding, so it
   * serves every method and cipher, and skips an entry at the speed of a search.
   */
  private async nextBeforeDescriptor(): Promise<Uint8Array> {
    const { input } = this;
    const hasMore = await input.want(HELD_BACK + 1);
    const { bytes } = input;
    for (let at = bytes.indexOf(SIGNATURE_START); at >= 0; at = bytes.indexOf(SIGNATURE_START, at + 1)) {
      for (const end of possibleEnds(bytes, at)) {
        this.totals = this.descriptorBefore(bytes, end);
        if (this.totals === undefined) continue;
        this.isDelimited = false;
        return input.take(end).subarray(0, this.totals.compressedSize - this.length);
      }
    }
    if (!hasMore) throw this.truncated();
    return input.take(bytes.length - HELD_BACK);
  }

  private descriptorBefore(bytes: Uint8Array, end: number): Totals | undefined {
    for (const { isSigned, isZip64 } of SPELLINGS) {
      // Where the signature is, or would be.
      const base = end - (isZip64 ? ZIP64_DATA_DESCRIPTOR_LENGTH : DATA_DESCRIPTOR_LENGTH);
      const start = isSigned ? base : base + SIGNATURE_LENGTH;
      if (start < 0 || (isSigned && readUint32(bytes, base) !== DATA_DESCRIPTOR_SIGNATURE)) continue;
      const read = isZip64 ? readUint64 : readUint32;
      const crc32 = readUint32(bytes, base + DataDescriptor.crc32);
      const compressedSize = read(bytes, base + DataDescriptor.compressedSize);
      const size = read(bytes, base + (isZip64 ? DataDescriptor.zip64Size : DataDescriptor.size));
      if (compressedSize === this.length + start && (!this.isVerbatim || size === compressedSize)) {
        return { crc32, compressedSize, size };
      }
    }
    return undefined;
  }

  private truncated(): ZipError {
    return new ZipError("ZIP_TRUNCATED", "the stream ends within its data", this.subject);
  }
}

const NOWHERE: number[] = [];

function isHeader(bytes: Uint8Array, at: number): boolean {
  const signature = at + SIGNATURE_LENGTH <= bytes.length ? readUint32(bytes, at) : 0;
  return signature === LOCAL_HEADER_SIGNATURE || signature === CENTRAL_HEADER_SIGNATURE;
}

/** Where a descriptor may end, given a signature at `at`. A header after it settles its length; padding does not. */
function possibleEnds(bytes: Uint8Array, at: number): number[] {
  if (isHeader(bytes, at)) return [at];
  if (at + HELD_BACK >= bytes.length || readUint32(bytes, at) !== DATA_DESCRIPTOR_SIGNATURE) return NOWHERE;
  const ends = [at + ZIP64_DATA_DESCRIPTOR_LENGTH, at + DATA_DESCRIPTOR_LENGTH];
  return ends.some((end) => isHeader(bytes, end)) ? NOWHERE : ends;
}
