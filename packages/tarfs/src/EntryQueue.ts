// Hands a stream's entries to the copy engine in batches, since a promise for each would cost more than parsing it.
import type { StreamedEntry } from "@portafs/fslib/backend";
import { either, onAbort, type Task } from "@portafs/io";
import {
  scanTar,
  type TarArchive,
  type TarEntry,
  TarError,
  type TarOptions,
  type TarStreamEntry,
  type TarStreamInput,
} from "@portafs/tar";

const MOST_ENTRIES = 256;
const MOST_BYTES = 2 * 1024 * 1024;

function neverSync(): never {
  throw new TarError("TAR_ASYNC_SOURCE", "a stream cannot be read synchronously");
}

function toStreamedEntry(entry: TarStreamEntry | TarEntry, data: Uint8Array | undefined): StreamedEntry {
  const { storedName: path, storedTarget: target, size, mode, mtimeMs } = entry;
  const kind = entry.kind === "fifo" || entry.kind.endsWith("device") ? "other" : (entry.kind as StreamedEntry["kind"]);
  return { path, kind, size, mode, mtimeMs, target, data, read: data ? undefined : readerOf(entry) };
}

function readerOf(entry: TarStreamEntry | TarEntry): StreamedEntry["read"] {
  let chunks: AsyncIterator<Uint8Array, void> | undefined;
  return () =>
    either(neverSync, async () => {
      chunks ??= entry.chunks();
      return (await chunks.next()).value ?? undefined;
    });
}

/** Opens the same tarball for reading in any order, if it can be read twice. */
export type Reopen = () => Promise<TarArchive | undefined>;

/** The entries that a scan has found and the engine has not yet taken. */
export class EntryQueue {
  /** The scan starts when the first entry is asked for. */
  private readonly scan: () => Promise<void>;
  private scanning: Promise<void> | undefined;
  private readonly controller = new AbortController();
  private readonly entries: StreamedEntry[] = [];
  private readonly reopen: Reopen | undefined;
  private reopened: ReturnType<Reopen> | undefined;
  private count = 0;
  private bytes = 0;
  private isEnded = false;
  private resumeScan: (() => void) | undefined;
  private wakeEngine: (() => void) | undefined;

  constructor(input: TarStreamInput, options: TarOptions, reopen: Reopen | undefined) {
    const { controller } = this;
    this.reopen = reopen;
    const { signal } = options;
    this.scan = async () => {
      signal?.throwIfAborted();
      const stopListening = signal && onAbort(signal, () => controller.abort(signal.reason));
      await scanTar(input, (entry) => this.add(entry), { ...options, signal: controller.signal }).finally(
        stopListening,
      );
    };
  }

  /** Gives the next entries, or `undefined` once the whole stream has been verified. */
  *next(): Task<StreamedEntry[] | undefined> {
    if (this.entries.length === 0) yield* either(neverSync, () => this.refill());
    return this.entries.length > 0 ? this.entries.splice(0) : undefined;
  }

  /** Cancels the input, unless it has ended. */
  async close(): Promise<void> {
    if (!this.isEnded) this.controller.abort();
    this.resumeScan?.();
    await this.scanning?.catch(() => {});
    (await this.reopened?.catch(() => {}))?.close();
  }

  /** What the hard link at `index` names. The first call costs a second pass. */
  private originalOf(index: number, link: StreamedEntry): Task<StreamedEntry | undefined> {
    return either(neverSync, async () => {
      this.reopened ??= this.reopen?.();
      const entry = (await this.reopened)?.entries[index];
      return entry?.original && entry.storedName === link.path ? toStreamedEntry(entry.original, undefined) : undefined;
    });
  }

  /** The scan waits after a full batch, and after an entry whose contents are still to be read from the stream. */
  private add(entry: TarStreamEntry): Promise<void> | undefined {
    this.bytes += entry.size;
    const index = this.count++;
    const streamed = toStreamedEntry(entry, entry.data);
    if (streamed.kind === "hardlink") streamed.original = () => this.originalOf(index, streamed);
    const isFull = this.entries.push(streamed) >= MOST_ENTRIES || this.bytes >= MOST_BYTES;
    this.wakeEngine?.();
    this.wakeEngine = undefined;
    return isFull || !entry.data ? new Promise((resolve) => (this.resumeScan = resolve)) : undefined;
  }

  private async refill(): Promise<void> {
    this.bytes = 0;
    if (!this.isEnded) {
      const woken = new Promise<void>((resolve) => (this.wakeEngine = resolve));
      this.scanning ??= this.start();
      this.resumeScan?.();
      await woken;
    }
    if (this.entries.length === 0) await this.scanning;
  }

  private start(): Promise<void> {
    const scanning = this.scan();
    const end = () => {
      this.isEnded = true;
      this.wakeEngine?.();
    };
    scanning.then(end, end);
    return scanning;
  }
}
