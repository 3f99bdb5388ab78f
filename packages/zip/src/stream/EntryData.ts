// The stored bytes of one entry in a forward-only stream, and where they end.

import type { ByteStream } from "@portafs/io";
import { ZipError, type ZipSubject } from "../errors.ts";
import { readUint32, SIGNATURE_LENGTH, SIGNATURE_START } from "../format/bytes.ts";
import { CENTRAL_HEADER_SIGNATURE } from "../format/central-header.ts";
import {
  DATA_DESCRIPTOR_LENGTH,
  DATA_DESCRIPTOR_SIGNATURE,
  DESCRIPTOR_FORMS,
  descriptorLength,
  readDescriptor,
  ZIP64_DATA_DESCRIPTOR_LENGTH,
} from "../format/data-descriptor.ts";
import { type DeclaredSizes, LOCAL_HEADER_SIGNATURE } from "../format/local-header.ts";

/** The last bytes at hand may be the start of a descriptor and the header after it. */
const HELD_BACK = ZIP64_DATA_DESCRIPTOR_LENGTH + SIGNATURE_LENGTH - 1;

/** Reads one entry's stored bytes from the stream. */
export class EntryData {
  /** From the local header, or else from the descriptor once that is reached. */
  declared: DeclaredSizes | undefined;
  private readonly input: ByteStream;
  private readonly subject: ZipSubject;
  private readonly isVerbatim: boolean;
  private needsDescriptor: boolean;
  private length = 0;

  /** Without `declared`, a descriptor follows the data. `isVerbatim` says that the data is the contents themselves. */
  constructor(input: ByteStream, subject: ZipSubject, declared: DeclaredSizes | undefined, isVerbatim: boolean) {
    this.input = input;
    this.subject = subject;
    this.declared = declared;
    this.isVerbatim = isVerbatim;
    this.needsDescriptor = declared === undefined;
  }

  /** The next chunk, or `undefined` at the end. */
  async next(): Promise<Uint8Array | undefined> {
    const chunk = this.needsDescriptor ? await this.nextBeforeDescriptor() : await this.nextCounted();
    this.length += chunk?.length ?? 0;
    return chunk;
  }

  private async nextCounted(): Promise<Uint8Array | undefined> {
    const left = this.declared!.compressedSize - this.length;
    if (left === 0) return undefined;
    if (!(await this.input.want(1))) throw this.truncated();
    return this.input.take(left);
  }

  /**
   * The data ends at a descriptor that declares the length read so far, and that has a signature or is followed by a
   * header. Finding it needs no decoding, so it works for every method and cipher, and makes skipping an entry fast.
   */
  private async nextBeforeDescriptor(): Promise<Uint8Array> {
    const { input } = this;
    const hasMore = await input.want(HELD_BACK + 1);
    const { bytes } = input;
    for (let at = bytes.indexOf(SIGNATURE_START); at >= 0; at = bytes.indexOf(SIGNATURE_START, at + 1)) {
      for (const end of possibleEnds(bytes, at)) {
        this.declared = this.descriptorBefore(bytes, end);
        if (this.declared === undefined) continue;
        this.needsDescriptor = false;
        return input.take(end).subarray(0, this.declared.compressedSize - this.length);
      }
    }
    if (!hasMore) throw this.truncated();
    return input.take(bytes.length - HELD_BACK);
  }

  private descriptorBefore(bytes: Uint8Array, end: number): DeclaredSizes | undefined {
    for (const form of DESCRIPTOR_FORMS) {
      const start = end - descriptorLength(form);
      const declared = readDescriptor(bytes, start, form);
      if (declared?.compressedSize !== this.length + start) continue;
      if (!this.isVerbatim || declared.size === declared.compressedSize) return declared;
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

/** Where a descriptor may end, given a signature at `at`. If a header follows it, that header decides instead. */
function possibleEnds(bytes: Uint8Array, at: number): number[] {
  if (isHeader(bytes, at)) return [at];
  if (at + HELD_BACK >= bytes.length || readUint32(bytes, at) !== DATA_DESCRIPTOR_SIGNATURE) return NOWHERE;
  const ends = [at + ZIP64_DATA_DESCRIPTOR_LENGTH, at + DATA_DESCRIPTOR_LENGTH];
  return ends.some((end) => isHeader(bytes, end)) ? NOWHERE : ends;
}
