import { runInNewContext } from "node:vm";
import { afterEach, describe, expect, test, vi } from "vitest";
import { codeOf, craft, noise } from "../../../test/zip/craft.ts";
import { openZip, openZipSync, streamZip, ZipWriter, ZipWriterSync, zipSync } from "../src/index.ts";
import { WRITERS, write } from "./write/support.ts";

const foreign = (data) => runInNewContext("Uint8Array").from(Buffer.from(data));

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

describe("bytes from another realm", () => {
  test("open as an archive, as a buffer or as a stream", async () => {
    const bytes = foreign(zipSync({ a: "one" }));
    for (const input of [bytes, bytes.buffer]) {
      expect(openZipSync(input).entry("a").textSync()).toBe("one");
      expect(await (await openZip(input)).entry("a").text()).toBe("one");
    }
    for (const input of [bytes, [bytes.subarray(0, 9), bytes.subarray(9)]]) {
      const texts = [];
      for await (const entry of streamZip(input)) texts.push(await entry.text());
      expect(texts).toEqual(["one"]);
    }
  });

  test.for(WRITERS)("are written by $kind exactly as ours are", async ({ Writer }) => {
    const archive = (bytes) => {
      const fill = (zip) => {
        zip.add("view", bytes("one"), { extraFields: [{ id: 0x7777, data: bytes("field") }] });
        zip.add("buffer", bytes(noise(100_000)).buffer);
        zip.add("chunks", [bytes("two"), bytes("three")]);
        zip.addSymlink("link", bytes("view"));
      };
      return write(Writer, fill, { comment: bytes("note") });
    };
    const ours = await archive((data) => Uint8Array.from(Buffer.from(data)));
    expect(ours.equals(await archive(foreign))).toBe(true);
  });

  test.for(["aes-256", "zipcrypto"])("serve as a password for %s", (encryption) => {
    const entry = openZipSync(zipSync({ a: "one" }, { password: foreign("secret"), encryption })).entry("a");
    for (const password of ["secret", foreign("secret"), () => foreign("secret")]) {
      expect(entry.textSync({ password })).toBe("one");
    }
  });

  test("serve as the parts of a split archive, even in that realm's promise", async () => {
    const chunks = [[], []];
    const zip = new ZipWriterSync((chunk, part) => chunks[part].push(chunk), { partSize: 65536 });
    zip.add("a", noise(100_000));
    zip.close();
    const [first, last] = chunks.map((part) => foreign(Buffer.concat(part)));
    const archive = openZipSync(last, { openPart: () => first });
    expect(archive.entry("a").bytesSync().equals(noise(100_000))).toBe(true);
    const openPart = () => runInNewContext("Promise").resolve(first);
    expect((await openZip(last, { openPart })).partCount).toBe(2);
    expect(await codeOf(() => openZipSync(last, { openPart }))).toBe("ZIP_ASYNC_SOURCE");
  });
});

test("works without the globals that jsdom hides", async () => {
  const legacy = craft([{ name: Buffer.from([0x82, 0xa0]), data: "one" }]);
  for (const name of ["TextDecoder", "TextEncoder", "setImmediate", "ReadableStream", "fetch"]) {
    vi.stubGlobal(name, undefined);
  }
  expect(openZipSync(legacy, { filenameEncoding: "shift_jis" }).entry("あ").textSync()).toBe("one");

  const zip = new ZipWriter();
  zip.add("é", "two");
  zip.close();
  const texts = [];
  for await (const entry of streamZip(zip.readable)) {
    for await (const chunk of entry.stream()) texts.push(`${entry.name}: ${chunk}`);
  }
  expect(texts).toEqual(["é: two"]);
  await expect(openZip("http://127.0.0.1/a.zip")).rejects.toThrow("pass one as the http.fetch option");
});

test.for([false, true])("writes and reads under fake timers (remote: %s)", async (remote) => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "setImmediate", "queueMicrotask", "Date"] });
  const data = noise(2_000_000);
  const bytes = await write(ZipWriter, (zip) => zip.add("a", data, { level: 0 }));
  const read = async (target, offset, length, position) => bytes.copy(target, offset, position, position + length);
  const archive = await openZip({ size: bytes.length, remote, read });
  expect((await archive.entry("a").bytes()).equals(data)).toBe(true);
});
