import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { gzipSync } from "@portafs/flate";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { lacks } from "../support/environment.ts";
import { packageDirectory } from "../support/real-packages.ts";

const data = readFileSync(`${packageDirectory("typescript")}/lib/_tsc.js`);
const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");

const PAGE = `<!doctype html><script type="module">
  import * as flate from "/flate.mjs";
  const sha256 = async (bytes) =>
    Array.from(new Uint8Array(await crypto.subtle.digest("SHA-256", bytes)), (byte) => byte.toString(16).padStart(2, "0")).join("");
  const through = (bytes, stream) => new Response(new Blob([bytes]).stream().pipeThrough(stream)).arrayBuffer();
  Object.assign(globalThis, { flate, sha256, through, data: await (await fetch("/data")).arrayBuffer() });
</script>`;

const server = createServer((request, response) => {
  if (request.url === "/data") return response.end(data);
  if (request.url === "/flate.mjs") {
    const stdin = { contents: 'export * from "@portafs/flate";', resolveDir: import.meta.dirname };
    const { outputFiles } = buildSync({ stdin, bundle: true, format: "esm", platform: "browser", write: false });
    return response.setHeader("content-type", "text/javascript").end(outputFiles[0].text);
  }
  if (request.url === "/no-workers") response.setHeader("content-security-policy", "worker-src 'none'");
  if (request.url === "/no-wasm") response.setHeader("content-security-policy", "script-src 'self' 'unsafe-inline'");
  return response.setHeader("content-type", "text/html").end(PAGE);
});

describe.skipIf(lacks("chromium"))("in Chromium", () => {
  let browser: Awaited<ReturnType<typeof chromium.launch>>;

  beforeAll(async () => {
    await once(server.listen(0, "127.0.0.1"), "listening");
    browser = await chromium.launch({
      executablePath: execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
      args: ["--disable-background-networking", "--disable-component-update"],
    });
  });
  afterAll(async () => {
    await browser?.close();
    server.close();
  });

  async function open(path: string) {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    await page.goto(`http://127.0.0.1:${server.address().port}${path}`);
    await expect.poll(() => page.evaluate(() => "data" in globalThis), { timeout: 30_000 }).toBe(true);
    return page;
  }

  test.each([
    ["on workers", "/", true],
    ["where workers are forbidden", "/no-workers", false],
  ])("the promise forms give Node's bytes %s", async (_, path, hasWorkers) => {
    const page = await open(path);
    const digests = await page.evaluate(async () => {
      const compressed = await flate.gzip(data);
      return Promise.all([compressed, flate.gzipSync(data), await flate.gunzip(compressed)].map(sha256));
    });
    const compressed = sha256(gzipSync(data));
    expect(digests).toEqual([compressed, compressed, sha256(data)]);
    expect(page.workers().length > 0).toBe(hasWorkers);
  });

  test("aborts and errors come back from workers", async () => {
    const outcomes = await (await open("/")).evaluate(async () => {
      const controller = new AbortController();
      const aborted = flate.deflate(data, { signal: controller.signal }).catch((error) => error.name);
      controller.abort();
      const cut = flate.deflateSync(data).subarray(0, -9);
      return [
        await aborted,
        await flate.inflate(cut).catch((error) => error instanceof flate.FlateError && error.code),
      ];
    });
    expect(outcomes).toEqual(["AbortError", "ERR_FLATE_TRUNCATED"]);
  });

  test("the streams read and are read by the browser's own", async () => {
    const digests = await (await open("/")).evaluate(async () => {
      const outputs = [];
      for (const format of ["gzip", "deflate", "deflate-raw"]) {
        outputs.push(
          await through(await through(data, new flate.CompressionStream(format)), new DecompressionStream(format)),
        );
        outputs.push(
          await through(await through(data, new CompressionStream(format)), new flate.DecompressionStream(format)),
        );
      }
      return Promise.all(outputs.map(sha256));
    });
    expect(digests).toEqual(Array(6).fill(sha256(data)));
  });

  test("says so when a policy forbids WebAssembly", async () => {
    const code = await (await open("/no-wasm")).evaluate(() => flate.gzip("a").catch((error) => error.code));
    expect(code).toBe("ERR_FLATE_UNSUPPORTED");
  });
});
