import { execFileSync } from "node:child_process";
import {
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { openZipSync, zipSync } from "@portafs/zip";
import { describe, expect, test } from "vitest";
import { BIN, commandIn, commandOnTerminal, run, SAMPLE } from "../support/command.ts";
import { lacks, scratchDirectory } from "../support/environment.ts";

function setUp() {
  const cwd = scratchDirectory();
  copyFileSync(SAMPLE, `${cwd}/a.zip`);
  const zip = (...args) => execFileSync("zip", ["-q", ...args], { cwd });
  return { cwd, zip, portafs: commandIn(cwd) };
}

test("lists an archive, a directory in it and an archive in it", async () => {
  const { portafs } = setUp();
  expect((await portafs("ls", "a.zip")).stdout).toBe("docs\nhello.txt\nlib\n");
  expect((await portafs("ls", "-R", "a.zip/")).stdout).toBe("docs\ndocs/guide.md\nhello.txt\nlib\nlib/inner.zip\n");
  expect((await portafs("ls", "a.zip/docs", "a.zip/lib/inner.zip")).stdout).toBe(
    "a.zip/docs:\nguide.md\n\na.zip/lib/inner.zip:\nnote.txt\n",
  );
  expect((await portafs("ls")).stdout).toBe("a.zip\n");
});

test("describes a file alike in ls and stat, with the size that cat prints", async () => {
  const { portafs } = setUp();
  const { bytes } = await portafs("cat", "a.zip/lib/inner.zip/note.txt");
  const [listed] = JSON.parse((await portafs("ls", "--json", "a.zip/lib/inner.zip")).stdout);
  expect(bytes.length).toBeGreaterThan(0);
  expect(listed).toMatchObject({
    name: "note.txt",
    path: "a.zip/lib/inner.zip/note.txt",
    type: "file",
    size: bytes.length,
  });
  expect(JSON.parse((await portafs("stat", "--json", listed.path)).stdout)).toEqual([{ ...listed, name: listed.path }]);
  expect((await portafs("stat", "a.zip")).stdout).toContain("type: file");
  expect((await portafs("stat", "a.zip/")).stdout).toContain("type: directory");
});

test("gives the packed size and method of a file in a ZIP archive, at any depth", async () => {
  const { cwd, portafs } = setUp();
  const inner = zipSync({ "d/text": "text ".repeat(1000), "d/tiny": "x" }, { level: "mixed" });
  writeFileSync(`${cwd}/b.zip`, zipSync({ "c.zip": inner }));
  const packedSize = openZipSync(inner).entry("d/text").compressedSize;
  expect(JSON.parse((await portafs("ls", "-aR", "--json", "b.zip/c.zip")).stdout).slice(1)).toMatchObject([
    { name: "d/text", size: 5000, packedSize, method: "deflate", encrypted: false },
    { name: "d/tiny", size: 1, packedSize: 1, method: "store" },
  ]);
  expect((await portafs("stat", "b.zip/c.zip/d/text")).stdout).toMatch(
    new RegExp(`packedSize: ${packedSize}\\n +method: deflate`),
  );
});

test("reads standard input as a file and as an archive, and leaves no temporary file", async () => {
  const { cwd } = setUp();
  const TMPDIR = scratchDirectory();
  const piped = commandIn(cwd, { TMPDIR }, readFileSync(SAMPLE));
  expect((await piped("cat", "-")).bytes).toEqual(readFileSync(SAMPLE));
  expect((await piped("ls", "-", "-/lib/inner.zip")).stdout).toBe(
    "-:\ndocs\nhello.txt\nlib\n\n-/lib/inner.zip:\nnote.txt\n",
  );
  expect((await piped("check", "-")).stdout).toMatch(/^-: OK, 5 entries/);
  expect((await piped("cat", "-/nope")).stderr).toBe("portafs: -/nope: no such file or directory\n");
  expect((await commandIn(cwd, { TMPDIR }, "text")("ls", "-/")).stderr).toMatch(/standard input is not an archive/);
  expect(readdirSync(TMPDIR)).toEqual([]);
});

test("keeps a symlink's absolute target in a new archive and in one on standard input", async () => {
  const { cwd, portafs } = setUp();
  const target = `${cwd}/new.zip/file`;
  mkdirSync(`${cwd}/tree`);
  symlinkSync(target, `${cwd}/tree/link`);
  await portafs("cp", "-r", "tree", `${cwd}/new.zip/`);
  const piped = commandIn(cwd, {}, readFileSync(`${cwd}/new.zip`));
  expect(JSON.parse((await piped("ls", "--json", "-/")).stdout)).toMatchObject([{ name: "link", target }]);
  await piped("cp", "-r", "-/", "out");
  expect(readlinkSync(`${cwd}/out/link`)).toBe(target);
});

test("reports each failure on one line, goes on, and exits with 1", async () => {
  const { cwd, portafs } = setUp();
  writeFileSync(`${cwd}/text.zip`, "this is no archive at all, only text");
  const { status, stdout, stderr } = await portafs(
    "cat",
    "a.zip/no\nsuch",
    "a.zip/docs",
    "text.zip/f",
    "a.zip/hello.txt",
  );
  expect(status).toBe(1);
  expect(stdout).toBe((await portafs("cat", "a.zip/hello.txt")).stdout);
  expect(stderr.split("\n")).toEqual([
    "portafs: a.zip/no\\x0asuch: no such file or directory",
    "portafs: a.zip/docs: illegal operation on a directory",
    expect.stringMatching(/^portafs: .*text\.zip: .*ZIP/),
    "",
  ]);
});

test.each([
  [[]],
  [["frobnicate"]],
  [["cat"]],
  [["ls", "--level", "3"]],
  [["cp", "--level", "11", "a", "b"]],
  [["ls", "--limit", "x=1"]],
  [["cat", "--exclude", "*", "a"]],
  [["diff", "a", "b", "c"]],
  [["help", "frobnicate"]],
])("refuses the usage %j with one line and status 2", async (args) => {
  expect(await setUp().portafs(...args)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/^portafs: .*--help\)\n$/),
  });
});

