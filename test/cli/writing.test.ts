import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { ZipWriterSync, zipSync } from "@portafs/zip";
import { describe, expect, test } from "vitest";
import { commandIn, commandOnTerminal } from "../support/command.ts";
import { lacks, scratchDirectory } from "../support/environment.ts";
import { serveRanges } from "../support/range-server.ts";
import { noise } from "../zip/craft.ts";

const TIME = new Date("2021-03-04T05:06:07Z");

function setUp() {
  const cwd = scratchDirectory();
  fs.mkdirSync(`${cwd}/dir/sub/empty`, { recursive: true });
  fs.writeFileSync(`${cwd}/dir/text`, "text ".repeat(1000));
  fs.writeFileSync(`${cwd}/dir/sub/tool`, "#!/bin/sh\n");
  fs.chmodSync(`${cwd}/dir/sub/tool`, 0o770);
  fs.symlinkSync("../text", `${cwd}/dir/sub/link`);
  for (const path of ["text", "sub/tool", "sub/link", "sub/empty", "sub"])
    fs.lutimesSync(`${cwd}/dir/${path}`, TIME, TIME);
  const portafs = commandIn(cwd);
  const ok = async (...args) => {
    const result = await portafs(...args);
    expect(result).toMatchObject({ status: 0, stderr: "" });
    return result.stdout;
  };
  return { cwd, portafs, ok };
}

function describeTree(root) {
  return fs.readdirSync(root, { recursive: true }).map((name) => {
    const [path, stats] = [`${root}/${name}`, fs.lstatSync(`${root}/${name}`)];
    const content = stats.isFile() ? fs.readFileSync(path, "utf8") : stats.isSymbolicLink() && fs.readlinkSync(path);
    return [name, stats.mode, stats.mtimeMs, content];
  });
}

test.each(["0", "9"])("packs and unpacks at level %s, keeping modes, times and links", async (level) => {
  const { cwd, ok } = setUp();
  await ok("cp", "-r", "--level", level, "dir", "out.zip/");
  await ok("cp", "-r", "out.zip/", "back");
  expect(describeTree(`${cwd}/back`)).toEqual(describeTree(`${cwd}/dir`));
  expect(fs.statSync(`${cwd}/out.zip`).size > 5000).toBe(level === "0");
});

test.skipIf(lacks("unzip"))("packs what unzip unpacks to the same tree", async () => {
  const { cwd, ok } = setUp();
  await ok("cp", "-r", "dir", "out.zip/");
  execFileSync("unzip", ["-q", "out.zip", "-d", "back"], { cwd });
  const withoutLinkTimes = (root) => describeTree(root).map((row) => (row[0] === "sub/link" ? row.with(2, 0) : row));
  expect(withoutLinkTimes(`${cwd}/back`)).toEqual(withoutLinkTimes(`${cwd}/dir`));
});

test("copies into what exists as cp does, and leaves that directory's mode alone", async () => {
  const { cwd, ok } = setUp();
  await ok("mkdir", "a.zip/");
  await ok("cp", "-r", "dir", "a.zip/");
  await ok("cp", "dir/sub/link", "a.zip/deep/down/file");
  await ok("cp", "dir/text", "a.zip/inner.zip/");
  expect(await ok("ls", "a.zip", "a.zip/inner.zip")).toBe("a.zip:\ndeep\ndir\ninner.zip\n\na.zip/inner.zip:\ntext\n");
  fs.mkdirSync(`${cwd}/private`, 0o700);
  await ok("cp", "-r", "a.zip/", "private");
  expect(fs.statSync(`${cwd}/private`).mode & 0o777).toBe(0o700);
  expect(fs.readFileSync(`${cwd}/private/deep/down/file`, "utf8")).toBe("text ".repeat(1000));
});

test("does not pack an archive into itself", async () => {
  const { ok } = setUp();
  for (let run = 0; run < 2; run++) await ok("cp", "-r", ".", "dir/self.zip/");
  expect(await ok("ls", "dir/self.zip/dir")).toBe("sub\ntext\n");
});

test("moves into, within, between and out of archives", async () => {
  const { cwd, ok } = setUp();
  const original = describeTree(`${cwd}/dir`);
  await ok("mv", "dir", "a.zip/one");
  await ok("mv", "a.zip/one", "a.zip/two");
  await ok("mv", "a.zip/two", "b.zip/three");
  await ok("mv", "b.zip/three", "four");
  expect(fs.readdirSync(cwd)).toEqual(["a.zip", "b.zip", "four"]);
  expect(await ok("ls", "--json", "a.zip", "b.zip")).toBe("[]\n");
  expect(describeTree(`${cwd}/four`)).toEqual(original);
});

test("makes and removes inside an archive", async () => {
  const { ok, portafs } = setUp();
  await ok("mkdir", "-p", "a.zip/x/y", "a.zip/z");
  expect((await portafs("rm", "a.zip/x")).stderr).toBe("portafs: a.zip/x: is a directory (use -r)\n");
  await ok("rm", "-rf", "a.zip/x", "a.zip/missing");
  expect(await ok("ls", "-R", "a.zip")).toBe("z\n");
});

