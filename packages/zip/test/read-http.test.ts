import { createServer } from "node:http";
import { inspect } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { codeOf, craft, noise } from "../../../test/zip/craft.ts";
import { openZip } from "../src/index.ts";

const FILES = Array.from({ length: 300 }, (_, index) => ({ name: `f${index}`, data: noise(10_000, index) }));
const BYTES = craft(FILES);

/** Answers as RFC 9110 says. `cut` drops the connection after that many bytes, and `most` shortens the range. */
function sendRange(request, response, { bytes = BYTES, headers = { etag: '"1"' }, cut, most = Infinity } = {}) {
  const [, first, last] = /^bytes=(\d*)-(\d+)$/.exec(request.headers.range);
  const start = first === "" ? Math.max(0, bytes.length - last) : Number(first);
  const end = Math.min(first === "" ? Infinity : Number(last) + 1, bytes.length, start + most);
  if (start >= end) return response.writeHead(416).end();
  response.writeHead(206, {
    "content-range": `bytes ${start}-${end - 1}/${bytes.length}`,
    "content-length": end - start,
    ...headers,
  });
  if (cut === undefined) response.end(bytes.subarray(start, end));
  else response.write(bytes.subarray(start, start + cut), () => response.destroy());
}

/** The handler also gets the request's number, from 0. */
async function serve(handle = (request, response) => sendRange(request, response)) {
  const requests = [];
  const server = createServer((request, response) => handle(request, response, requests.push(request) - 1));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/a.zip`, requests };
}

async function expectReadable(url, options) {
  const archive = await openZip(url, options);
  expect((await archive.entry("f5").bytes()).equals(FILES[5].data)).toBe(true);
}

test("opens in one request, or two for a large directory, and reads an entry in one", async () => {
  const { url, requests } = await serve();
  await expectReadable(new URL(url));
  expect(requests).toHaveLength(2);

  const bytes = craft(
    Array.from({ length: 5000 }, (_, index) => ({ name: `${index}` })),
    { zip64: true, comment: "c" },
  );
  const large = await serve((request, response) => sendRange(request, response, { bytes }));
  expect([(await openZip(large.url)).entryCount, large.requests.length]).toEqual([5000, 2]);
});

test("merges neighbouring entries into one request, and reads ahead of a run", async () => {
  const { url, requests } = await serve();
  const archive = await openZip(url);
  const wanted = FILES.slice(0, 100).filter((_, index) => index % 3 !== 0);
  const results = await Promise.all(wanted.map(({ name }) => archive.entry(name).bytes()));
  expect([results.every((bytes, index) => bytes.equals(wanted[index].data)), requests.length]).toEqual([true, 2]);
  expect(await archive.check()).toEqual([]);
  expect(requests.length).toBeLessThan(15);
});

test("keeps to its concurrency, with a custom fetch and headers", async () => {
  const { url, requests } = await serve();
  let [inFlight, peak] = [0, 0];
  const counting = (address, init) => {
    peak = Math.max(peak, ++inFlight);
    return fetch(address, init).finally(() => inFlight--);
  };
  const archive = await openZip(url, { http: { concurrency: 3, fetch: counting, headers: { "x-key": "k" } } });
  await Promise.all(FILES.filter((_, index) => index % 20 === 0).map(({ name }) => archive.entry(name).bytes()));
  expect([peak, requests.every(({ headers }) => headers["x-key"] === "k")]).toEqual([3, true]);
});

test("downloads once, up to a limit, from a server that ignores Range", async () => {
  const { url, requests } = await serve((_, response) => response.write(BYTES, () => response.end()));
  await expectReadable(url);
  expect(requests).toHaveLength(1);
  await expect(openZip(url, { http: { maxDownload: 1e6 } })).rejects.toThrow(/ignores Range.*maxDownload/);
});

const misbehaviours = {
  "refuses suffix ranges": (request, response) =>
    request.headers.range.includes("=-") ? response.writeHead(400).end() : sendRange(request, response),
  "never answers a suffix range": (request, response) =>
    request.headers.range.includes("=-") ? response.destroy() : sendRange(request, response),
  "ignores suffix ranges": (request, response) =>
    request.headers.range.includes("=-")
      ? response.writeHead(200, { "accept-ranges": "bytes", "content-length": BYTES.length }).end(BYTES)
      : sendRange(request, response),
  "sends less than was asked for": (request, response) => sendRange(request, response, { most: 7000 }),
  "sends the whole file once": (request, response, number) =>
    number === 1 ? response.end(BYTES) : sendRange(request, response),
  "cuts responses": (request, response, number) =>
    sendRange(request, response, { cut: number % 2 === 0 ? 3000 : undefined }),
  "is silent once": (request, response, number) => number === 1 || sendRange(request, response),
  redirects: (request, response) =>
    request.url === "/a.zip" ? response.writeHead(302, { location: "/b" }).end() : sendRange(request, response),
};

test.each(Object.keys(misbehaviours))("reads from a server that %s", async (name) => {
  await expectReadable((await serve(misbehaviours[name])).url, {
    http: { timeout: name.includes("silent") ? 500 : undefined },
  });
});

test("reads by ranges from a server that, like Azure, ignores a suffix range and sends no Accept-Ranges", async () => {
  const { url, requests } = await serve((request, response) =>
    request.headers.range.includes("=-")
      ? response.writeHead(200, { "content-length": BYTES.length, etag: "0x8DC2" }).write(BYTES.subarray(0, 9))
      : sendRange(request, response, { headers: { etag: "0x8DC2" } }),
  );
  await expectReadable(url, { http: { maxDownload: 0 } });
  expect(requests).toHaveLength(4);
});

test.each(["", "aws-chunked", "identity, aws-chunked"])(
  "reads S3's ranges with Content-Encoding %j",
  async (coding) => {
    const headers = { "content-encoding": coding };
    await expectReadable((await serve((request, response) => sendRange(request, response, { headers }))).url);
  },
);

test("resumes a cut response where it ended", async () => {
  const { url, requests } = await serve((request, response, number) =>
    sendRange(request, response, { cut: number === 1 ? 3000 : undefined }),
  );
  await expectReadable(url);
  const [first, second] = requests.slice(1).map(({ headers }) => Number(/\d+/.exec(headers.range)));
  expect(second - first).toBe(3000);
});

test.each([
  ["its ETag", { headers: { etag: '"1"' } }, { headers: { etag: '"2"' } }],
  [
    "its date",
    { headers: { "last-modified": new Date(0).toUTCString() } },
    { headers: { "last-modified": new Date(1e12).toUTCString() } },
  ],
  ["its size", { headers: {} }, { headers: {}, bytes: craft(FILES.slice(1)) }],
  ["a range that is gone", { headers: {} }, { headers: {}, bytes: craft([]) }],
])("notices that the file changed by %s", async (_, before, after) => {
  const { url } = await serve((request, response, number) =>
    sendRange(request, response, number === 0 ? before : after),
  );
  expect(await codeOf(() => expectReadable(url))).toBe("ZIP_SOURCE_CHANGED");
});

test("retries a bounded number of times, as Retry-After allows", async () => {
  for (const [retryAfter, attempts] of [
    ["0", 6],
    [new Date(0).toUTCString(), 6],
    ["3600", 1],
  ]) {
    const { url, requests } = await serve((_, response) =>
      response.writeHead(503, { "retry-after": retryAfter }).end(),
    );
    await expect(openZip(url, { http: { retries: 5 } })).rejects.toThrow(`answered 503, after ${attempts} attempt`);
    expect(requests).toHaveLength(attempts);
  }
});

test("sends credentials and the query, and shows neither in errors", async () => {
  const { url, requests } = await serve((_, response) => response.writeHead(403).end());
  const secret = `${url.replace("//", "//me:hunter%402@")}?signature=hunter2`;
  const quoting = (address) => Promise.reject(new TypeError(`request to ${address} failed`));
  for (const http of [{}, { fetch: quoting, retries: 0 }]) {
    const error = await openZip(secret, { http }).catch((failure) => failure);
    expect(error).toMatchObject({ code: "ZIP_HTTP", archive: url });
    expect(inspect(error)).not.toContain("hunter");
  }
  expect(requests.map((request) => [request.url, request.headers.authorization])).toEqual([
    ["/a.zip?signature=hunter2", `Basic ${btoa("me:hunter@2")}`],
  ]);
});

test("refuses an empty file, and ranges that it cannot place", async () => {
  const empty = await serve((request, response) => sendRange(request, response, { bytes: Buffer.alloc(0) }));
  await expect(openZip(empty.url)).rejects.toThrow(/the file is empty/);
  const unplaced = await serve((_, response) => response.writeHead(206).end("x"));
  await expect(openZip(unplaced.url)).rejects.toThrow(/Content-Range/);
});

test("drops the request when a read is aborted or the archive is closed", async () => {
  const bytes = craft([{ name: "f", data: noise(3_000_000) }]);
  for (const code of ["enough", "ZIP_CLOSED"]) {
    const controller = new AbortController();
    let stop = () => {};
    const { url, requests } = await serve((request, response, number) =>
      number < 2 ? sendRange(request, response, { bytes }) : stop(),
    );
    const archive = await openZip(url);
    stop = () => (code === "enough" ? controller.abort(code) : archive.close());
    expect(await codeOf(() => archive.entry("f").bytes({ signal: controller.signal }))).toBe(code);
    await expect.poll(() => requests[2].socket.destroyed).toBe(true);
  }
});

test("finds the parts of a split archive beside the URL", async () => {
  const whole = craft([FILES[5]], { disk: 1, offset: 0 });
  const cut = whole.indexOf("PK\x01\x02");
  const parts = { "/a.z01?k": whole.subarray(0, cut), "/a.zip?k": whole.subarray(cut) };
  await expectReadable(
    `${(await serve((request, response) => sendRange(request, response, { bytes: parts[request.url] }))).url}?k`,
  );
});
