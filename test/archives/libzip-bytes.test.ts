// A yarn.lock holds the checksum of each cached archive, so at level 0 the same calls must give libzip's very bytes.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { NodeFS } from "@portafs/fslib";
import { ZipFS } from "@portafs/zipfs";
import { NodeFS as YarnNodeFS } from "@yarnpkg/fslib";
import { ZipFS as YarnZipFS } from "@yarnpkg/libzip";
import fc from "fast-check";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { packageDirectory, packageFiles } from "../support/real-packages.ts";

const TIME = 456_789_000;

// Both then agree on "now", so that times which no call sets are compared too.
beforeAll(() => vi.useFakeTimers({ toFake: ["Date"], now: Date.UTC(2024, 4, 6, 7, 8, 9) }));
afterAll(() => vi.useRealTimers());

async function bytesOf(Zip, calls, start = null) {
  const zip = new Zip(start, { level: 0 });
  await calls(zip, Zip === ZipFS ? new NodeFS() : new YarnNodeFS());
  return zip.getBufferAndClose();
}

async function expectSameBytes(calls, start = null) {
  const [ours, theirs] = [await bytesOf(ZipFS, calls, start), await bytesOf(YarnZipFS, calls, start)];
  const lines = (bytes) => bytes.toString("hex").split(/(?=504b0[135])/);
  if (!ours.equals(theirs)) expect(lines(ours)).toEqual(lines(theirs));
}

test.for(
  Object.entries({
    "no calls": () => {},
    "files, empty files, directories and links": (zip) => {
      zip.mkdirSync("/d");
      zip.writeFileSync("/d/a", "hello");
      zip.writeFileSync("/empty", "");
      zip.symlinkSync("d/a", "/link");
    },
    "unusual names": (zip) => {
      for (const name of ["é", "日本語", "😀", "a b", "tab\t", "\x01", "\x7f", "back\\slash"])
        zip.writeFileSync(`/${name}`, name);
      zip.mkdirSync("/ü");
      zip.symlinkSync("é", "/ü/ö");
    },
    modes: (zip) => {
      for (const mode of [0o644, 0o755, 0o600, 0o666, 0o777, 0o444, 0o4755]) {
        zip.writeFileSync(`/f${mode}`, "x", { mode });
        zip.mkdirSync(`/d${mode}`, { mode });
        zip.writeFileSync(`/c${mode}`, "x");
        zip.chmodSync(`/c${mode}`, mode);
      }
    },
    times: (zip) => {
      for (const time of [0, TIME, TIME + 1, TIME + 1.9, 2_000_000_001]) {
        zip.writeFileSync(`/${time}`, "x");
        zip.utimesSync(`/${time}`, 5, time);
      }
      zip.symlinkSync("0", "/link");
      zip.lutimesSync("/link", TIME, TIME);
      zip.utimesSync("/", TIME, TIME);
    },
    "nested directories": async (zip) => {
      zip.mkdirpSync("/a/b", { chmod: 0o755, utimes: [TIME, TIME] });
      zip.writeFileSync("/a/b/child", "x");
      zip.mkdirpSync("/a/b/c/d");
      zip.mkdirSync("/e/f", { recursive: true });
      await zip.mkdirPromise("/g/h", { recursive: true, mode: 0o700 });
    },
    rewrites: async (zip) => {
      for (const name of "abcdef") zip.writeFileSync(`/${name}`, name, { mode: 0o644 });
      zip.writeFileSync("/a", "again");
      zip.unlinkSync("/b");
      zip.writeFileSync("/b", "anew");
      zip.appendFileSync("/c", "more");
      zip.truncateSync("/d", 0);
      zip.writeFileSync("/e", "again", { mode: 0o755 });
      await zip.writeFilePromise("/f", "again", { mode: 0o600 });
    },
    "a write stream": (zip) =>
      new Promise((resolve) => zip.createWriteStream("/a").on("close", resolve).end("streamed")),
    "a file too large to be written in one piece": (zip) => zip.writeFileSync("/a", Buffer.alloc(17_000_000, "abc")),
    "a tarball, as Yarn unpacks one": (zip) => {
      for (const file of packageFiles("lodash")) {
        const path = `/node_modules/lodash/${file}`;
        zip.mkdirpSync(dirname(path), { chmod: 0o755, utimes: [TIME, TIME] });
        zip.writeFileSync(path, readFileSync(join(packageDirectory("lodash"), file)), { mode: 0o644 });
        zip.utimesSync(path, TIME, TIME);
      }
    },
    "a folder, as Yarn copies one": (zip, baseFs) =>
      zip.copyPromise("/node_modules/x", join(packageDirectory("rxjs"), "src"), {
        baseFs,
        stableTime: true,
        stableSort: true,
      }),
  }),
)("equal bytes for %s", ([, calls]) => expectSameBytes(calls));

test("equal bytes for random calls, on a new archive and then on that one reopened", async () => {
  const path = fc.constantFrom("/a", "/é", "/d/a", "/d/b");
  const mode = fc.constantFrom(0o644, 0o664, 0o755, 0o600);
  const time = fc.integer({ min: TIME, max: 2 * TIME });
  const call = fc.oneof(
    fc.tuple(fc.constant("writeFileSync"), path, fc.string(), fc.option(fc.record({ mode }), { nil: undefined })),
    fc.tuple(fc.constant("appendFileSync"), path, fc.string({ minLength: 1 })),
    fc.tuple(fc.constant("chmodSync"), path, mode),
    fc.tuple(fc.constant("utimesSync"), fc.oneof(path, fc.constant("/d")), time, time),
    fc.tuple(fc.constant("unlinkSync"), path),
  );
  const replay = (calls) => (zip) => {
    zip.mkdirpSync("/d");
    for (const [method, ...args] of calls)
      if (method === "writeFileSync" || zip.existsSync(args[0])) zip[method](...args);
  };
  const calls = fc.array(call, { maxLength: 20, size: "max" });
  const property = fc.asyncProperty(calls, calls, async (first, second) => {
    await expectSameBytes(replay(first));
    // libzip lets `utimes` on a stored entry outlast a later write. Yarn does not rely on that, so we follow the disk.
    const isUtimes = ([method]) => method === "utimesSync";
    const timesLast = second.toSorted((a, b) => isUtimes(a) - isUtimes(b));
    await expectSameBytes(replay(timesLast), await bytesOf(YarnZipFS, replay(first)));
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});
