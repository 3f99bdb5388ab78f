import { DeflateRaw } from "@portafs/flate";
import { isByteSource, NO_BYTES, runSync, toBytes } from "@portafs/io";
import type { ZipEntry } from "../archive/ZipEntry.ts";
import { readLocalHeader, readStored } from "../contents/placement.ts";
import { invalidArgument, ZipError } from "../errors.ts";
import { ArchiveEncoder, fitsWhole } from "./ArchiveEncoder.ts";
import { planCopy, planLike } from "./copy.ts";
import { chunkBytes } from "./DataSource.ts";
import type { Draft } from "./inherit.ts";
import type {
  ZipBytes,
  ZipCompressedOptions,
  ZipCopyOptions,
  ZipDataSync,
  ZipEntryOptions,
  ZipWriteResult,
  ZipWriterOptions,
  ZipWriterSyncOptions,
} from "./options.ts";
import { Planner } from "./Planner.ts";
import { deflateLevel, type EntryPlan } from "./plan.ts";
import { SLICE_LENGTH, slices } from "./slices.ts";

type Input = Uint8Array | Iterable<ZipBytes>;

function toInput(data: ZipDataSync, entry: string): Input {
  if (isByteSource(data)) return toBytes(data);
  if (typeof data?.[Symbol.iterator] === "function") return data;
  throw invalidArgument("the data must be text, bytes, or an iterable of them", entry);
}

/** Data up to this size is copied in one piece, since streaming it would cost more than the copy. */
const SMALL_COPY = 64 * 1024;

const lengthOf = (input: Input) => (ArrayBuffer.isView(input) ? input.length : undefined);

/**
 * Writes an archive synchronously, in bounded memory, by calling a function with each chunk.
 *
 * An entry that is refused, for its name or options, leaves the writer usable. After any other failure, every call
 * throws that failure again.
 */
export class ZipWriterSync {
  readonly #planner: Planner;
  readonly #encoder: ArchiveEncoder;
  /** Why nothing more can be written. */
  #stopped: { reason: unknown } | undefined;

  /** `part` counts the parts of a split archive from 0. */
  constructor(destination: (chunk: Uint8Array<ArrayBuffer>, part: number) => void, options: ZipWriterSyncOptions = {}) {
    if (typeof destination !== "function") throw invalidArgument("the destination must be a function");
    this.#planner = new Planner(options);
    this.#encoder = new ArchiveEncoder(destination, options);
  }

  /** Adds a file. */
  add(name: string, data: ZipDataSync, options: ZipEntryOptions = {}): void {
    const input = toInput(data, name);
    this.#add(this.#plannerIfOpen().file(name, lengthOf(input), options), input, options);
  }

  /** Adds a file whose data is already compressed, and passes straight through. */
  addCompressed(name: string, data: ZipDataSync, options: ZipCompressedOptions): void {
    const input = toInput(data, name);
    this.#write({ plan: this.#plannerIfOpen().compressed(name, lengthOf(input), options) }, input);
  }

  /** Adds a directory. A file's parents need no entries, unless they are to have a mode or a time. */
  addDirectory(name: string, options: ZipEntryOptions = {}): void {
    this.#add(this.#plannerIfOpen().directory(name, options), NO_BYTES, options);
  }

  /** Adds a symbolic link. Its target may point anywhere. */
  addSymlink(name: string, target: string | Uint8Array, options: ZipEntryOptions = {}): void {
    const bytes = chunkBytes(target, name);
    this.#add(this.#plannerIfOpen().symlink(name, bytes, options), bytes, options);
  }

  /** Copies an entry of an open archive without decompressing or decrypting it, with its extra fields and comment. */
  copy(entry: ZipEntry, options: ZipCopyOptions = {}): void {
    const planner = this.#plannerIfOpen();
    // An entry that cannot be read is refused before its name is taken, and so leaves the writer usable.
    const header = runSync(readLocalHeader(entry));
    const data = entry.compressedSize <= SMALL_COPY ? readStored(entry, header) : entry.rawChunksSync();
    this.#write(planCopy(planner, entry, options, header), data);
  }

  /** Writes the central directory, and whatever was still held back. */
  close(): ZipWriteResult {
    const result = this.#run(this.#encoder.finish(this.#plannerIfOpen().comment));
    this.#stopped = { reason: new ZipError("ZIP_CLOSED", "the writer is closed") };
    return result;
  }

  #plannerIfOpen(): Planner {
    if (this.#stopped) throw this.#stopped.reason;
    return this.#planner;
  }

  #add(plan: EntryPlan, input: Input, options: ZipEntryOptions): void {
    this.#write(planLike(this.#planner, plan, options), input);
  }

  #write({ plan, complete }: Draft, input: Input): void {
    if (complete) runSync(complete());
    if (!ArrayBuffer.isView(input)) this.#run(this.#stream(plan, input));
    else if (input.length <= SLICE_LENGTH) this.#writeSmall(plan, input);
    else this.#run(fitsWhole(plan, input) ? this.#encoder.writeWhole(plan, input) : this.#stream(plan, [input]));
  }

  *#stream(plan: EntryPlan, chunks: Iterable<ZipBytes>): Generator<void, void> {
    const encoder = this.#encoder;
    const level = deflateLevel(plan);
    const deflater = level === 0 ? undefined : new DeflateRaw({ level });
    const drain = () => {
      for (let payload = deflater?.read(); payload; payload = deflater?.read()) encoder.write(payload);
    };
    encoder.begin(plan);
    for (const chunk of chunks) {
      for (const slice of slices(chunkBytes(chunk, plan.name))) {
        encoder.countInput(slice);
        if (deflater) deflater.push(slice);
        else encoder.write(slice);
        drain();
        yield;
      }
    }
    deflater?.end();
    drain();
    encoder.end();
  }

  #writeSmall(plan: EntryPlan, data: Uint8Array): void {
    try {
      this.#planner.options.signal?.throwIfAborted();
      this.#encoder.writeSmall(plan, data);
    } catch (reason) {
      this.#stopped = { reason };
      throw reason;
    }
  }

  /** A failure part of the way through leaves half a record behind, so it ends the archive. */
  #run<Result>(steps: Generator<void, Result>): Result {
    try {
      for (;;) {
        this.#planner.options.signal?.throwIfAborted();
        const step = steps.next();
        if (step.done) return step.value;
      }
    } catch (reason) {
      this.#stopped = { reason };
      // Lets an iterable that was being read run its `finally`.
      steps.return(undefined as never);
      throw reason;
    }
  }
}

/** Makes an archive in memory from names and contents. A name that ends in a slash is a directory's. */
export function zipSync(
  files: Readonly<Record<string, ZipDataSync>>,
  options: Omit<ZipWriterOptions, "partSize"> = {},
): Uint8Array<ArrayBuffer> {
  const chunks: Uint8Array[] = [];
  const writer = new ZipWriterSync((chunk) => chunks.push(chunk), {
    ...options,
    partSize: undefined,
    reuseBuffers: false,
  });
  for (const [name, data] of Object.entries(files)) {
    if (name.endsWith("/") && isByteSource(data) && toBytes(data).length === 0) writer.addDirectory(name);
    else writer.add(name, data);
  }
  // The result owns its whole `ArrayBuffer`, which that of `concatenate` may not.
  const archive = new Uint8Array(writer.close().size);
  let offset = 0;
  for (const chunk of chunks) {
    archive.set(chunk, offset);
    offset += chunk.length;
  }
  return archive;
}
