// A save changes only what was asked. The archives are crafted and taken apart with no code of the product's.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { finished } from "node:stream/promises";
import { MemoryFS } from "@portafs/fslib";
import { openZipSync, zipSync } from "@portafs/zip";
import { ZipFS, ZipOpenFS } from "@portafs/zipfs";
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { lacks, scratchDirectory, zipCorpus } from "../../../../test/support/environment.ts";
import { join as bytesOf, craft, field, localRecord, u16, u32, u64 } from "../../../../test/zip/craft.ts";
import { contentsOf, FORMS, prose } from "./support.ts";

const TEXT = "a line that compresses well\n".repeat(40);
const PADDING_IDS = [0, 0xd935];
const hex = (bytes) => Buffer.from(bytes).toString("hex");

function fieldsOf(block) {
  const fields = [];
  for (let at = 0; at + 4 <= block.length; at += 4 + block.readUInt16LE(at + 2)) {
    const id = block.readUInt16LE(at);
    if (!PADDING_IDS.includes(id))
      fields.push({ id, data: block.subarray(at + 4, at + 4 + block.readUInt16LE(at + 2)) });
  }
  return fields;
}

/** The entries in the order of their data. `exact` is every byte but offsets and padding, and `kind` outlasts an edit. */
function dissect(bytes) {
  const entries = [...openZipSync(bytes)].sort((a, b) => a.offset - b.offset);
  const headers = [];
  const directory = bytes.indexOf("PK\x01\x02", entries.at(-1).offset + entries.at(-1).compressedSize);
  for (let at = directory; bytes.readUInt32LE(at) === 0x02014b50; at += headers.at(-1).length) {
    headers.push(
      bytes.subarray(
        at,
        [28, 30, 32].reduce((end, each) => end + bytes.readUInt16LE(at + each), at + 46),
      ),
    );
  }
  return entries.map((entry, at) => {
    const record = bytes.subarray(entry.offset, entries[at + 1]?.offset ?? directory);
    const nameEnd = 30 + record.readUInt16LE(26);
    const dataStart = nameEnd + record.readUInt16LE(28);
    const header = headers[entry.index];
    const [local, central] = [record.subarray(nameEnd, dataStart), Buffer.from(entry.extra)].map(fieldsOf);
    const withData = ({ id, data }) => [id, hex(id === 1 ? data.subarray(0, 16) : data)];
    return {
      name: entry.name,
      index: entry.index,
      method: entry.method,
      dataOffset: entry.offset + dataStart,
      exact: [
        record.subarray(0, 28),
        record.subarray(dataStart),
        header.subarray(0, 42),
        entry.rawName,
        entry.rawComment,
      ]
        .map(hex)
        .concat(local.map(withData), central.map(withData)),
      kind: {
        fields: [local, central].map((fields) => fields.map(({ id, data }) => [id, data.length])),
        versions: [entry.versionMadeBy, entry.versionNeeded],
        flags: entry.flags,
        method: entry.method,
        comment: hex(entry.rawComment),
        descriptorLength: record.length - dataStart - entry.compressedSize,
      },
    };
  });
}

/** Pads stored entries with zeros, as zipalign does. `page` puts one on a page boundary. */
function aligned(entries, alignment, start = 0) {
  let offset = start;
  return entries.map((entry) => {
    const extra = entry.local?.extra ?? entry.extra ?? "";
    const dataOffset = offset + 30 + Buffer.byteLength(entry.name) + extra.length;
    const multiple = entry.method ? 1 : entry.page ? 4096 : alignment;
    const padding = Buffer.alloc((multiple - (dataOffset % multiple)) % multiple);
    const result = { ...entry, multiple, local: { ...entry.local, extra: bytesOf(extra, padding) } };
    offset += localRecord(result).length;
    return result;
  });
}

