import { symlinkSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { scratchDirectory } from "../../../test/support/environment.ts";
import {
  AliasFS,
  CwdFS,
  LazyFS,
  MemoryFS,
  NodeFS,
  NodePathFS,
  NoFS,
  npath,
  ObservedFS,
  PosixFS,
  ppath,
  VirtualFS,
} from "../src/index.ts";
import { operations } from "../src/interface/operations.ts";

const sample = () => MemoryFS.fromJSON({ "/app/src/a.js": "a", "/app/lib/b.js": "b", "/other": "o" });
const failing = (fields) => expect.objectContaining(fields);

describe("CwdFS", () => {
  it("takes relative paths from its directory and lets absolute ones pass", async () => {
    const fs = new CwdFS("/app", { baseFs: sample() });
    expect(await fs.readFilePromise("src/a.js", "utf8")).toBe("a");
    expect(fs.readFileSync("/other", "utf8")).toBe("o");
    expect([fs.resolve("src/../x"), fs.realpathSync("."), fs.getRealPath()]).toEqual(["/app/x", "/app", "/app"]);
  });

  it("climbs from where a symlink leads", () => {
    const fs = new CwdFS("/app", { baseFs: sample() });
    fs.symlinkSync("/app/src", "lib/link");
    expect(fs.readdirSync("lib/link/..")).toEqual(["lib", "src"]);
  });

  it("speaks of paths as the caller wrote them", () => {
    const fs = new CwdFS("/app", { baseFs: sample() });
    expect(() => fs.statSync("src/nope")).toThrow(failing({ code: "ENOENT", path: "src/nope" }));
    expect(fs.mkdirSync("new/deep", { recursive: true })).toBe("new");
    expect(fs.readdirSync("src", { withFileTypes: true })[0].parentPath).toBe("src");
  });

  it("takes absolute paths from its directory when rooted, even one behind a symlink", () => {
    const baseFs = sample();
    baseFs.symlinkSync("app", "/link");
    const fs = new CwdFS("/link", { baseFs, rooted: true });
    fs.symlinkSync("/src/a.js", "/main");
    expect(fs.readFileSync("/main", "utf8")).toBe("a");
    expect([fs.readlinkSync("main"), fs.realpathSync("main"), fs.resolve("x")]).toEqual([
      "/src/a.js",
      "/src/a.js",
      "/x",
    ]);
  });
});

describe("AliasFS", () => {
  it("changes only the real path when it has no aliases", () => {
    const baseFs = sample();
    const fs = new AliasFS("/elsewhere", { baseFs, pathUtils: ppath });
    expect([fs.getRealPath(), fs.readFileSync("/other", "utf8")]).toEqual(["/elsewhere", "o"]);
    expect(fs.getBaseFs()).toBe(baseFs);
  });

  it("takes the longest alias that matches whole segments", () => {
    const aliases = new Map([
      ["/@", "/app/src"],
      ["/@/lib/", "/app/lib"],
    ]);
    const fs = new AliasFS("/", aliases, { baseFs: sample() });
    expect(["/@/a.js", "/@/lib/b.js", "@/./lib//b.js"].map((path) => fs.readFileSync(path, "utf8"))).toEqual([
      "a",
      "b",
      "b",
    ]);
    expect(fs.existsSync("/@a.js")).toBe(false);
    expect(fs.realpathSync("/@/a.js")).toBe("/app/src/a.js");
    expect(() => fs.statSync("/@/x")).toThrow(failing({ path: "/@/x" }));
  });
});

describe("LazyFS", () => {
  it("makes its file system once, at the first call", async () => {
    let made = 0;
    const fs = new LazyFS(() => ++made && sample());
    expect([made, fs.pathUtils]).toEqual([0, ppath]);
    expect([fs.existsSync("/other"), await fs.readFilePromise("/other", "utf8"), made]).toEqual([true, "o", 1]);
  });

  it("takes path functions bare or in options", () => {
    expect(new LazyFS(sample, npath).pathUtils).toBe(npath);
    expect(new LazyFS(sample, { pathUtils: npath }).pathUtils).toBe(npath);
  });

  it("rejects when the factory throws, and tries it again", async () => {
    let calls = 0;
    const fs = new LazyFS(() => (calls++ === 0 ? JSON.parse("{") : sample()));
    await expect(fs.statPromise("/other")).rejects.toThrow(SyntaxError);
    expect(fs.statSync("/other").size).toBe(1);
  });
});

it("NodePathFS over PosixFS takes URLs and Buffers for the disk", async () => {
  const path = npath.join(scratchDirectory(), "a b#.json");
  const fs = new NodePathFS(new PosixFS());
  fs.writeFileSync(pathToFileURL(path), "1");
  expect(await fs.readFilePromise(Buffer.from(path), "utf8")).toBe("1");
  expect([fs.readJsonSync(pathToFileURL(path)), fs.resolve(pathToFileURL(path))]).toEqual([1, path]);
  expect(() => fs.statSync(new URL("data:,x"))).toThrow(failing({ code: "ERR_INVALID_URL_SCHEME" }));
});

it("NoFS refuses every operation", async () => {
  for (const { name, single } of Object.values(operations)) {
    expect(() => NoFS.instance[single ? name : `${name}Sync`]("/a")).toThrow(failing({ code: "ENOSYS" }));
    if (!single) await expect(NoFS.instance[`${name}Promise`]("/a")).rejects.toMatchObject({ code: "ENOSYS" });
  }
});

describe("VirtualFS", () => {
  it("rewrites a relative link that climbs out of a virtual path, and keeps the text of any other", () => {
    const fs = VirtualFS.fromJSON({ "/p/settings": "found", "/p/widget/index": "" });
    const widget = "/p/__virtual__/widget-7e/0/widget";
    fs.symlinkSync("../../../../settings", `${widget}/out`);
    fs.symlinkSync("./index", `${widget}/in`);
    fs.symlinkSync("__virtual__/widget-7e/0/settings", "/p/through");
    const targets = ["/p/widget/out", "/p/widget/in", "/p/through"].map((path) => fs.readlinkSync(path));
    expect(targets).toEqual(["../settings", "./index", "settings"]);
    expect(fs.readFileSync(`${widget}/out`, "utf8")).toBe("found");
  });

  it("is an empty file system in memory by default", () => {
    const fs = new VirtualFS();
    expect(fs.readdirSync("/")).toEqual([]);
    const snapshot = fs.fromJSON({ "/a/b": "1" }).snapshot();
    fs.reset();
    expect(fs.toJSON()).toEqual({});
    expect(fs.restore(snapshot).toJSON()).toEqual({ "/a/b": "1" });
    fs.readOnly = true;
    expect(() => fs.mkdirSync("/c")).toThrow(failing({ code: "EROFS" }));
  });

  it("maps virtual paths, and keeps them virtual in results", async () => {
    const directory = scratchDirectory();
    const fs = new VirtualFS({ baseFs: new NodeFS() });
    const virtual = VirtualFS.makeVirtualPath(`${directory}/.yarn/__virtual__`, "pkg-1f", directory);
    fs.writeFileSync(`${virtual}/file`, "x");
    symlinkSync("file", `${directory}/link`);
    expect(await fs.realpathPromise(`${virtual}/link`)).toBe(`${directory}/.yarn/__virtual__/pkg-1f/1/file`);
    expect(fs.readdirSync(virtual, { withFileTypes: true })[0].parentPath).toBe(virtual);
    expect(() => fs.toJSON()).toThrow(/not over a MemoryFS/);
  });
});

describe("ObservedFS", () => {
  it("reports each call with its paths and outcome", async () => {
    const calls = [];
    const fs = new ObservedFS(sample(), (call) => calls.push(call));
    await fs.readFilePromise("/other", "utf8");
    await fs.renamePromise("/nope", "/x").catch(() => {});
    const fd = fs.openSync("/new", "w");
    fs.writeSync(fd, "abc");
    fs.symlinkSync("target", "/link");
    expect(calls).toMatchObject([
      { name: "readFile", method: "readFilePromise", paths: ["/other"], writes: false, result: "o" },
      { name: "rename", paths: ["/nope", "/x"], writes: true, error: { code: "ENOENT" } },
      { name: "open", writes: true, result: fd },
      { name: "write", paths: ["/new"], result: 3 },
      { name: "symlink", paths: ["/link"] },
    ]);
  });

  it("sees what helpers and streams read", async () => {
    const read = new Set();
    const fs = new ObservedFS(sample(), ({ paths, writes }) => writes || read.add(paths[0]));
    await fs.checksumFilePromise("/app/src/a.js");
    await fs.createReadStream("/other").toArray();
    expect([...read]).toEqual(["/app/src/a.js", "/other"]);
  });
});
