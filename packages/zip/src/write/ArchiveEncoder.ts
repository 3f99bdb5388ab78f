// The core that both writers share. It turns plans and data into chunks, and neither does I/O nor waits.

import { crc32, deflateRawSync } from "@portafs/flate";
import { copyOf } from "@portafs/io";
import { createEncryptor, type Encryptor } from "../crypto/cipher.ts";
import { centralHeaderLength } from "../directory/indexing.ts";
import { ZipError } from "../errors.ts";
import { MAX_UINT16 } from "../format/bytes.ts";
import { SPLIT_SIGNATURE } from "../format/data-descriptor.ts";
import { Flag, Method, Version } from "../format/fields.ts";
import { EntryHeaders } from "./EntryHeaders.ts";
import { endLength, writeEndRecords } from "./end-records.ts";
import { type Emit, OutputBuffer } from "./OutputBuffer.ts";
import type { ZipWriteResult, ZipWriterSyncOptions } from "./options.ts";
import { deflateLevel, type EntryPlan, inputLength, MAX_BUFFERED_LENGTH, wrongLength } from "./plan.ts";
import { inStoredBlocks, mayUseBlocks, StoredBlocks } from "./StoredBlocks.ts";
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
  /** The `directoryIndex` of each entry that was given one other than its own number. */
  private readonly directoryIndices = new Map<number, number>();
  private entries = 0;
  private bytesRead = 0;

  private plan!: EntryPlan;
  /** The start of a stream at level 0, while it may still prove short enough for a complete header. */
  private held: Uint8Array[] | undefined;
  private blocks: StoredBlocks | undefined;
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
    const payload = this.beginWhole(plan, data, deflated);
    if (payload !== data) this.countInput(data);
    for (let at = 0; at < payload.length; at += SLICE_LENGTH) {
      if (at > 0) yield;
      const slice = sliceAt(payload, at);
      if (payload === data) this.countInput(slice);
      this.write(slice);
    }
    this.end();
  }

  /** As `writeWhole`, for data of one slice. */
  writeSmall(plan: EntryPlan, data: Uint8Array, deflated?: Uint8Array): void {
    plan.crc32 ??= crc32(data);
    const payload = this.beginWhole(plan, data, deflated);
    this.countInput(data);
    if (payload.length > 0) this.write(payload);
    this.end();
  }

  /** Chooses the method, writes the header, and gives what is to follow it. */
  private beginWhole(plan: EntryPlan, data: Uint8Array, deflated: Uint8Array | undefined): Uint8Array {
    const level = deflateLevel(plan);
    let payload = level === 0 ? data : (deflated ?? deflateRawSync(data, { level }));
    if (plan.level === "mixed" && !(plan.flags & Flag.dataDescriptor) && payload.length >= data.length) {
      payload = data;
      plan.method = Method.stored;
      plan.versionNeeded = Version.stored;
    }
    plan.compressedSize = payload.length;
    this.begin(plan);
    return payload;
  }

  begin(plan: EntryPlan): void {
    this.plan = plan;
    this.inputCount = this.crc = 0;
    const needsDescriptor = plan.level === 0 && (plan.crc32 === undefined || plan.size === undefined);
    if (needsDescriptor && (plan.size ?? 0) <= MAX_BUFFERED_LENGTH) this.held = [];
    else this.start(needsDescriptor && mayUseBlocks(plan));
  }

  /** Writes the local header, and whatever data was held back. */
  private start(usesBlocks: boolean): void {
    const { plan, held, output } = this;
    this.held = undefined;
    this.blocks = usesBlocks ? new StoredBlocks((chunk) => output.write(chunk)) : undefined;
    this.headers = new EntryHeaders(usesBlocks ? inStoredBlocks(plan) : plan);
    this.headers.writeLocal(output);
    this.dataStart = output.length;
    this.encryptor = plan.encryption && createEncryptor(this.headers.cipher!, plan.encryption.password);
    if (this.encryptor) output.write(this.encryptor.header);
    if (held) for (const chunk of held) this.write(chunk);
  }

  countInput(data: Uint8Array): void {
    const { plan } = this;
    if (this.inputCount > 0) this.report();
    this.inputCount += data.length;
    this.bytesRead += data.length;
    if (this.inputCount > (inputLength(plan) ?? this.inputCount)) throw wrongLength(plan, this.inputCount);
    if (plan.crc32 === undefined) this.crc = crc32(data, this.crc);
  }

  write(payload: Uint8Array): void {
    if (this.held && this.inputCount > MAX_BUFFERED_LENGTH) this.start(mayUseBlocks(this.plan));
    if (this.held) this.held.push(copyOf(payload));
    else if (this.blocks) this.blocks.write(payload);
    else this.output.write(this.encryptor ? this.encryptor.update(payload) : payload);
  }

  end(): void {
    const { plan, output } = this;
    if (this.inputCount !== (inputLength(plan) ?? this.inputCount)) throw wrongLength(plan, this.inputCount);
    if (this.held) {
      plan.crc32 ??= this.crc;
      plan.size = plan.compressedSize = this.inputCount;
      this.start(false);
    }
    this.blocks?.end();
    if (this.encryptor) output.write(this.encryptor.finish());
    const { headers } = this;
    headers.crc32 = plan.crc32 ?? this.crc;
    headers.size = plan.size ?? this.inputCount;
    headers.storedSize = output.length - this.dataStart;
    headers.writeDescriptor(output);
    headers.writeCentral(this.directory);
    const { directoryIndex = this.entries } = plan;
    if (directoryIndex !== this.entries) this.directoryIndices.set(this.entries, directoryIndex);
    this.entries++;
    this.report();
  }

  /** Writes the central directory. It yields after each chunk, so that the writer can wait for its destination. */
  *finish(comment: Uint8Array): Generator<void, ZipWriteResult> {
    const { output, entries } = this;
    this.directory.flush();
    const chunks = this.directoryIndices.size === 0 ? this.directoryChunks : this.sortedHeaders();
    const first = chunks[0];
    const summary = { entries, size: this.directory.length, comment, forceZip64: this.options.zip64 ?? false };
    output.keepTogether(first ? centralHeaderLength(first, 0) : endLength({ ...summary, part: 0, offset: 0 }));
    const directory = { ...summary, part: output.part, offset: output.offset };

    const isSplit = this.options.partSize !== undefined;
    let inLastPart = isSplit ? 0 : entries;
    const keepTogether = (length: number) => {
      output.keepTogether(length);
      if (isSplit && output.offset === 0) inLastPart = 0;
    };
    for (const chunk of chunks) {
      if (!isSplit) output.write(chunk);
      for (let at = 0; isSplit && at < chunk.length; inLastPart++) {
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

  private sortedHeaders(): Uint8Array[] {
    const headers: { index: number; bytes: Uint8Array }[] = [];
    for (const chunk of this.directoryChunks) {
      for (let at = 0; at < chunk.length; ) {
        const bytes = chunk.subarray(at, at + centralHeaderLength(chunk, at));
        headers.push({ index: this.directoryIndices.get(headers.length) ?? headers.length, bytes });
        at += bytes.length;
      }
    }
    return headers.sort((a, b) => a.index - b.index).map(({ bytes }) => bytes);
  }

  private report(): void {
    const { entries, bytesRead } = this;
    this.options.onProgress?.({ entry: this.plan.name, entries, bytesRead, bytesWritten: this.output.length });
  }
}
