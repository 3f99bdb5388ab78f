import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { codeBlocks, readersFolder } from "../support/docs.ts";
import { lacksWindows, prepareWindows, runOnWindows } from "./node-for-windows.ts";

describe.skipIf(lacksWindows())("on Node for Windows", () => {
  beforeAll(prepareWindows);

  test.each([
    ["MemoryFS, ZipFS, TarFS and the layers pass the conformance kit", "kit", 2000],
    ["no route writes a name as another, and what is packed has modes", "names", 50],
    ["each side gets its own spelling of a path", "spellings", 30],
    ["open files are released, and a save is one rename", "open-files", 30],
    ["the command packs, unpacks and moves", "command", 10],
  ])("%s", async (_, program, atLeast) => {
    const { stdout, stderr } = await runOnWindows(fileURLToPath(new URL(`programs/${program}.mjs`, import.meta.url)));
    expect(stdout, stderr).not.toBe("");
    const { passed, failed } = JSON.parse(stdout);
    expect(failed).toEqual([]);
    expect(passed).toBeGreaterThanOrEqual(atLeast);
  });

  test("the README's sample prints what it says", async () => {
    const cwd = readersFolder();
    const script = join(cwd, "sample.mjs");
    writeFileSync(script, codeBlocks("README.md", "js")[0].code);
    expect(await runOnWindows(script, cwd)).toEqual({ status: 0, stdout: "[ 'today.txt' ]\nHello!\n", stderr: "" });
  });
});
