// Hands a stream's entries to the copy engine in batches, since a promise for each would cost more than parsing it.
import type { StreamedEntry } from "@portafs/fslib/backend";
import { either, onAbort, type Task } from "@portafs/io";
import { scanTar, TarError, type TarOptions, type TarStreamEntry, type TarStreamInput } from "@portafs/tar";

const MOST_ENTRIES = 256;
const MOST_BYTES = 2 * 1024 * 1024;

function neverSync(): never {
  throw new TarError("TAR_ASYNC_SOURCE", "a stream cannot be read synchronously");
}

function toStreamedEntry(entry: TarStreamEntry): StreamedEntry {
  const { storedName: path, storedTarget: target, size, mode, mtimeMs, data } = entry;
  const kind = entry.kind === "fifo" || entry.kind.endsWith("device") ? "other" : (entry.kind as StreamedEntry["kind"]);
  return { path, kind, size, mode, mtimeMs, target, data, read: data ? undefined : readerOf(entry) };
}

function readerOf(entry: TarStreamEntry): StreamedEntry["read"] {
  let chunks: AsyncIterator<Uint8Array, void> | undefined;
  return () =>
    either(neverSync, async () => {
      chunks ??= entry.chunks();
      return (await chunks.next()).value ?? undefined;
    });
}

/** The entries that a scan has found and the engine has not yet taken. */
export class EntryQueue {
  /** The scan starts when the first entry is asked for. */
  private readonly scan: () => Promise<void>;
  private scanning: Promise<void> | undefined;
  private readonly controller = new AbortController();
  private readonly entries: StreamedEntry[] = [];
  private bytes = 0;
  private isEnded = false;
  private resumeScan: (() => void) | undefined;
  private wakeEngine: (() => void) | undefined;

  constructor(input: TarStreamInput, options: TarOptions) {
    const { controller } = this;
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
  }

  /** The scan waits after a full batch, and after an entry whose contents are still to be read from the stream. */
  private add(entry: TarStreamEntry): Promise<void> | undefined {
    this.bytes += entry.size;
    const isFull = this.entries.push(toStreamedEntry(entry)) >= MOST_ENTRIES || this.bytes >= MOST_BYTES;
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
