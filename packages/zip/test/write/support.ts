import { createCipheriv } from "node:crypto";
import { ZipWriter, ZipWriterSync } from "@portafs/zip";

export const MTIME = Date.UTC(2020, 1, 3, 4, 5, 7);

/** The same bytes every time, which do not compress. */
export function noise(length) {
  return createCipheriv("aes-128-ctr", Buffer.alloc(16), Buffer.alloc(16)).update(Buffer.alloc(length));
}

/** The same bytes every time, which compress to about half. */
export function prose(length) {
  return Buffer.from(
    noise(Math.ceil(length / 2))
      .toString("hex")
      .slice(0, length),
  );
}

export function* pieces(bytes, length) {
  for (let at = 0; at < bytes.length; at += length) yield bytes.subarray(at, at + length);
}

/** The archive that `fill` makes with a writer of this class. */
export async function write(Writer, fill, options = {}) {
  const chunks = [];
  const zip = new Writer((chunk) => chunks.push(chunk), { mtime: MTIME, ...options });
  await fill(zip);
  await zip.close();
  return Buffer.concat(chunks);
}

export const WRITERS = [
  { kind: "ZipWriter", Writer: ZipWriter },
  { kind: "ZipWriterSync", Writer: ZipWriterSync },
];
