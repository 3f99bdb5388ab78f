import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { run, SAMPLE } from "../support/command.ts";

async function inNewProcess(flags, body) {
  const program = `const fs = new (require("@portafs/zipfs").ZipOpenFS)(); const root = process.argv[1]; ${body}`;
  const cwd = fileURLToPath(new URL(".", import.meta.url));
  const { status, stdout, stderr } = await run(process.execPath, [...flags, "-e", program, SAMPLE], { cwd });
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

test("once it is imported, a package loads none of its files", async () => {
  const [before, after] = await inNewProcess(
    [],
    `const before = Object.keys(require.cache);
    for (const name of fs.readdirSync(root)) fs.statSync(root + "/" + name);
    fs.readFileSync(fs.realpathSync(root + "/hello.txt"));
    fs.copySync(root + "/copy.txt", root + "/hello.txt");
    fs.discardAndClose();
    console.log(JSON.stringify([before, Object.keys(require.cache)]));`,
  );
  expect(after).toEqual(before);
});

test("an archive reads the same where WebAssembly cannot start", async () => {
  const body = `const files = fs.readdirSync(root, { recursive: true }).filter((name) => fs.lstatSync(root + "/" + name).isFile());
    const contents = files.map((name) => [name, fs.readFileSync(root + "/" + name, "base64")]);
    console.log(JSON.stringify({ contents, hasWebAssembly: typeof WebAssembly === "object" }));`;
  const [usual, without] = await Promise.all([inNewProcess([], body), inNewProcess(["--jitless"], body)]);
  expect(usual.contents.length).toBeGreaterThan(1);
  expect(without).toEqual({ contents: usual.contents, hasWebAssembly: false });
});
