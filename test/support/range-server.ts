import { once } from "node:events";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";

/** Serves `bytes` by range at every path on loopback, for the current test. */
export async function serveRanges(bytes, { delay = 0 } = {}) {
  const traffic = { urls: [], bytes: 0 };
  const server = createServer((request, response) => {
    traffic.urls.push(request.url);
    if (request.url.startsWith("/missing")) return response.writeHead(404).end();
    const [, first, last] = /^bytes=(\d*)-(\d+)$/.exec(request.headers.range);
    const start = first === "" ? Math.max(0, bytes.length - last) : Number(first);
    const end = first === "" ? bytes.length : Math.min(Number(last) + 1, bytes.length);
    traffic.bytes += end - start;
    response.writeHead(206, { "content-range": `bytes ${start}-${end - 1}/${bytes.length}`, etag: '"1"' });
    setTimeout(() => response.end(bytes.subarray(start, end)), delay);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return { origin: `http://127.0.0.1:${server.address().port}`, traffic };
}
