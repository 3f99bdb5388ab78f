import { posix, win32 } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { convertPath, npath, pathsFor, portable, ppath } from "../src/index.ts";

const runs = { seed: 1, numRuns: 2000 };
const spelled = (...pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 7 }).map((parts) => parts.join(""));
const posixPath = spelled("/", "/", "a", "bc", ".", "..", ".x", "é", "\\", "\n");

describe("portable paths", () => {
  const { ppath } = pathsFor("linux");

  it.each(["join", "resolve"])("%s agrees with path.posix", (name) => {
    const agrees = (segments) => ppath[name](...segments) === posix[name](...segments);
    fc.assert(fc.property(fc.array(posixPath, { maxLength: 4 }), agrees), runs);
  });

  it("normalize and relative agree with path.posix", () => {
    const agrees = (a, b) => ppath.normalize(a) === posix.normalize(a) && ppath.relative(a, b) === posix.relative(a, b);
    fc.assert(fc.property(posixPath, posixPath, agrees), runs);
  });

  it.each(["join", "resolve", "normalize"])("%s refuses what is not a string", (name) => {
    expect(() => ppath[name](1)).toThrow(expect.objectContaining({ code: "ERR_INVALID_ARG_TYPE" }));
  });

  it.each([
    ["/a/b", "/a/bc", null],
    ["/a", "/a/../b", null],
    ["/a/b", "/a", null],
    ["/a", "/A/b", null],
    ["..", "../../a", null],
    [".", "../a", null],
    [".", "/a", null],
    ["/a", "/a", "."],
    ["/a/", "/a", "."],
    ["/a", "/a/", "."],
    ["/", "/a", "a"],
    [".", "a/b", "a/b"],
    ["/a", "/a/..b", "..b"],
    ["/a", "/a//b/./c/", "b/c/"],
  ])("contains(%j, %j) is %j", (from, to, expected) => {
    expect(ppath.contains(from, to)).toBe(expected);
  });
});

it("the host's functions follow the process's working directory", () => {
  expect(npath.resolve("a")).toBe(npath.join(process.cwd(), "a"));
  expect(convertPath(npath, ppath.cwd())).toBe(process.cwd());
});

describe("Windows rules", () => {
  const cwd = "C:\\work\\here";
  const { ppath, npath, convertPath } = pathsFor("win32", { cwd: () => cwd });
  const root = fc.constantFrom("", "\\", "C:\\", "c:", "d:/", "\\\\host\\share\\", "//host/share/", "\\\\?\\C:\\");
  const windowsPath = fc.tuple(root, fc.array(fc.constantFrom("a", "B c", ".", ".."), { maxLength: 4 }), fc.boolean());
  const path = windowsPath.map(([root, names, forward]) => root + names.join(forward ? "/" : "\\"));

  it.each([
    ["C:\\", "/C:/"],
    ["C:\\a\\b", "/C:/a/b"],
    ["\\\\host\\share\\a", "/unc/host/share/a"],
    ["\\\\?\\C:\\a", "/unc/?/C:/a"],
    ["\\\\?\\UNC\\host\\share\\a", "/unc/?/UNC/host/share/a"],
    ["\\\\.\\pipe\\x", "/unc/.dot/pipe/x"],
  ])("%s is %s, and back", (native, portable) => {
    expect(convertPath(ppath, native)).toBe(portable);
    expect(convertPath(npath, ppath.normalize(portable))).toBe(native);
    expect(convertPath(ppath, portable)).toBe(portable);
    expect(convertPath(npath, native)).toBe(native);
  });

  it("gives both spellings of a share one portable path", () => {
    expect(npath.toPortablePath("//host/share/a")).toBe("/unc/host/share/a");
  });

  it("keeps a drive's root a root", () => {
    expect(npath.fromPortablePath(ppath.resolve(npath.toPortablePath("C:\\")))).toBe("C:\\");
    expect(npath.fromPortablePath(ppath.dirname("/C:/a"))).toBe("C:\\");
  });

  it("anchors a drive-relative path at the working directory", () => {
    expect(npath.toPortablePath("c:a")).toBe("/c:/work/here/a");
  });

  it("names the same place after a round trip", () => {
    const same = (p) => win32.resolve(cwd, npath.fromPortablePath(npath.toPortablePath(p))) === win32.resolve(cwd, p);
    fc.assert(fc.property(path, same), runs);
  });

  it("agrees with path.win32", () => {
    const agrees = (a, b) => {
      expect(npath.join(a, b)).toBe(win32.join(a, b));
      expect(npath.resolve(a, b)).toBe(win32.resolve(cwd, a, b));
      expect(npath.parse(a)).toEqual(win32.parse(a));
    };
    fc.assert(fc.property(path, path, agrees), { ...runs, numRuns: 300 });
  });

  it("resolves portable paths on the current drive", () => {
    expect(ppath.resolve("a")).toBe("/C:/work/here/a");
    expect(ppath.relative("a", "/C:/work")).toBe("../..");
  });

  it("ignores case and slash style in contains", () => {
    expect(npath.contains("c:/Work", "C:\\work\\A")).toBe("A");
    expect(npath.contains("C:\\work", "D:\\work\\a")).toBeNull();
    expect(npath.contains(".", "C:\\a")).toBeNull();
  });
});

describe("the portable tag", () => {
  it("keeps the text as it stands", () => {
    expect(portable`/a/../${"b"}/${1}\u00e9/`).toBe("/a/../b/1é/");
  });

  it("refuses a bad escape, and a plain call", () => {
    expect(() => portable`C:\users`).toThrow(/Invalid escape in C:\\users/);
    expect(() => portable("/a")).toThrow(/toPortablePath/);
  });
});
