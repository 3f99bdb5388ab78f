import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { tarCorpus } from "../../../test/support/environment.ts";
import { openTarSync, TarWriterSync } from "../src/index.ts";
import { read } from "./support.ts";

const folder = tarCorpus();
const manifest = folder ? JSON.parse(readFileSync(join(folder, "manifest.json"), "utf8")) : [];
const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");

const WARNINGS = {
  "COMPRESS-117.tar": ["TAR_NO_END_MARKER"],
  "COMPRESS-335.tar": ["TAR_NO_END_MARKER"],
  // Ant pads with what was in its buffer, which here is an earlier header.
  "winXP_antgnu.tar": ["TAR_TRAILING_DATA"],
};

describe.skipIf(!folder)("public tarballs", () => {
  test.each(manifest)(
    "$archive reads right in every way, and copies unchanged",
    async ({ archive, files, symlinks }) => {
      const bytes = readFileSync(join(folder, archive));
      const found = await read(bytes, {}, sha256);
      expect(found.message).toBeUndefined();
      const ofKind = (kind) => found.entries.filter((entry) => entry.kind === kind);
      const links = Object.fromEntries(ofKind("hardlink").map(({ name, target }) => [name, found.files[target]]));
      expect({ ...found.files, ...links }).toEqual(files);
      expect(Object.fromEntries(ofKind("symlink").map(({ name, target }) => [name, target]))).toEqual(symlinks);
      expect(found.warnings).toEqual(WARNINGS[archive] ?? []);

      const chunks = [];
      const writer = new TarWriterSync((chunk) => chunks.push(chunk));
      for (const entry of openTarSync(bytes)) writer.copy(entry);
      writer.close();
      const copy = await read(Buffer.concat(chunks), {}, sha256);
      const comparable = ({ entries, files }) => ({ files, entries: entries.map(({ storedName, ...rest }) => rest) });
      expect(comparable(copy)).toEqual(comparable(found));
    },
  );
});
