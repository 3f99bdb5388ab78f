import { execFileSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { zipSync } from "@portafs/zip";
import { describe, expect, onTestFinished, test } from "vitest";
import { commandIn } from "../support/command.ts";
import { lacks } from "../support/environment.ts";
import { readTree, workspace } from "./trees.ts";

const TREE = { "dir/a": "a", "dir/sub/large": "large ".repeat(300_000) };

/** Python writes whatever it is told to. An entry is `[name, type, text or target, mode]`. */
const craft = (entries) =>
  execFileSync("python3", [
    "-c",
    `import io, json, sys, tarfile
with tarfile.open(fileobj=sys.stdout.buffer, mode="w|", pax_headers={"comment": "c"}) as tar:
  for name, kind, text, mode in json.loads(sys.argv[1]):
    info = tarfile.TarInfo(name)
    info.type, info.mode = kind.encode(), mode
    if kind == "0": info.size = len(text)
    else: info.linkname = text
    tar.addfile(info, io.BytesIO(text.encode()))`,
    JSON.stringify(entries.map(([name, type, text = "", mode = 0o644]) => [name, type, text, mode])),
  ]);

describe.skipIf(lacks("tar", "python3"))("tarballs", () => {
  test("packs, edits and streams what tar reads", async () => {
    const { cwd, ok, portafs } = workspace({ ...TREE, "b.zip": zipSync({ inner: "inner" }) });
    await ok("cp", "-r", "dir", "a.tgz/");
    await ok("mv", "b.zip", "a.tgz/sub/");
    await ok("rm", "a.tgz/a");
    expect(execFileSync("tar", ["-tzf", "a.tgz"], { cwd, encoding: "utf8" })).toBe("sub/\nsub/large\nsub/b.zip\n");
    expect(await ok("cat", "a.tgz/sub/b.zip/inner")).toBe("inner");
    expect((await portafs("diff", "dir", "a.tgz")).stdout).toBe("removed a\nadded   sub/b.zip\n");
    const { bytes } = await portafs("cp", "-r", "--format", "tar", "dir", "-/");
    expect(execFileSync("tar", ["-xO", "a"], { input: bytes, encoding: "utf8" })).toBe("a");
  });

  test("unpacks and checks by path, nested, piped and with one request", async () => {
    const { cwd } = workspace(TREE);
    const bytes = execFileSync("tar", ["-cz", "dir"], { cwd });
    fs.writeFileSync(`${cwd}/a.tgz`, bytes);
    fs.writeFileSync(`${cwd}/b.zip`, zipSync({ "a.tgz": bytes }));
    const requests = [];
    const server = createServer(({ url }, response) => requests.push(url) && response.end(bytes)).listen(
      0,
      "127.0.0.1",
    );
    onTestFinished(() => server.close().closeAllConnections());
    await once(server, "listening");
    const origin = `http://127.0.0.1:${server.address().port}`;
    const portafs = commandIn(cwd, {}, bytes);
    const operands = ["a.tgz/", "b.zip/a.tgz/", "-/", `${origin}/a.tgz`];
    for (const [index, operand] of operands.entries()) {
      expect(await portafs("cp", "-r", "--strip-components=1", operand, `${index}`)).toMatchObject({
        status: 0,
        stderr: "",
      });
      expect(readTree(`${cwd}/${index}`)).toEqual(readTree(`${cwd}/dir`));
    }
    expect(requests).toEqual(["/a.tgz"]);
    expect((await portafs("check", ...operands)).stdout).toMatch(/^(.*: OK, 4 entries, 1\.7 MiB\n){4}$/);
    expect((await portafs("cat", "-/dir/a", `${origin}/a.tgz/dir/a`)).stdout).toBe("aa");
    await portafs("cp", "-r", "--strip-components=1", "-/", "c.zip/");
    expect((await portafs("diff", "dir", "c.zip")).status).toBe(0);
  });

  test("unpacks an odd tarball as tar would, and warns of each thing that it leaves out", async () => {
    const tar = craft([
      ["./d", "5"],
      ["package/./d/f", "0", "early"],
      ["package/d/f", "0", "late"],
      ["package/hard", "1", "package/d/f"],
      ["stray", "0", "s"],
      ["package/../../escape", "0", "x"],
      ["package/link", "2", ".."],
      ["package/link/through", "0", "x"],
      ["package/stolen", "1", "../kept"],
      ["package/pipe", "6"],
    ]);
    const { cwd, portafs } = workspace({ "a.tgz": Buffer.concat([gzipSync(tar), Buffer.alloc(99)]), kept: "kept" });
    const { status, stderr } = await portafs("cp", "-r", "--strip-components", "1", "a.tgz/", "out");
    expect(status).toBe(0);
    expect(stderr.match(/(?<=^portafs: warning: a\.tgz: \S*?)\w+(?=: skipped)/gm)).toEqual([
      "stray",
      "escape",
      "through",
      "stolen",
      "pipe",
    ]);
    expect(fs.readdirSync(cwd)).toEqual(["a.tgz", "kept", "out"]);
    expect(fs.readdirSync(`${cwd}/out`)).toEqual(["d", "hard", "link"]);
    expect(["d/f", "hard"].map((path) => fs.readFileSync(`${cwd}/out/${path}`, "utf8"))).toEqual(["late", "late"]);
    expect(fs.statSync(`${cwd}/out/d`).mode & 0o700).toBe(0o700);
  });

  test("leaves nothing of a tarball whose checksum is wrong, and never overwrites its source", async () => {
    const damaged = gzipSync(craft([["f", "0", "text"]]));
    damaged[damaged.length - 8] ^= 1;
    const { cwd, portafs } = workspace({ "a.tgz": damaged, "b.tar": craft([["b.tar", "0", "text"]]) });
    const before = readTree(cwd);
    const failed = (pattern) => ({ status: 1, stderr: expect.stringMatching(pattern) });
    expect(await portafs("cp", "-r", "a.tgz/", "out")).toMatchObject(failed(/a\.tgz: .*(CRC|checksum)/));
    expect(await portafs("check", "a.tgz")).toMatchObject(failed(/a\.tgz: .*(CRC|checksum)/));
    expect(await portafs("cp", "-r", "b.tar/", ".")).toMatchObject(failed(/tarball itself/));
    expect(await portafs("cp", "--encrypt", "a.tgz", "b.tar/")).toMatchObject(failed(/--encrypt/));
    expect(readTree(cwd)).toEqual(before);
  });
});
