// Makes sample.zip, the archive that the docs' samples read. After `pnpm build`: npx tsx examples/make-sample.ts
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { constants, crc32, deflateRawSync } from "node:zlib";
import { ZipWriterSync, zipSync } from "@portafs/zip";

const GUIDE = `# Guide

This file lies inside sample.zip, yet it has a path like any other: sample.zip/docs/guide.md.

Archives nest, too. Try sample.zip/lib/inner.zip/note.txt.
`;

/** Its bytes depend on neither the clock nor a compressor's search for matches. */
export function makeSample(): Uint8Array {
  const options = { level: 0, mtime: Date.UTC(2026, 0, 1) } as const;
  const chunks: Uint8Array[] = [];
  const zip = new ZipWriterSync((chunk) => chunks.push(chunk), options);
  zip.add("hello.txt", "Hello from inside an archive!\n");
  zip.addDirectory("docs");
  zip.add("docs/guide.md", GUIDE);
  zip.addDirectory("lib");
  // If it were stored, its end record would show near the outer one, and Node's own reader refuses to choose.
  const inner = zipSync({ "note.txt": "This note is in an archive inside an archive.\n" }, options);
  const deflated = deflateRawSync(inner, { strategy: constants.Z_HUFFMAN_ONLY });
  zip.addCompressed("lib/inner.zip", deflated, { method: 8, size: inner.length, crc32: crc32(inner) });
  zip.close();
  return Buffer.concat(chunks);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(new URL("./sample.zip", import.meta.url), makeSample());
}
