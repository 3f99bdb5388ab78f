import { execFileSync } from "node:child_process";
import { expect } from "vitest";
import { openTar, openTarSync, scanTar, scanTarSync, streamTar, TarError } from "../src/index.ts";

export * from "./blocks.mjs";

/** Gives every chunk in the same buffer, as a reader of files does. */
export function* chunked(bytes, size) {
  const buffer = Buffer.alloc(size);
  for (let at = 0; at < bytes.length; at += size) yield buffer.subarray(0, bytes.copy(buffer, 0, at, at + size));
}

/** Every way of reading. Each calls `found` with each entry and its contents. */
export const READERS = {
  openTarSync(bytes, options, found) {
    const archive = openTarSync(bytes, options);
    for (const entry of archive) found(entry, entry.kind === "file" ? entry.bytesSync() : undefined);
    archive.close();
  },
  async openTar(bytes, options, found) {
    const archive = await openTar(new Blob([bytes]), options);
    for (const entry of archive) found(entry, entry.kind === "file" ? await collect(entry.chunks()) : undefined);
    archive.close();
  },
  scanTarSync: (bytes, options, found) =>
    scanTarSync(chunked(bytes, 333), (entry) => found(entry, entry.bytesSync()), options),
  scanTar: (bytes, options, found) => scanTar(bytes, async (entry) => found(entry, await entry.bytes()), options),
  async streamTar(bytes, options, found) {
    for await (const entry of streamTar(chunked(bytes, 4099), options)) found(entry, await collect(entry.chunks()));
  },
};

export async function collect(chunks) {
  const all = [];
  for await (const chunk of chunks) all.push(chunk);
  return Buffer.concat(all);
}

/** What every way of reading agrees on: `{ files, entries, warnings }`, or `{ error, message }`. */
export async function read(bytes, options = {}, describe = (contents) => contents.toString("latin1")) {
  const outcomes = [];
  for (const reader of Object.values(READERS)) {
    const outcome = { files: {}, entries: [], warnings: [] };
    try {
      await reader(bytes, { ...options, onWarning: ({ code }) => outcome.warnings.push(code) }, (entry, contents) => {
        const { name, storedName, kind, mode, uid, gid, uname, gname, mtimeMs, target, sparse, device } = entry;
        outcome.entries.push({ name, storedName, kind, mode, uid, gid, uname, gname, mtimeMs, target, sparse, device });
        if (kind === "file") outcome.files[name] = describe(contents);
      });
      outcomes.push(outcome);
    } catch (error) {
      if (!(error instanceof TarError)) throw error;
      outcomes.push({ error: error.code, message: error.message });
    }
  }
  for (const outcome of outcomes) expect({ ...outcome, message: "" }).toEqual({ ...outcomes[0], message: "" });
  return outcomes[0];
}

export const run = (program, args, options = {}) =>
  execFileSync(program, args, { maxBuffer: 1 << 28, stdio: "pipe", ...options });
