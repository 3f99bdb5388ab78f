import { Gzip } from "@portafs/flate";
import { type Bytes, concatenate, runSync, type Task, toBytes } from "@portafs/io";
import type { TarEntry } from "../archive/TarEntry.ts";
import { invalidArgument, TarError } from "../errors.ts";
import type { TarStreamEntry } from "../stream/TarStreamEntry.ts";
import { ArchiveEncoder, gzipLevel } from "./ArchiveEncoder.ts";
import type {
  TarBytes,
  TarCopyOptions,
  TarDataSync,
  TarEntryOptions,
  TarWriteResult,
  TarWriterOptions,
} from "./options.ts";

/** A whole tarball from names and contents. A name that ends in a slash is a directory, and its contents must be empty. */
export function tarSync(files: Readonly<Record<string, TarBytes>>, options?: TarWriterOptions): Bytes {
  const chunks: Uint8Array[] = [];
  const writer = new TarWriterSync((chunk) => chunks.push(chunk), options);
  for (const [name, data] of Object.entries(files)) {
    if (name.endsWith("/") && toBytes(data).length === 0) writer.addDirectory(name);
    else writer.add(name, data);
  }
  writer.close();
  return concatenate(chunks);
}

/**
 * Writes a tarball on this thread, with the same bytes as `TarWriter`. An entry that is refused for its arguments leaves
 * the writer usable. After any other failure, every call throws that error.
 */
export class TarWriterSync {
  readonly #encoder: ArchiveEncoder;
  readonly #gzip: Gzip | undefined;
  readonly #write: (chunk: Uint8Array<ArrayBuffer>) => void;
  readonly #signal: AbortSignal | undefined;
  #size = 0;
  #stop: { reason: unknown } | undefined;

  /** `write` gets the output in order, and may keep it. */
  constructor(write: (chunk: Uint8Array<ArrayBuffer>) => void, options: TarWriterOptions = {}) {
    if (typeof write !== "function") throw invalidArgument("the destination must be a function");
    const level = gzipLevel(options);
    this.#gzip = level === undefined ? undefined : new Gzip({ level });
    this.#write = write;
    this.#signal = options.signal;
    const step = (batch: Uint8Array<ArrayBuffer>) => {
      const sync = () => this.#writeBatch(batch);
      return { sync, promise: async () => sync() };
    };
    this.#encoder = new ArchiveEncoder({ isDoneWithBatches: level !== undefined, write: step }, options);
  }

  /** Adds a file. */
  add(name: string, data: TarDataSync, options: TarEntryOptions = {}): void {
    const task = this.#encoder.file(name, data, options, !this.#stop && !this.#signal?.aborted);
    if (task) this.#run(task);
  }

  addDirectory(name: string, options: TarEntryOptions = {}): void {
    this.#run(this.#encoder.withoutData("directory", name, undefined, options));
  }

  addSymlink(name: string, target: string, options: TarEntryOptions = {}): void {
    this.#run(this.#encoder.withoutData("symlink", name, target, options));
  }

  /** Adds another name for the earlier entry that is called `target`. */
  addHardLink(name: string, target: string, options: TarEntryOptions = {}): void {
    this.#run(this.#encoder.withoutData("hardlink", name, target, options));
  }

  /** Copies an entry of another tarball, with its owners, exact time, pax records and holes. */
  copy(entry: TarEntry | TarStreamEntry, changes: TarCopyOptions<TarDataSync> = {}): void {
    this.#run(this.#encoder.copy(entry, changes));
  }

  /** Completes the tarball. */
  close(): TarWriteResult {
    this.#run(this.#end());
    this.abort();
    return { entries: this.#encoder.entries, size: this.#size };
  }

  /** Gives up, and leaves the output incomplete. */
  abort(reason: unknown = new TarError("TAR_CLOSED", "the writer is closed")): void {
    this.#stop ??= { reason };
  }

  *#end(): Task<void> {
    yield* this.#encoder.end();
    this.#gzip?.end();
    this.#drain();
  }

  #run(task: Task<void>): void {
    if (this.#stop) throw this.#stop.reason;
    try {
      this.#signal?.throwIfAborted();
      runSync(task);
    } catch (reason) {
      this.#stop = { reason };
      throw reason;
    }
  }

  #writeBatch(batch: Uint8Array<ArrayBuffer>): void {
    this.#signal?.throwIfAborted();
    if (this.#gzip) this.#gzip.push(batch);
    else this.#send(batch);
    this.#drain();
  }

  #drain(): void {
    for (let piece = this.#gzip?.read(); piece; piece = this.#gzip?.read()) this.#send(piece);
  }

  #send(chunk: Uint8Array<ArrayBuffer>): void {
    this.#size += chunk.length;
    this.#write(chunk);
  }
}
