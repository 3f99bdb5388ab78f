// Makes sample.zip, the archive that the docs' samples read. After `pnpm build`: npx tsx examples/make-sample.ts
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { zipSync } from "@portafs/zip";

const GUIDE = `# Guide

This file lies inside sample.zip, yet it has a path like any other: sample.zip/docs/guide.md.

Archives nest, too. Try sample.zip/lib/inner.zip/note.txt.
`;

/** Stored, and with a fixed time, so that the bytes depend on neither the clock nor the compressor's tuning. */
export function makeSample(): Uint8Array {
  const options = { level: 0, mtime: Date.UTC(2026, 0, 1) } as const;
  return zipSync(
    {
      "hello.txt": "Hello from inside an archive!\n",
      "docs/": "",
      "docs/guide.md": GUIDE,
      "lib/": "",
      "lib/inner.zip": zipSync({ "note.txt": "This note is in an archive inside an archive.\n" }, options),
    },
    options,
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(new URL("./sample.zip", import.meta.url), makeSample());
}