async function edited(name, bytes, edit, { save = FORMS[0].save, ...options } = {}) {
  const baseFs = new MemoryFS();
  if (bytes) baseFs.writeFileSync(`/${name}`, bytes);
  const zip = new ZipFS(`/${name}`, { baseFs, create: true, ...options });
  await edit(zip);
  await save(zip);
  return baseFs.readFileSync(`/${name}`);
}

/** Each leaves `TEXT` at the end of the file. */
const REWRITES = {
  writeFile: (zip, path) => zip.writeFileSync(path, TEXT),
  append: (zip, path) => zip.appendFilePromise(path, TEXT),
  descriptor(zip, path) {
    const fd = zip.openSync(path, "r+");
    zip.ftruncateSync(fd, 0);
    zip.writeSync(fd, TEXT);
    zip.closeSync(fd);
  },
  stream: (zip, path) => finished(zip.createWriteStream(path).end(TEXT)),
  "copy of a deflated entry": (zip, path) => zip.copyFileSync("/deflated", path),
  "copy of a stored entry": (zip, path) => zip.copyFilePromise("/stored", path),
  "rename over it"(zip, path) {
    zip.writeFileSync("/temporary", TEXT);
    zip.renameSync("/temporary", path);
  },
  "delete and write"(zip, path) {
    zip.unlinkSync(path);
    zip.writeFileSync(path, TEXT);
  },
};

const EDITS = {
  ...REWRITES,
  truncate: (zip, path) => zip.truncateSync(path, 1),
  chmod: (zip, path) => zip.chmodSync(path, 0o700),
  utimes: (zip, path) => zip.utimesSync(path, 1e9, 1e9),
  rename: (zip, path) => zip.renameSync(path, `${path}.moved`),
  unlink: (zip, path) => zip.unlinkSync(path),
  add: (zip) => zip.writeFileSync("/added", TEXT),
};

afterEach(() => vi.unstubAllEnvs());

