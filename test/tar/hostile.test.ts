import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

test("mutated tarballs and bombs end in right bytes or a coded error, under a memory cap", () => {
  const script = fileURLToPath(new URL("mutations.mjs", import.meta.url));
  const output = execFileSync(process.execPath, ["--max-old-space-size=128", script], { encoding: "utf8" });
  const { codes, megabytes } = JSON.parse(output);
  expect(codes).toEqual(expect.arrayContaining(["TAR_BAD_CHECKSUM", "TAR_CORRUPT", "TAR_TRUNCATED"]));
  expect(megabytes).toBeLessThan(400);
});
