// Runs one case of the flate-memory suite in a process of its own, and prints what memory that took.
import { readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import * as flate from "@portafs/flate";
import { packageDirectory } from "../../../test/support/real-packages.ts";

const TOTAL = 2 ** 30;
const CHUNK = 64 << 10;
const text = readFileSync(`${packageDirectory("typescript")}/lib/typescript.js`).subarray(0, 8 << 20);
/** Unfinished, so that copies of it join into one stream. */
const piece = flate.deflateRawSync(text, { finish: false });

let peak = 0;

/** Buffers and WebAssembly memory that outlive the work. */
async function externalMemory(): Promise<number> {
  for (let turn = 0; turn < 3; turn++) {
    gc!();
    await setTimeout(100);
  }
  return process.memoryUsage().external;
}

function* chunks(isCompressed: boolean): Generator<Uint8Array> {
  const source = isCompressed ? piece : text;
  for (let copy = 0; copy < TOTAL / text.length; copy++) {
    for (let offset = 0; offset < source.length; offset += CHUNK) {
      yield source.subarray(offset, offset + CHUNK);
      peak = Math.max(peak, process.memoryUsage.rss());
    }
  }
  if (isCompressed) yield flate.deflateRawSync("");
}

function throughClass(codec: flate.Compressor | flate.Decompressor, input: Iterable<Uint8Array>): number {
  let length = 0;
  const drain = () => {
    for (let output = codec.read(); output; output = codec.read()) length += output.length;
  };
  for (const chunk of input) {
    codec.push(chunk);
    drain();
  }
  codec.end();
  drain();
  return length;
}

async function throughStream(stream: flate.CompressionStream, input: Iterable<Uint8Array>): Promise<number> {
  const writing = async () => {
    const writer = stream.writable.getWriter();
    for (const chunk of input) await writer.write(chunk);
    await writer.close();
  };
  let length = 0;
  const reading = async () => {
    for await (const output of stream.readable) length += output.length;
  };
  await Promise.all([writing(), reading()]);
  return length;
}

function inOneCall(): number {
  const { length } = flate.gunzipSync(flate.gzipSync(Buffer.alloc(TOTAL, text), { level: 1 }));
  peak = process.memoryUsage.rss();
  return length;
}

const CASES: Record<string, () => number | Promise<number>> = {
  Gzip: () => throughClass(new flate.Gzip(), chunks(false)),
  InflateRaw: () => throughClass(new flate.InflateRaw(), chunks(true)),
  CompressionStream: () => throughStream(new flate.CompressionStream("gzip"), chunks(false)),
  DecompressionStream: () => throughStream(new flate.DecompressionStream("deflate-raw"), chunks(true)),
  "gzipSync, gunzipSync": inOneCall,
};

const externalBefore = await externalMemory();
const before = process.memoryUsage.rss();
const outputLength = await CASES[process.argv[2]!]!();
console.log(JSON.stringify({ outputLength, growth: peak - before, kept: (await externalMemory()) - externalBefore }));