test.each([
  [["cp", "dir", "new.zip/"], /use -r/],
  [["cp", "dir/text", "nope", "new.zip/"], /nope: no such file/],
  [["cp", "dir/text", "no/where"], /no such file/],
  [["cp", "dir/text", "dir/sub/link", "dir/text"], /not a directory/],
  [["cp", "-r", "dir/sub/link", "dir/text"], /same file/],
  [["cp", "-r", "clash.zip/", "dir"], /illegal operation on a directory/],
  [["cp", "-r", "--limit", "totalSize=3", "clash.zip/", "new"], /totalSize/],
  [["mv", "dir", "dir/new.zip/"], /an archive that it holds/],
  [["mv", "clash.zip/", "new"], /no name of its own/],
  [["mkdir", "new.zip/a/b"], /no such file/],
  [["rm", "-r", "clash.zip/"], /busy/],
])("refuses %j and changes nothing", async (args, message) => {
  const { cwd, portafs } = setUp();
  fs.writeFileSync(`${cwd}/clash.zip`, zipSync({ sub: "a file" }));
  const before = describeTree(cwd);
  expect(await portafs(...args)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  expect(describeTree(cwd)).toEqual(before);
});

test("keeps the source of a move when the archive cannot be saved", async () => {
  const { cwd } = setUp();
  const before = describeTree(cwd);
  expect((await commandIn(cwd)("mv", "--encrypt", "dir", "new.zip/")).stderr).toMatch(/password/);
  expect(describeTree(cwd)).toEqual(before);
});

test("encrypts only when asked to", async () => {
  const { cwd, portafs } = setUp();
  const withPassword = commandIn(cwd, { PORTAFS_PASSWORD: "secret" });
  await withPassword("cp", "dir/sub/tool", "plain.zip/");
  await withPassword("cp", "--encrypt", "dir/sub/tool", "locked.zip/");
  expect((await portafs("cat", "plain.zip/tool")).stdout).toBe("#!/bin/sh\n");
  expect((await portafs("cat", "locked.zip/tool")).status).toBe(1);
  expect((await withPassword("cat", "locked.zip/tool")).stdout).toBe("#!/bin/sh\n");
});

test("never unpacks outside the destination, whatever the names and links", async () => {
  const { cwd, portafs } = setUp();
  const hostile = (name, build) => {
    const chunks = [];
    const writer = new ZipWriterSync((chunk) => chunks.push(chunk), { checkNames: false });
    build(writer);
    writer.close();
    fs.writeFileSync(`${cwd}/${name}`, Buffer.concat(chunks));
  };
  hostile("first.zip", (zip) => {
    for (const name of ["../dir/text", `${cwd}/dir/text`, "..\\dir\\text", "a/../../dir/new"])
      zip.add(name, "overwritten");
    for (const name of ["through", "later"]) zip.addSymlink(name, `${cwd}/dir`);
    zip.addSymlink("onto", "../dir/text");
    zip.add("through/text", "overwritten");
  });
  hostile("second.zip", (zip) => {
    for (const name of ["later/text", "later/sub/new", "onto"]) zip.add(name, "overwritten");
  });

  const before = describeTree(`${cwd}/dir`);
  expect(await portafs("cp", "-r", "first.zip/", "out")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("portafs: warning:"),
  });
  expect((await portafs("cp", "-r", "second.zip/", "out")).status).toBe(0);
  expect(fs.readFileSync(`${cwd}/out/later/text`, "utf8")).toBe("overwritten");
  expect(describeTree(`${cwd}/dir`)).toEqual(before);
  expect(fs.readdirSync(cwd)).toEqual(["dir", "first.zip", "out", "second.zip"]);
});

describe("behind a URL", () => {
  const archive = zipSync({ "a b/é": "accented", "lib/b.zip": zipSync({ c: "innermost" }), big: noise(3_000_000) });

  test("lists, prints and copies without downloading the archive", async () => {
    const { cwd, ok } = setUp();
    const { origin, traffic } = await serveRanges(archive);
    expect(await ok("ls", `${origin}/a.zip`)).toBe("a b\nbig\nlib\n");
    expect(await ok("cat", `${origin}/a.zip/a%20b/é?token=1`, `${origin}/a.zip/lib/b.zip/c`)).toBe("accentedinnermost");
    await ok("cp", "-r", `${origin}/a.zip/a%20b`, "copy");
    expect(fs.readFileSync(`${cwd}/copy/é`, "utf8")).toBe("accented");
    expect(new Set(traffic.urls)).toEqual(new Set(["/a.zip", "/a.zip?token=1"]));
    expect(traffic.bytes).toBeLessThan(archive.length / 2);

    await ok("cp", "-r", `${origin}/download`, "all.zip/");
    expect(await ok("check", "all.zip", `${origin}/a.zip`)).toMatch(/^all\.zip: OK, .*\n.*a\.zip: OK, 3 entries/);
  });

  test("shows neither credentials nor the query in errors", async () => {
    const { portafs } = setUp();
    const { origin } = await serveRanges(archive);
    const signed = (path) => `${origin.replace("//", "//me:hunter2@")}${path}?signature=hunter2`;
    const { stderr } = await portafs("cat", signed("/a.zip/nope"), signed("/missing.zip/f"));
    expect(stderr).toMatch(/a\.zip\/nope: no such file.*\n.*missing\.zip.*404/);
    expect(stderr).not.toContain("hunter2");
  });

  test.skipIf(lacks("python3"))("shows a progress bar on a terminal for long work, and clears it", async () => {
    const { cwd } = setUp();
    const { origin } = await serveRanges(archive, { delay: 600 });
    const { status, stdout } = await commandOnTerminal(cwd, ["cp", `${origin}/a.zip/big`, "."]);
    expect(status).toBe(0);
    expect(stdout).toMatch(/Copying \[#+-*\] \d+% .* of 2\.9 MiB/);
    expect(stdout.endsWith("\r\x1b[K")).toBe(true);
  });
});
