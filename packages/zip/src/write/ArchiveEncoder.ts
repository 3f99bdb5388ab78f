// The core that both writers share. It turns plans and data into chunks, and neither does I/O nor waits.

import { crc32, deflateRawSync } from "@portafs/flate";
import { createEncryptor, type Encryptor } from "../crypto/cipher.ts";
import { centralHeaderLength } from "../directory/indexing.ts";
import { ZipError } from "../errors.ts";
import { MAX_UINT16 } from "../format/bytes.ts";
import { SPLIT_SIGNATURE } from "../format/data-descriptor.ts";
import { Method, Version } from "../format/fields.ts";
import { EntryHeaders } from "./EntryHeaders.ts";
import { endLength, writeEndRecords } from "./end-records.ts";
import { type Emit, OutputBuffer } from "./OutputBuffer.ts";
import type { ZipWriteResult, ZipWriterSyncOptions } from "./options.ts";
import { deflateLevel, type EntryPlan, inputLength, wrongLength } from "./plan.ts";
import { SLICE_LENGTH, sliceAt } from "./slices.ts";

/** Data in memory up to this length is compressed in one piece. */
const WHOLE_LENGTH = 16 * 1024 * 1024;

/** Whether `writeWhole` suits this data. If not, it is streamed, and a descriptor follows it. */
export function fitsWhole(plan: EntryPlan, data: Uint8Array): boolean {
  return data.length <= WHOLE_LENGTH || deflateLevel(plan) === 0;
}

/**
 * Encodes entries one at a time. An entry takes one call of `writeWhole`, or else `begin`, then `countInput` with each
 * piece of its data and `write` with each piece of compressed data, and then `end`.
 */
export class ArchiveEncoder {
  readonly output: OutputBuffer;
  private readonly options: ZipWriterSyncOptions;
  /** The central directory is kept as bytes, so that a finished entry costs no object. */
  private readonly directoryChunks: Uint8Array[] = [];
  private readonly directory = new OutputBuffer((chunk) => this.directoryChunks.push(chunk));
  private entries = 0;
  private bytesRead = 0;

  private headers!: EntryHeaders;
  private encryptor: Encryptor | undefined;
  private dataStart = 0;
  private inputCount = 0;
  private crc = 0;

  constructor(emit: Emit, options: ZipWriterSyncOptions) {
    this.options = options;
    this.output = new OutputBuffer(emit, options.partSize, options.reuseBuffers);
    this.output.offset = options.prefixLength ?? 0;
    if (options.partSize !== undefined) {
      const at = this.output.reserve(4);
      this.output.view.setUint32(at, SPLIT_SIGNATURE, true);
    }
  }

  /** Writes an entry whose data is all in memory, with a complete header. It yields between slices of large data. */
  *writeWhole(plan: EntryPlan, data: Uint8Array, deflated?: Uint8Array): Generator<void, void> {
    if (plan.crc32 === undefined) {
      let crc = 0;
      for (let at = 0; at < data.length; at += SLICE_LENGTH) {
        if (at > 0) yield;
        crc = crc32(sliceAt(data, at), crc);
      }
      plan.crc32 = crc;
    }
    const level = deflateLevel(plan);
    let payload = level === 0 ? data : (deflated ?? deflateRawSync(data, { level }));
    if (plan.level === "mixed" && payload.length >= data.length) {
      payload = data;
      plan.method = Method.stored;
      plan.versionNeeded = Version.stored;
    }
    plan.compressedSize = payload.length;

    this.begin(plan);
    if (payload !== data) this.countInput(data);
    for (let at = 0; at < payload.length; at += SLICE_LENGTH) {
      if (at > 0) yield;
      const slice = sliceAt(payload, at);
      if (payload === data) this.countInput(slice);
      this.write(slice);
    }
    this.end();
  }

  begin(plan: EntryPlan): void {
    this.headers = new EntryHeaders(plan);
    this.headers.writeLocal(this.output);
    this.dataStart = this.output.length;
    this.inputCount = this.crc = 0;
    this.encryptor = plan.encryption && createEncryptor(this.headers.cipher!, plan.encryption.password);
    if (this.encryptor) this.output.write(this.encryptor.header);
  }

  countInput(data: Uint8Array): void {
    const { plan } = this.headers;
    if (this.inputCount > 0) this.report();
    this.inputCount += data.length;
    this.bytesRead += data.length;
    if (this.inputCount > (inputLength(plan) ?? this.inputCount)) throw wrongLength(plan, this.inputCount);
    if (plan.crc32 === undefined) this.crc = crc32(data, this.crc);
  }

  write(payload: Uint8Array): void {
    this.output.write(this.encryptor ? this.encryptor.update(payload) : payload);
  }

  end(): void {
    const { headers, output } = this;
    const { plan } = headers;
    if (this.inputCount !== (inputLength(plan) ?? this.inputCount)) throw wrongLength(plan, this.inputCount);
    if (this.encryptor) output.write(this.encryptor.finish());
    headers.crc32 = plan.crc32 ?? this.crc;
    headers.size = plan.size ?? this.inputCount;
    headers.storedSize = output.length - this.dataStart;
    headers.writeDescriptor(output);
    headers.writeCentral(this.directory);
    this.entries++;
    this.report();
  }

  /** Writes the central directory. It yields after each chunk, so that the writer can wait for its destination. */
  *finish(comment: Uint8Array): Generator<void, ZipWriteResult> {
    const { output, entries } = this;
    this.directory.flush();
    const first = this.directoryChunks[0];
    const summary = { entries, size: this.directory.length, comment, forceZip64: this.options.zip64 ?? false };
    output.keepTogether(first ? centralHeaderLength(first, 0) : endLength({ ...summary, part: 0, offset: 0 }));
    const directory = { ...summary, part: output.part, offset: output.offset };

    let inLastPart = 0;
    const keepTogether = (length: number) => {
      output.keepTogether(length);
      if (output.offset === 0) inLastPart = 0;
    };
    for (const chunk of this.directoryChunks) {
      for (let at = 0; at < chunk.length; inLastPart++) {
        const length = centralHeaderLength(chunk, at);
        keepTogether(length);
        output.write(chunk.subarray(at, at + length));
        at += length;
      }
      yield;
    }
    keepTogether(endLength(directory));
    if (output.part >= MAX_UINT16) throw new ZipError("ZIP_LIMIT", "more than 65,535 parts are needed: raise partSize");
    writeEndRecords(output, directory, inLastPart);
    output.flush();
    return { entries, size: output.length, parts: output.part + 1 };
  }

  private report(): void {
    const { entries, bytesRead } = this;
    this.options.onProgress?.({ entry: this.headers.plan.name, entries, bytesRead, bytesWritten: this.output.length });
  }
}
