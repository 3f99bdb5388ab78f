import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdirSync, openSync, readFileSync, utimesSync, writeFileSync, writeSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { constants, crc32, deflateRawSync } from "node:zlib";
import { openZip } from "@portafs/zip";
import { expect, onTestFinished, test } from "vitest";
import { lacks, scratchDirectory } from "../support/environment.ts";
import { centralHeader, codeOf, craft, endRecords, field, localRecord, prose, u64 } from "./craft.ts";

const MEBIBYTE = Buffer.alloc(2 ** 20);

function crcOfZeros(mebibytes) {
  let crc = 0;
  for (let done = 0; done < mebibytes; done++) crc = crc32(MEBIBYTE, crc);
  return crc;
}

/** Two stored entries of 5 GiB of zeros, as holes in the file, each followed by 1,000 small entries. */
function writeSparseArchive(path) {
  const size = 5 * 2 ** 30;
  const huge = { size, compressedSize: size, crc: crcOfZeros(5 * 1024), wide: ["size", "compressedSize", "offset"] };
  const local = { size: -1, compressedSize: -1, extra: field(1, u64(size, size)) };
  const entries = [0, 1].flatMap((half) => [
    { name: `${half}/huge`, ...huge, local },
    ...Array.from({ length: 1000 }, (_, index) => ({
      name: `${half}/${index}`,
      data: prose(2000, index),
      method: 8,
      wide: ["offset"],
    })),
  ]);
  const fd = openSync(path, "w");
  let offset = 0;
  const headers = entries.map((entry) => {
    const header = centralHeader({ ...entry, offset });
    const record = localRecord(entry);
    offset += writeSync(fd, record, 0, record.length, offset) + (entry.size ?? 0);
    return header;
  });
  const directory = Buffer.concat(headers);
  const tail = Buffer.concat([
    directory,
    endRecords({ count: entries.length, size: directory.length, offset, zip64: true }),
  ]);
  writeSync(fd, tail, 0, tail.length, offset);
  closeSync(fd);
}

async function startNginx(root) {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
    (use) => `${use}_temp_path ${root}/${use};`,
  );
  writeFileSync(
    join(root, "nginx.conf"),
    `daemon off; master_process off; pid ${root}/nginx.pid; events {}
     http {
       ${temporary.join(" ")}
       log_format sent $bytes_sent;
       access_log ${root}/sent.log sent;
       server { listen 127.0.0.1:${port}; root ${root}/www; location = /ready { access_log off; return 204; } }
     }`,
  );
  const nginx = spawn("nginx", ["-e", "stderr", "-p", root, "-c", join(root, "nginx.conf")], { stdio: "inherit" });
  onTestFinished(() => nginx.kill());
  const origin = `http://127.0.0.1:${port}`;
  const ready = () => fetch(`${origin}/ready`).then(({ status }) => status, String);
  await expect.poll(ready, { timeout: 10_000 }).toBe(204);
  // nginx has one thread here, so once it has answered this it has logged all that came before.
  const sent = () => ready().then(() => readFileSync(join(root, "sent.log"), "utf8").trim().split("\n").map(Number));
  return { origin, sent };
}

test.skipIf(lacks("nginx"))("reads one small file of a 10 GB archive from nginx in under 1 MB", async () => {
  const root = scratchDirectory();
  mkdirSync(join(root, "www"));
  writeSparseArchive(join(root, "www/big.zip"));
  const { origin, sent } = await startNginx(root);

  const archive = await openZip(`${origin}/big.zip`);
  expect(await archive.entry("0/500").bytes()).toEqual(prose(2000, 500));
  const responses = await sent();

  expect(responses.length).toBeLessThanOrEqual(3);
  expect(responses.reduce((sum, bytes) => sum + bytes)).toBeLessThan(1e6);

  expect(await archive.entry("1/0").bytes()).toEqual(prose(2000, 0));
  utimesSync(join(root, "www/big.zip"), 1, 1);
  expect(await codeOf(() => archive.entry("0/0").bytes())).toBe("ZIP_SOURCE_CHANGED");
});

test("reads an entry past 4 GiB in bounded memory, at random and as a stream", () => {
  const mebibytes = 4100;
  const block = deflateRawSync(MEBIBYTE, { finishFlush: constants.Z_FULL_FLUSH });
  const stored = Buffer.concat([Buffer.alloc(block.length * mebibytes, block), Buffer.from([3, 0])]);
  const size = mebibytes * MEBIBYTE.length;
  const path = join(scratchDirectory(), "a.zip");
  writeFileSync(
    path,
    craft([
      { name: "f", method: 8, stored, size, crc: crcOfZeros(mebibytes), wide: ["size"], descriptor: "signed 64" },
    ]),
  );
  const script = `
    import { createReadStream } from "node:fs";
    import { openZipSync, streamZip } from "@portafs/zip";
    const entry = openZipSync(process.argv[1]).entry("f");
    const result = { random: 0, streamed: 0, whole: await entry.bytes().catch((error) => error.code) };
    for (const chunk of entry.chunksSync()) result.random += chunk.length;
    for await (const each of streamZip(createReadStream(process.argv[1]))) {
      for await (const chunk of each.chunks()) result.streamed += chunk.length;
    }
    console.log(JSON.stringify({ ...result, megabytes: process.resourceUsage().maxRSS / 1024 }));
  `;
  const result = JSON.parse(
    execFileSync(process.execPath, ["--input-type=module", "-e", script, path], { cwd: import.meta.dirname }),
  );

  expect(result).toMatchObject({ random: size, streamed: size, whole: "ZIP_LIMIT" });
  expect(result.megabytes).toBeLessThan(256);
});
