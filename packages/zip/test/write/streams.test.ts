import { createReadStream, createWriteStream, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { PassThrough, Readable, Writable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { openZipSync, ZipWriter, ZipWriterSync } from "@portafs/zip";
import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { scratchDirectory } from "../../../../test/support/environment.ts";
import { MTIME, noise, pieces, prose, write } from "./support.ts";

const MIB = 1024 * 1024;
const discard = () => {};
const contents = (archive, name) => Buffer.from(openZipSync(archive).entry(name).bytesSync());

async function serve(handler) {
  const server = createServer(handler);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/`;
}

function endless(chunk = noise(65_536)) {
  const source = { pulled: 0, cancelled: false };
  source.stream = new ReadableStream({
    pull(controller) {
      source.pulled += chunk.length;
      controller.enqueue(chunk);
    },
    cancel() {
      source.cancelled = true;
    },
  });
  return source;
}

describe("data", () => {
  const KINDS = {
    text: (bytes) => String(bytes),
    "an ArrayBuffer": (bytes) => new Uint8Array(bytes).buffer,
    "a DataView": (bytes) => new DataView(Buffer.concat([noise(3), bytes]).buffer, 3, bytes.length),
    "a Blob": (bytes) => new Blob([bytes]),
    "a Web stream": (bytes) => new Blob([bytes]).stream(),
    "a Node stream": (bytes) => Readable.from(pieces(bytes, 50_000)),
    "a function": (bytes) => async () => bytes,
    "an async iterable that reuses its buffer": async function* (bytes) {
      const buffer = Buffer.alloc(70_000);
      for (const piece of pieces(bytes, buffer.length)) yield buffer.subarray(0, piece.copy(buffer));
    },
  };

  test.for(Object.keys(KINDS))("may be %s, of known or unknown size", async (kind) => {
    const cases = [5000, 1.3 * MIB].flatMap((length) =>
      [0, 1].flatMap((level) => [true, false].map((known) => ({ bytes: prose(Math.floor(length)), level, known }))),
    );
    const archive = await write(ZipWriter, (zip) => {
      for (const [index, { bytes, level, known }] of cases.entries()) {
        zip.add(`${index}`, KINDS[kind](bytes), { level, size: known ? bytes.length : undefined });
      }
    });
    for (const [index, { bytes }] of cases.entries()) expect(contents(archive, `${index}`).equals(bytes)).toBe(true);
  });

  test("gives the same bytes however a stream is cut, and on any number of threads", async () => {
    const bytes = prose(2.5 * MIB);
    const cut = (length, threads) =>
      write(ZipWriter, (zip) => zip.add("a", pieces(bytes, length)), { level: 1, threads });
    expect((await cut(9973)).equals(await cut(MIB, 3))).toBe(true);
  });

  test("is opened only when its turn is near", async () => {
    let open = 0;
    let mostOpen = 0;
    await write(ZipWriter, (zip) => {
      for (let index = 0; index < 200; index++) {
        const data = async function* () {
          mostOpen = Math.max(mostOpen, ++open);
          yield await sleep(0, "x");
          open--;
        };
        zip.add(`${index}`, data, { size: 1 });
      }
    });
    expect(mostOpen).toBeGreaterThan(1);
    expect(mostOpen).toBeLessThanOrEqual(16);
  });
});

describe("a destination", () => {
  const fill = (zip) => zip.add("a", noise(MIB));
  const expected = () => write(ZipWriter, fill);

  test("may be a Node stream, a Web stream, or none", async () => {
    const path = join(scratchDirectory(), "a.zip");
    const transform = new TransformStream();
    const writers = [createWriteStream(path), transform.writable, null].map(
      (to) => new ZipWriter(to, { mtime: MTIME }),
    );
    const reads = [transform.readable, writers[2].readable].map((stream) => new Response(stream).arrayBuffer());
    for (const zip of writers) fill(zip);
    await Promise.all(writers.map((zip) => zip.close()));
    for (const archive of [readFileSync(path), ...(await Promise.all(reads))]) {
      expect(Buffer.from(archive).equals(await expected())).toBe(true);
    }
  });

  test.for([
    ["a Node stream", () => new Writable({ write() {} })],
    ["a Web stream", () => new WritableStream({ write: () => new Promise(discard) })],
    ["an unread readable", () => null],
  ])("that stalls holds the source back: %s", async ([, destination]) => {
    const source = endless();
    const zip = new ZipWriter(destination(), { level: 0 });
    zip.add("a", source.stream);
    await sleep(100);
    expect(source.pulled).toBeGreaterThan(0);
    expect(source.pulled).toBeLessThan(2 * MIB);
    zip.abort(new Error("enough"));
    await expect(zip.close()).rejects.toThrow("enough");
    expect(source.cancelled).toBe(true);
  });

  test("gets a small entry without waiting for more", async () => {
    const zip = new ZipWriter();
    await zip.add("a", "first", { level: 0 });
    expect(String(Buffer.from((await zip.readable.getReader().read()).value))).toMatch(/first$/);
  });

  test("that fails rejects close, and cancels the sources", async () => {
    const sources = [endless(), endless()];
    const zip = new ZipWriter(new Writable({ write: (_chunk, _encoding, done) => done(new Error("disk full")) }));
    for (const [index, { stream }] of sources.entries()) zip.add(`${index}`, stream, { level: 0 });
    await expect(zip.close()).rejects.toThrow("disk full");
    expect(sources.map(({ cancelled }) => cancelled)).toEqual([true, true]);
  });

  test("whose client goes away rejects close", async () => {
    let closed: Promise<unknown>;
    const url = await serve((_request, response) => {
      const zip = new ZipWriter(response, { level: 0 });
      zip.add("a", endless().stream);
      closed = zip.close().catch((error) => error);
    });
    await (await fetch(url)).body.cancel();
    expect(await closed).toBeInstanceOf(Error);
  });
});

describe("a failure", () => {
  test("of a waiting Node stream errors the archive, which gets no end", async () => {
    const zip = new ZipWriter();
    zip.add("slow", () => sleep(30, "x"));
    zip.add("missing", createReadStream(join(scratchDirectory(), "missing")));
    const read = new Response(zip.readable).arrayBuffer().catch((error) => error);
    await expect(zip.close()).rejects.toMatchObject({ code: "ENOENT" });
    expect(await read).toMatchObject({ code: "ENOENT" });
    await expect(zip.add("later", "x")).rejects.toMatchObject({ code: "ENOENT" });
  });

  test("by a signal is prompt, even while the source hangs", async () => {
    const controller = new AbortController();
    const [source, destination] = [new PassThrough(), new PassThrough()];
    const zip = new ZipWriter(destination, { signal: controller.signal });
    const results = Promise.allSettled([zip.add("a", source), zip.close()]);
    await sleep(5);
    controller.abort();
    expect((await results).map(({ reason }) => reason.name)).toEqual(["AbortError", "AbortError"]);
    expect([source.destroyed, destination.destroyed]).toEqual([true, true]);
  });

  test("by a signal that is already aborted writes nothing", async () => {
    const destination = vi.fn();
    const zip = new ZipWriter(destination, { signal: AbortSignal.abort() });
    await expect(zip.add("a", "x")).rejects.toMatchObject({ name: "AbortError" });
    await expect(zip.close()).rejects.toMatchObject({ name: "AbortError" });
    expect(destination).not.toHaveBeenCalled();
  });
});

describe("length", () => {
  test("is exact before anything is written", async () => {
    const entry = fc.record({
      size: fc.constantFrom(0, 1, 777, MIB + 1),
      kind: fc.constantFrom("bytes", "blob", "stream", "directory", "compressed"),
      options: fc.record({
        comment: fc.string({ unit: "grapheme" }),
        zip64: fc.boolean(),
        extendedTimestamp: fc.boolean(),
        password: fc.constantFrom(null, "secret"),
        encryption: fc.constantFrom("aes-128", "aes-256", "zipcrypto"),
      }),
    });
    const property = fc.asyncProperty(fc.array(entry, { maxLength: 5 }), fc.boolean(), async (entries, zip64) => {
      let written = 0;
      const zip = new ZipWriter((chunk) => (written += chunk.length), { level: 0, comment: "é", zip64 });
      for (const [index, { size, kind, options }] of entries.entries()) {
        const bytes = Buffer.alloc(size);
        const name = `é${index}`;
        if (kind === "directory") zip.addDirectory(name, options);
        else if (kind === "compressed") zip.addCompressed(name, bytes, { ...options, method: 8, size: 9, crc32: 1 });
        else zip.add(name, { bytes, blob: new Blob([bytes]), stream: [bytes] }[kind], { ...options, size });
      }
      const { length } = zip;
      expect(written).toBe(0);
      await zip.close();
      expect(written).toBe(length);
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test.for([
    ["is deflated", "text", { level: 6 }],
    ["is of unknown size", ["text"], { level: 0 }],
  ])("is undefined once an entry %s", async ([, data, options]) => {
    const zip = new ZipWriter(discard);
    zip.add("a", data, options);
    expect(zip.length).toBeUndefined();
    await zip.close();
  });

  test("serves as Content-Length", async () => {
    const url = await serve((_request, response) => {
      const zip = new ZipWriter(response, { level: 0 });
      zip.add("a", new Blob([noise(2 * MIB)]));
      response.setHeader("Content-Length", zip.length);
      zip.close();
    });
    const response = await fetch(url);
    const archive = Buffer.from(await response.arrayBuffer());
    expect(Number(response.headers.get("Content-Length"))).toBe(archive.length);
    expect(contents(archive, "a").equals(noise(2 * MIB))).toBe(true);
  });
});

test("small entries that workers compress in batches get the bytes of the synchronous writer", async () => {
  const [text, random] = [prose(70_000), noise(3000)];
  const fill = (zip) => {
    for (let index = 0; index < 1500; index++) {
      const data =
        index % 9 === 0 ? random.subarray(index) : text.subarray(index, index + (index % 400 ? index * 3 : 66_000));
      zip.add(`f${index}`, data, { level: index > 1200 && index % 50 === 0 ? 1 : undefined });
    }
  };
  expect((await write(ZipWriter, fill)).equals(await write(ZipWriterSync, fill))).toBe(true);
});
