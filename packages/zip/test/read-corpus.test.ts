import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { zipCorpus } from "../../../test/support/environment.ts";
import { slices } from "../../../test/zip/craft.ts";
import { openZip, openZipSync, streamZip } from "../src/index.ts";

const corpus = zipCorpus();
const manifest = corpus ? JSON.parse(readFileSync(join(corpus, "manifest.json"), "utf8")) : [];
const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");
const byPath = (files) => files.toSorted((a, b) => (a.path < b.path ? -1 : 1));

async function contentsOf(entries, read) {
  const found = { files: [], directories: [], symlinks: [] };
  for await (const entry of entries) {
    const bytes = entry.kind === "directory" ? undefined : await read(entry);
    if (bytes === undefined) found.directories.push(entry.name);
    else if (entry.kind === "symlink") found.symlinks.push({ path: entry.name, target: bytes.toString() });
    else found.files.push({ path: entry.name, size: bytes.length, sha256: sha256(bytes) });
  }
  return { files: byPath(found.files), directories: found.directories.sort(), symlinks: byPath(found.symlinks) };
}

function expected({ files, directories = [], symlinks = [] }) {
  return { files: byPath(files), directories: directories.toSorted(), symlinks: byPath(symlinks) };
}

describe.skipIf(!corpus)("the public test archives", () => {
  test("are all listed", () => expect(manifest.length).toBeGreaterThanOrEqual(77));

  for (const listing of manifest) {
    const path = join(corpus, listing.archive);
    const options = { password: listing.password, filenameEncoding: listing.nameEncoding };

    test(`${listing.archive} matches its manifest in every way of reading`, async () => {
      const archive = openZipSync(path, options);
      expect(await contentsOf(archive, (entry) => archive.entry(entry.name).bytesSync())).toEqual(expected(listing));
      expect(await contentsOf(archive, (entry) => Buffer.concat([...entry.chunksSync()]))).toEqual(expected(listing));
      expect(archive.checkSync()).toEqual([]);
      archive.close();

      const later = await openZip(path, options);
      expect(await contentsOf(later, (entry) => entry.bytes())).toEqual(expected(listing));
      later.close();
    });

    test(`${listing.archive} matches its manifest as a forward-only stream`, async () => {
      const stem = basename(path, "ip");
      const parts = readdirSync(dirname(path))
        .filter((name) => name.startsWith(stem))
        .sort();
      const chunks = slices(Buffer.concat(parts.map((name) => readFileSync(join(dirname(path), name)))), 61);
      expect(await contentsOf(streamZip(chunks, options), (entry) => entry.bytes())).toEqual(expected(listing));
    });

    if (listing.nameEncoding) {
      test(`${listing.archive} has its encoding detected, with a warning that names the option`, async () => {
        const warnings = [];
        const archive = openZipSync(readFileSync(path), { onWarning: (warning) => warnings.push(warning) });
        expect(await contentsOf(archive, (entry) => entry.bytesSync())).toEqual(expected(listing));
        expect(warnings).toMatchObject([
          { code: "ZIP_GUESSED_ENCODING", message: expect.stringContaining("filenameEncoding") },
        ]);
      });
    }
  }
});
