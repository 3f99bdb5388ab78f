import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { zipCorpus } from "../../../test/support/environment.ts";
import { ZipOpenFS } from "../src/index.ts";

const corpus = zipCorpus();
const manifest = corpus ? JSON.parse(readFileSync(`${corpus}/manifest.json`, "utf8")) : [];
const archives = Array.isArray(manifest) ? manifest : manifest.archives;
const sha256 = (data) => createHash("sha256").update(data).digest("hex");

describe.skipIf(!corpus)("public archives, through ZipOpenFS", () => {
  test("are all in the manifest", () => expect(archives.length).toBeGreaterThanOrEqual(77));

  test.each(archives)(
    "$archive matches its manifest",
    async ({ archive, files, directories = [], symlinks = [], password, nameEncoding }) => {
      const root = `${corpus}/${archive}`;
      const options = { password, filenameEncoding: nameEncoding, readOnlyArchives: true };
      await ZipOpenFS.openPromise(async (fs) => {
        const entries = fs.readdirSync(root, { recursive: true, withFileTypes: true });
        const listed = entries.filter((entry) => entry.isFile()).map(({ parentPath, name }) => `${parentPath}/${name}`);
        expect(listed.sort()).toEqual(files.map(({ path }) => `${root}/${path}`).sort());

        for (const { path, size, sha256: digest } of files) {
          const file = `${root}/${path}`;
          const streamed = Buffer.concat(await fs.createReadStream(file).toArray());
          expect([fs.readFileSync(file), await fs.readFilePromise(file), streamed].map(sha256)).toEqual([
            digest,
            digest,
            digest,
          ]);
          expect(fs.statSync(file).size).toBe(size);
        }
        for (const path of directories) expect(fs.statSync(`${root}/${path}`).isDirectory()).toBe(true);
        for (const { path, target } of symlinks) expect(fs.readlinkSync(`${root}/${path}`)).toBe(target);
      }, options);
    },
  );
});
