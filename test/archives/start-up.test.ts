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

test("looking into an archive and reading a file loads one file of each package", async () => {
  const loaded = await inNewProcess(
    [],
    `for (const name of fs.readdirSync(root)) fs.statSync(root + "/" + name);
    fs.existsSync(root + "/missing");
    fs.readFileSync(fs.realpathSync(root + "/hello.txt"));
    fs.discardAndClose();
    console.log(JSON.stringify(Object.keys(require.cache)));`,
  );
  expect(loaded.map((path) => path.split(/[\\/]/).at(-3)).sort()).toEqual(["flate", "fslib", "ppath", "zip", "zipfs"]);
});

test("an archive reads the same where WebAssembly cannot start", async () => {
  const body = `const files = fs.readdirSync(root, { recursive: true }).filter((name) => fs.lstatSync(root + "/" + name).isFile());
    const contents = files.map((name) => [name, fs.readFileSync(root + "/" + name, "base64")]);
    console.log(JSON.stringify({ contents, hasWebAssembly: typeof WebAssembly === "object" }));`;
  const [usual, without] = await Promise.all([inNewProcess([], body), inNewProcess(["--jitless"], body)]);
  expect(usual.contents.length).toBeGreaterThan(1);
  expect(without).toEqual({ contents: usual.contents, hasWebAssembly: false });
});
