import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { scratchDirectory } from "../support/environment.ts";
import { packageDirectory } from "../support/real-packages.ts";

const entry = createRequire(import.meta.url).resolve("@portafs/flate");

const PRELUDE = `
  const assert = require("node:assert/strict");
  const zlib = require("node:zlib");
  const flate = require(${JSON.stringify(entry)});
  const text = require("node:fs").readFileSync(${JSON.stringify(`${packageDirectory("lodash")}/lodash.js`)});
  const large = Buffer.concat([text, require("node:crypto").randomBytes(600_000)]);
  const same = (actual, expected) => assert(actual.equals(expected));
  let workers = 0;
  process.on("worker", (worker) => worker.once("message", () => workers++));
`;
const program = (body: string) =>
  `${PRELUDE}(async () => { ${body}; console.log(workers > 0 ? "workers" : "alone"); })();`;

const PROMISES = `
  const compressed = await flate.gzip(large);
  same(compressed, flate.gzipSync(large));
  same(await flate.gunzip(compressed), large);
`;

function run(args: string[], options = {}): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", ...options });
  expect(status, stderr).toBe(0);
  return stdout.trim();
}

test("without WebAssembly, node:zlib does the work behind the same interface", () => {
  const body = `
    assert.equal(typeof WebAssembly, "undefined");
    const drain = (codec) => { const pieces = []; for (let piece; (piece = codec.read()); ) pieces.push(piece); return Buffer.concat(pieces); };
    const dictionary = text.subarray(0, 999);
    for (const [write, read, options] of [["deflateRawSync", "inflateRawSync", { dictionary }], ["deflateSync", "inflateSync", { dictionary }], ["gzipSync", "gunzipSync", {}]]) {
      for (const data of [Buffer.alloc(0), text]) {
        const compressed = flate[write](data, options);
        same(zlib[read](compressed, options), data);
        same(flate[read](zlib[write](data, options), options), data);
        assert.throws(() => flate[read](compressed.subarray(0, -1), options), { code: "ERR_FLATE_TRUNCATED" });
      }
    }
    same(zlib.inflateSync(flate.deflateSync(dictionary, { strategy: "optimal" })), dictionary);

    const writer = new flate.DeflateRaw();
    writer.push(text);
    writer.flush();
    writer.push("end");
    writer.end();
    const raw = drain(writer);
    const padded = Buffer.concat([raw, Buffer.alloc(5000)]);
    const reader = new flate.InflateRaw();
    let output = "";
    for (let at = 0; at < padded.length; at += 999) {
      reader.push(padded.subarray(at, at + 999));
      output += drain(reader).toString("latin1");
    }
    assert.deepEqual([output, reader.finished, reader.bytesConsumed], [text.toString("latin1") + "end", true, raw.length]);

    assert.equal(flate.crc32(text), zlib.crc32(text));
    assert.throws(() => flate.inflateRawSync(Buffer.of(7)), { code: "ERR_FLATE_CORRUPT" });
    assert.throws(() => flate.inflateRawSync(raw, { size: 5 }), { code: "ERR_FLATE_SIZE" });
    assert.throws(() => flate.inflateRawSync(raw, { crc32: 5 }), { code: "ERR_FLATE_CHECKSUM" });
    assert.throws(() => flate.inflateRawSync(raw, { deflate64: true }), { code: "ERR_FLATE_UNSUPPORTED" });
    ${PROMISES}`;
  expect(run(["--jitless", "-e", program(body)])).toBe("workers");
});

test.runIf(process.platform === "linux" && process.arch === "x64")(
  "works in too little address space for WebAssembly",
  () => {
    const body = `
    assert.throws(() => new WebAssembly.Memory({ initial: 1 }));
    same(flate.gunzipSync(flate.gzipSync(text)), text)`;
    const args = ["-c", 'ulimit -v 4000000 && exec "$0" -e "$1"', process.execPath, program(body)];
    const { status, stderr } = spawnSync("sh", args, { encoding: "utf8" });
    expect(status, stderr).toBe(0);
  },
);

test("workers hold the process while they work, and not once idle", () => {
  const body = `${PROMISES}; setTimeout(() => process.exit(1), 4000).unref()`;
  expect(run(["-e", program(body)])).toBe("workers");
});

test("workers start from a minified bundle, and run no preload again", async () => {
  const cwd = scratchDirectory();
  const stdin = { contents: program(PROMISES), resolveDir: cwd };
  await build({ stdin, bundle: true, minify: true, keepNames: true, platform: "node", outfile: `${cwd}/bundle.cjs` });
  writeFileSync(`${cwd}/preload.cjs`, `if (!require("node:worker_threads").isMainThread) throw new Error("again");`);
  const env = { NODE_OPTIONS: "--require ./preload.cjs" };
  expect(run(["--require", "./preload.cjs", "bundle.cjs"], { cwd, env })).toBe("workers");
});

test("where workers are forbidden, the calling thread does their work", () => {
  const permission = process.allowedNodeEnvironmentFlags.has("--permission")
    ? "--permission"
    : "--experimental-permission";
  expect(run([permission, "--allow-fs-read=*", "-e", program(PROMISES)])).toBe("alone");
});

test("reading a small file loads no slow built-in", () => {
  const script = `
    require(${JSON.stringify(entry)}).inflateRawSync(Buffer.from("4b0400", "hex"), { size: 1, crc32: 0xe8b7be43 });
    console.log(process.moduleLoadList.filter((name) => /zlib|worker_threads/.test(name)))`;
  expect(run(["-e", script])).toBe("[]");
});
