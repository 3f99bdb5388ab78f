import { execFileSync } from "node:child_process";
import { expect } from "vitest";
import { openTar, openTarSync, scanTar, scanTarSync, streamTar, TarError } from "../src/index.ts";

/** A header made without the writer. `at` puts text or bytes at offsets, before the checksum is computed. */
export function header(
  name,
  { type = "0", size = 0, target = "", magic = "ustar\x0000", signed = false, at = {} } = {},
) {
  const block = Buffer.alloc(512);
  const octal = size.toString(8).padStart(11, "0");
  const fields = {
    0: name,
    100: "0000644",
    124: octal,
    136: "00000001750",
    148: " ".repeat(8),
    156: type,
    157: target,
  };
  for (const [offset, value] of Object.entries({ ...fields, 257: magic, ...at }))
    block.set(Buffer.from(value), +offset);
  return seal(block, signed);
}

/** Gives a block the right checksum. */
export function seal(block, signed = false) {
  block.fill(" ", 148, 156);
  const sum = block.reduce((total, byte) => total + (signed ? (byte << 24) >> 24 : byte), 0);
  block.write(`${sum.toString(8).padStart(6, "0")}\0`, 148);
  return block;
}

export const pad = (data) => Buffer.concat([Buffer.from(data)], Math.ceil(Buffer.from(data).length / 512) * 512);

export const member = (name, data = "", options = {}) =>
  Buffer.concat([header(name, { size: Buffer.from(data).length, ...options }), pad(data)]);

export function pax(records, type = "x") {
  const lines = Object.entries(records).map(([key, value]) => {
    const rest = Buffer.concat([Buffer.from(` ${key}=`), Buffer.from(value), Buffer.from("\n")]);
    let length = rest.length;
    while (length !== rest.length + String(length).length) length++;
    return Buffer.concat([Buffer.from(String(length)), rest]);
  });
  return member("pax", Buffer.concat(lines), { type });
}

export const tarball = (...members) => Buffer.concat([...members, Buffer.alloc(1024)]);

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

/** Seeded whole numbers below a bound. */
export function seeded(seed) {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

/** Bytes that gzip shrinks to about half. */
export function halfRandom(length, seed = 1) {
  const random = seeded(seed);
  const bytes = Buffer.alloc(length);
  for (let at = 0; at < length; at++) bytes[at] = 97 + random(16);
  return bytes;
}