test("prints its help and its version", async () => {
  const { portafs } = setUp();
  const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
  expect(await portafs("--version")).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect((await portafs("--help")).stdout).toMatch(/^Usage: portafs <command>/);
  expect((await portafs("ls", "--help")).stdout).toContain("--json");
  expect((await portafs("help", "cp")).stdout).toMatch(/^Usage: portafs cp .*--strip-components/s);
});

test.skipIf(lacks("bash"))("is silent when its reader has had enough", async () => {
  const { cwd } = setUp();
  writeFileSync(`${cwd}/big`, Buffer.alloc(8 << 20, "x"));
  const pipeline = 'set -o pipefail; "$0" "$1" cat big | head -c 1';
  expect(await run("bash", ["-c", pipeline, process.execPath, BIN], { cwd })).toMatchObject({
    status: 0,
    stdout: "x",
    stderr: "",
  });
});

describe.skipIf(lacks("zip", "python3"))("on archives from Info-ZIP", () => {
  test("shows modes, times and link targets", async () => {
    const { cwd, zip, portafs } = setUp();
    writeFileSync(`${cwd}/tool`, "#!/bin/sh\n", { mode: 0o700 });
    utimesSync(`${cwd}/tool`, 0, new Date("2020-02-03T04:05:06Z"));
    symlinkSync("tool", `${cwd}/link`);
    zip("-y", "b.zip", "tool", "link");
    expect((await portafs("ls", "-l", "b.zip")).stdout).toMatch(
      /^lrwxr.xr.x {2}4 \S+ \S+ link -> tool\n-rwx------ 10 2020-02-03 04:05 tool\n$/,
    );
  });

  test("escapes control characters in names on a terminal, and only there", async () => {
    const { cwd, zip, portafs } = setUp();
    const name = "\x1b[31mred\u202e";
    mkdirSync(`${cwd}/d`);
    writeFileSync(`${cwd}/d/${name}`, "");
    zip("-r", "b.zip", "d");
    expect((await commandOnTerminal(cwd, ["ls", "b.zip/d"])).stdout).toBe("\\x1b[31mred\\u202e\r\n");
    expect((await portafs("ls", "b.zip/d")).stdout).toBe(`${name}\n`);
    const json = (await portafs("ls", "--json", "b.zip/d")).stdout;
    expect(json).not.toContain("\u202e");
    expect(JSON.parse(json)[0].name).toBe(name);
  });

  test("takes a password from the environment or, unechoed, from the terminal", async () => {
    const { cwd, zip, portafs } = setUp();
    writeFileSync(`${cwd}/f`, "classified");
    zip("-P", "sésame", "b.zip", "f");
    expect((await portafs("cat", "b.zip/f")).stderr).toMatch(/password.*PORTAFS_PASSWORD/);
    expect((await commandIn(cwd, { PORTAFS_PASSWORD: "sésame" })("cat", "b.zip/f")).stdout).toBe("classified");
    const typed = await commandOnTerminal(cwd, ["cat", "b.zip/f"], "sésame");
    expect(typed).toMatchObject({ status: 0, stdout: expect.stringMatching(/Password for .*b\.zip: \r\nclassified$/) });
  });

  test("checks every entry, and names the damaged one", async () => {
    const { cwd, zip, portafs } = setUp();
    for (const name of ["good", "bad"]) writeFileSync(`${cwd}/${name}`, `the ${name} content`);
    zip("-0", "b.zip", "good", "bad");
    expect(await portafs("check", "b.zip", "a.zip/lib/inner.zip")).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^b\.zip: OK, 2 entries, 31 B\na\.zip\/lib\/inner\.zip: OK, 1 entry/),
    });
    writeFileSync(
      `${cwd}/b.zip`,
      readFileSync(`${cwd}/b.zip`, "latin1").replace("bad content", "BAD content"),
      "latin1",
    );
    expect(await portafs("check", "b.zip")).toMatchObject({
      status: 1,
      stdout: "b.zip: 1 of 2 entries failed\n",
      stderr: expect.stringMatching(/^portafs: b\.zip: entry "bad": .*CRC.*\n$/),
    });
    expect(await portafs("cat", "b.zip/bad")).toMatchObject({ status: 1, stdout: "" });
  });
});
