import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { BIN, run } from "../support/command.ts";
import { codeBlocks, PAGES, ROOT, readersFolder, samples } from "../support/docs.ts";

test.each(samples().filter(({ isRunnable }) => isRunnable))("the sample at $file:$line runs", async ({ code }) => {
  const cwd = readersFolder();
  writeFileSync(`${cwd}/../sample.mjs`, transformSync(code, { loader: "ts", target: "node20" }).code);
  const { status, stderr } = await run(process.execPath, ["../sample.mjs"], { cwd });
  expect(status, stderr).toBe(0);
});

test.each(codeBlocks("docs/command.md", "console"))(
  "the transcript at $file:$line is what the command prints",
  async ({ code }) => {
    const cwd = readersFolder();
    let transcript = "";
    for (const [line, command] of code.matchAll(/^\$ portafs (.*)$/gm)) {
      const { stdout, stderr } = await run(process.execPath, [BIN, ...command.split(" ")], { cwd });
      transcript += `${line}\n${stdout}${stderr}`;
    }
    expect(transcript).toBe(code);
  },
);

const anchorsOf = (file) =>
  Array.from(readFileSync(file, "utf8").matchAll(/^#+ (.*)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const prose = readFileSync(`${ROOT}/${page}`, "utf8").replace(/^```[\s\S]*?^```$|`[^`\n]*`/gm, "");
  const broken = Array.from(prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)).filter(([, path, anchor]) => {
    const target = path === "" ? join(ROOT, page) : join(ROOT, dirname(page), path);
    return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