test("after any one edit, every other entry's bytes, order and alignment are as before", async () => {
  const entry = fc.record({
    data: fc.nat(300).map((length) => prose(length + 2)),
    method: fc.constantFrom(0, 8),
    page: fc.constantFrom(false, false, true),
    comment: fc.constantFrom("", "a note"),
    descriptor: fc.constantFrom("", "", "signed", "bare", "signed 64"),
    wide: fc.constantFrom([], [], ["size", "compressedSize", "offset"], ["size"]),
    extra: fc.constantFrom(
      "",
      field(0xcafe),
      bytesOf(field(0x5455, [1], u32(1e8)), field(0x1234, "own")),
      field(0x000a, u32(0), u16(1, 24), u64(2 ** 57, 2 ** 57, 2 ** 57)),
    ),
  });
  const archive = fc.record({
    entries: fc.array(entry, { minLength: 1, maxLength: 6 }),
    alignment: fc.constantFrom(1, 4, 64),
    stub: fc.constantFrom("", "#!/bin/sh\nexec java -jar $0\n"),
    zip64: fc.boolean(),
    isReversed: fc.boolean(),
  });
  const edits = fc.constantFrom(...Object.keys(EDITS));
  const property = fc.asyncProperty(
    archive,
    edits,
    fc.nat(),
    fc.constantFrom(...FORMS),
    async (made, edit, pick, { save }) => {
      const { alignment, stub, zip64, isReversed } = made;
      const named = made.entries.map((each, index) => ({
        ...each,
        name: `f${index}`,
        page: each.page && alignment > 1,
      }));
      const sources = [
        { name: "stored", data: TEXT },
        { name: "deflated", data: TEXT, method: 8 },
      ];
      const entries = aligned([...named, ...sources], alignment, stub.length);
      const order = (headers) => (isReversed ? headers.reverse() : headers);
      const bytes = craft(entries, { stub, zip64, order, comment: "about" });
      fc.pre(alignment === 1 || entries.some(({ local, extra = "" }) => local.extra.length > extra.length));
      const target = named[pick % named.length].name;
      const saved = await edited("a.zip", bytes, (zip) => EDITS[edit](zip, `/${target}`), { save });

      const before = dissect(bytes).filter(({ name }) => edit !== "unlink" || name !== target);
      const after = dissect(saved).filter(({ name }) => name !== "added");
      const nameOf = ({ name }) => name.replace(".moved", "");
      const listed = (all) => all.toSorted((a, b) => a.index - b.index).map(nameOf);
      expect([after.map(nameOf), listed(after)]).toEqual([before.map(nameOf), listed(before)]);
      for (const [at, { name, exact, kind }] of before.entries()) {
        expect(after[at].kind).toEqual(kind);
        if (name !== target || edit === "add") expect(after[at].exact).toEqual(exact);
        expect(after[at].dataOffset % entries.find((each) => each.name === name).multiple).toBe(0);
      }
      const reopened = openZipSync(saved);
      expect([reopened.checkSync(), reopened.comment, reopened.layoutSync().isZip64]).toEqual([[], "about", zip64]);
      expect(saved.toString("latin1", 0, stub.length)).toBe(stub);
      if (edit in REWRITES) expect(reopened.entry(target).textSync().endsWith(TEXT)).toBe(true);
      if (edit === "utimes") expect(reopened.entry(target).mtimeMs).toBe(1e12);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test.skipIf(!zipCorpus())("leaves the records of the public archives byte for byte", () => {
  const names = readdirSync(zipCorpus(), { recursive: true }).filter((name) => /\.(zip|jar)$/i.test(name));
  const records = (bytes) =>
    Array.from(openZipSync(bytes), (entry) => {
      const length = 30 + entry.rawName.length + entry.localExtraSync().length + entry.compressedSize;
      return hex(bytes.subarray(entry.offset, entry.offset + Math.min(length + (entry.flags & 8 ? 12 : 0), 999)));
    });
  for (const path of names.map((name) => join(zipCorpus(), name))) {
    if (openZipSync(path).partCount > 1) continue;
    const bytes = readFileSync(path);
    const zip = new ZipFS(bytes);
    zip.writeFileSync("/added by the test", "x");
    expect(records(zip.getBufferAndClose()).slice(0, -1), path).toEqual(records(bytes));
  }
});

test("a rewritten entry keeps the bytes of its name and the host that made it", async () => {
  const name = Buffer.from("87c6", "hex");
  const bytes = craft([{ name, host: 0, attributes: 0x20 }]);
  const saved = await edited("a.zip", bytes, (zip) => zip.writeFileSync("/çã", "x"), { filenameEncoding: "cp850" });
  expect(openZipSync(saved).entryAt(0)).toMatchObject({ rawName: name, versionMadeBy: 30, externalAttributes: 0x20 });
});

test("a rewritten entry loses a name that leads out of the archive", async () => {
  const saved = await edited("a.zip", craft([{ name: "../a" }]), (zip) => zip.writeFileSync("/a", "x"));
  expect(String(openZipSync(saved).entryAt(0).rawName)).toBe("a");
});

test.for(FORMS)("$form repairs an entry whose local header is damaged", async ({ save }) => {
  const bytes = craft([{ name: "a", data: "old" }]).fill(0, 0, 4);
  expect(contentsOf(await edited("a.zip", bytes, (zip) => zip.writeFileSync("/a", "x"), { save }))).toEqual({ a: "x" });
});

test("a level decides the method of a rewritten entry", async () => {
  const bytes = craft([{ name: "a" }, { name: "b", method: 8, descriptor: "signed" }]);
  const rewrite = (zip) => ["/a", "/b"].map((path) => zip.writeFileSync(path, TEXT));
  const at = async (level) =>
    Array.from(openZipSync(await edited("a.zip", bytes, rewrite, { level })), (e) => [e.method, e.flags]);
  expect(await at(9)).toEqual([
    [8, 0],
    [8, 8],
  ]);
  expect(await at(0)).toEqual([
    [0, 0],
    [0, 0],
  ]);
});

test("an entry gains a timestamp field only for a time that its DOS time cannot hold", async () => {
  for (const [time, length] of [
    [1e9, 0],
    [1e9 + 1, 9],
    [2, 9],
  ]) {
    const saved = await edited("a.zip", craft([{ name: "a" }]), (zip) => zip.utimesSync("/a", time, time));
    const { mtimeMs, extra } = openZipSync(saved).entry("a");
    expect([mtimeMs, extra.length]).toEqual([time * 1000, length]);
  }
});

test.for([{ encryption: "zipcrypto" }, { encryption: "aes-128", aesVersion: 1 }])(
  "a rewritten entry keeps its cipher: %j",
  async (cipher) => {
    const bytes = Buffer.from(zipSync({ a: "old" }, { password: "p", mtime: 1e12, ...cipher }));
    const rewrite = (zip) => [zip.writeFileSync("/a", TEXT), zip.utimesSync("/a", 1e9, 1e9)];
    const saved = await edited("a.zip", bytes, rewrite, { password: "p" });
    const [before, after] = [bytes, saved].map((each) => openZipSync(each, { password: "p" }).entry("a"));
    expect([after.rawMethod, after.flags, hex(after.extra), after.textSync()]).toEqual([
      before.rawMethod,
      before.flags,
      hex(before.extra),
      TEXT,
    ]);
  },
);

test("padding does not grow from save to save", async () => {
  let bytes = craft(
    aligned(
      ["a", "bb", "ccc"].map((name) => ({ name, data: name })),
      4,
    ),
  );
  for (let round = 0; round < 60; round++) bytes = await edited("a.zip", bytes, (zip) => zip.appendFileSync("/a", "x"));
  expect(bytes.length).toBeLessThan(700);
});

test("a stored jar in a jar stays stored when a file in it is changed", async () => {
  const baseFs = new MemoryFS();
  baseFs.writeFileSync("/a.jar", craft([{ name: "b.jar", data: craft([{ name: "c", data: TEXT }]) }, { name: "z" }]));
  await ZipOpenFS.openPromise((fs) => fs.writeFilePromise("/a.jar/b.jar/c", TEXT + TEXT), {
    baseFs,
    fileExtensions: [".jar"],
  });
  const outer = openZipSync(baseFs.readFileSync("/a.jar"));
  expect([outer.entryAt(0), outer.entryAt(0).openZipSync().entry("c")]).toMatchObject([
    { name: "b.jar", method: 0 },
    { method: 0 },
  ]);
});

describe.for(FORMS)("a container, by $form", ({ save }) => {
  const fill =
    (...paths) =>
    (zip) => {
      for (const path of paths) path.endsWith("/") ? zip.mkdirpSync(`/${path}`) : zip.writeFileSync(`/${path}`, TEXT);
    };
  const expectMimetype = (bytes) => expect(bytes.toString("latin1", 30, 38 + TEXT.length)).toBe(`mimetype${TEXT}`);

  test.for(["a.epub", "a.ODT", "a.ots"])("gets a bare mimetype first in %s, whatever the options", async (name) => {
    for (const options of [{}, { level: 9, password: "p" }]) {
      const packed = await edited(name, null, fill("content.xml", "mimetype"), { save, ...options });
      expectMimetype(packed);
      const touch = (zip) => [
        zip.writeFileSync("/mimetype", TEXT),
        zip.utimesSync("/mimetype", 1, 1),
        zip.chownSync("/mimetype", 7, 7),
      ];
      expectMimetype(await edited(name, packed, touch, { save, ...options }));
    }
    const rename = (zip) => zip.renameSync("/type", "/mimetype");
    expectMimetype(await edited(name, zipSync({ a: "", type: TEXT }), rename, { save }));
  });

  test("gets its manifest first, then its signatures, and nested jars stored", async () => {
    const paths = ["A.class", "META-INF/", "META-INF/A.SF", "META-INF/LICENSE", "META-INF/MANIFEST.MF", "dep.jar"];
    const entries = dissect(await edited("a.war", null, fill(...paths), { save }));
    expect(entries.map(({ name, method }) => `${name} ${method}`)).toEqual([
      "META-INF 0",
      "META-INF/MANIFEST.MF 8",
      "META-INF/A.SF 8",
      "A.class 8",
      "META-INF/LICENSE 8",
      "dep.jar 0",
    ]);
  });

  test("keeps a manifest where it was, and a plain archive has no rules", async () => {
    const bytes = zipSync({ a: "", "META-INF/MANIFEST.MF": "" });
    expect(dissect(await edited("a.jar", bytes, fill("META-INF/MANIFEST.MF"), { save }))[0].name).toBe("a");
    expect(dissect(await edited("a.zip", null, fill("a", "mimetype"), { save }))[1]).toMatchObject({
      name: "mimetype",
      method: 8,
    });
  });

  test("gets its resources and native libraries stored and aligned in an APK", async () => {
    const entries = dissect(
      await edited("a.apk", null, fill("a.dex", "resources.arsc", "lib/x86/", "lib/x86/a.so"), { save }),
    );
    const [resources, library] = entries.filter(({ name }) => /\.(arsc|so)$/.test(name));
    expect([resources.method, resources.dataOffset % 4, library.method, library.dataOffset % 16384]).toEqual([
      0, 0, 0, 0,
    ]);
  });

  test("warns that an APK's signing block is left out", async () => {
    const onWarning = vi.fn();
    const bytes = craft([{ name: "a" }], { gap: bytesOf(u64(24, 24), "APK Sig Block 42") });
    expect((await edited("a.apk", bytes, fill("a"), { save, onWarning })).includes("APK Sig")).toBe(false);
    expect(onWarning.mock.calls).toMatchObject([[{ code: "ZIP_SIGNATURE_DROPPED" }]]);
  });
});

test("reads and writes DOS times in dosTimeZone", async () => {
  vi.stubEnv("TZ", "Asia/Tokyo");
  const time = Date.UTC(2024, 0, 2, 3);
  const touch = (zip) => zip.utimesSync("/a", time / 1000, time / 1000);
  const saved = await edited("a.zip", craft([{ name: "a" }]), touch, { dosTimeZone: "local" });
  const read = (dosTimeZone) => new ZipFS(saved, { dosTimeZone }).statSync("/a").mtimeMs;
  expect([read("local"), read(undefined)]).toEqual([time, Date.UTC(2024, 0, 2, 12)]);
});

test("reads through a caller's decoder", () => {
  const bytes = craft([{ name: "a", method: 98, data: "abc", stored: Buffer.from("ABC") }]);
  const decoders = { 98: () => ({ write: (chunk) => [chunk.map((byte) => byte | 0x20)], end: () => [] }) };
  expect(new ZipFS(bytes, { decoders }).readFileSync("/a", "utf8")).toBe("abc");
  expect(() => new ZipFS(bytes).readFileSync("/a")).toThrow("PPMd");
});

test.skipIf(lacks("zip", "unzip"))("keeps the ZIP64 headers and the fields that Info-ZIP wrote", async () => {
  const cwd = scratchDirectory();
  for (const name of "ab") writeFileSync(join(cwd, name), TEXT);
  execFileSync("zip", ["-qfz", "in.zip", "a", "b"], { cwd });
  const bytes = readFileSync(join(cwd, "in.zip"));
  const saved = await edited("a.zip", bytes, (zip) => zip.appendFileSync("/a", "more"));
  const [before, after] = [bytes, saved].map(dissect);
  expect([after[0].kind, after[1].exact]).toEqual([before[0].kind, before[1].exact]);
  writeFileSync(join(cwd, "out.zip"), saved);
  expect(execFileSync("unzip", ["-p", "out.zip", "a"], { cwd, encoding: "utf8" })).toBe(`${TEXT}more`);
});
