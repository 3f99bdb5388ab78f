import { createError } from "../../interface/errors/stack.ts";
import { kindOf } from "./attributes.ts";
import type { Target } from "./Targets.ts";
import type { PlacementOptions, TransferEntry, TransferProgress } from "./types.ts";

/** What listeners are told of a target. */
export function entryOf({ source, shown, action }: Target): TransferEntry {
  const { stats } = source!;
  return {
    from: source!.shown,
    to: shown,
    kind: kindOf(stats),
    size: stats.isFile() ? stats.size : 0,
    action: action!,
  };
}

/** The same for each of these targets, and for the files of their runs. */
export function entriesOf(targets: Target[]): TransferEntry[] {
  const entries: TransferEntry[] = [];
  for (const target of targets) {
    entries.push(entryOf(target));
    target.source!.run?.addEntries(entries);
  }
  return entries;
}

/** Counts a transfer against its limits, tells its listeners, and stops it when it is aborted. */
export class Progress {
  readonly #options: PlacementOptions;
  readonly #state: TransferProgress = { entries: 0, totalEntries: 0, bytes: 0, totalBytes: 0 };

  constructor(options: PlacementOptions) {
    this.#options = options;
  }

  /** Adds to the work that is to be done. */
  expect(entries: number, bytes: number): void {
    const state = this.#state;
    state.totalEntries += entries;
    state.totalBytes += bytes;
    this.#checkLimit("entries", state.totalEntries);
    this.#checkLimit("totalSize", state.totalBytes);
  }

  wrote(bytes: number): void {
    const state = this.#state;
    const options = this.#options;
    state.bytes += bytes;
    // A file may be longer than it said.
    if (state.bytes > state.totalBytes) this.expect(0, state.bytes - state.totalBytes);
    options.onProgress?.({ ...state });
    options.signal?.throwIfAborted();
  }

  /** `bytes` are those that `wrote` has not been told of. Without an `onEntry`, no `entry` is needed. */
  finished(entry: TransferEntry | undefined, bytes: number): void {
    this.#state.entries++;
    this.#options.onEntry?.(entry!);
    this.wrote(bytes);
  }

  #checkLimit(name: "entries" | "totalSize", count: number): void {
    const limit = this.#options.limits?.[name];
    if (limit === undefined || count <= limit) return;
    const message = `that would write ${count} ${name === "entries" ? name : "bytes"}, and limits.${name} is ${limit}`;
    throw createError(RangeError, message, { code: "ERR_TRANSFER_LIMIT" });
  }
}
