import { execFileSync } from "node:child_process";
import { crc32 } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { lacks } from "../../../test/support/environment.ts";
import { codeOf, craft, field, join, u32 } from "../../../test/zip/craft.ts";
import { openZipSync } from "../src/index.ts";

/** Opens entries given as names or as objects. Each file holds its own index. */
function open(entries, options) {
  const warnings = [];
  const given = entries.map((entry) => (entry.name === undefined ? { name: entry } : entry));
  const bytes = craft(given.map((entry, index) => ({ data: /\/$/.test(entry.name) ? "" : `${index}`, ...entry })));
  const archive = openZipSync(bytes, { ...options, onWarning: ({ code }) => warnings.push(code) });
  return { archive, tree: archive.tree, warnings, listing: list(archive.tree) };
}

function list(tree, node = tree.root, prefix = "") {
  return tree.children(node).flatMap((child) => {
    const path = prefix + tree.name(child);
    expect([tree.child(node, tree.name(child)), tree.parent(child), tree.entry(child)?.name ?? path]).toEqual([
      child,
      node,
      path,
    ]);
    return tree.kind(child) === "directory"
      ? [`${path}/`, ...list(tree, child, `${path}/`)]
      : `${path}=${tree.entry(child).textSync()}`;
  });
}

describe("the tree", () => {
  test("has directories without entries, in the archive's order", () => {
    const { tree, listing, warnings } = open(["z/y/x", "a", "z/b", "e/", "z/y/", "zz/y"]);
    expect(listing).toEqual(["z/", "z/y/", "z/y/x=0", "z/b=2", "a=1", "e/", "zz/", "zz/y=5"]);
    expect([tree.entry(tree.find("z")), tree.entryIndex(tree.find("/z/./y/")), warnings]).toEqual([undefined, 4, []]);
  });

  test("misses what is not there", async () => {
    const { archive, tree } = open(["a/b", "é"]);
    for (const name of ["", "b", "A", "a/b", "a/", "..", "è", "x".repeat(5000)])
      expect(tree.child(tree.root, name)).toBe(-1);
    expect(tree.find("a/b/c")).toBe(-1);
    for (const miss of [() => archive.entry("b"), () => archive.entryAt(2), () => archive.entryAt(0.5)]) {
      expect(await codeOf(miss)).toBe("ZIP_NO_SUCH_ENTRY");
    }
  });

  test("finds long names and grows for many implied directories", () => {
    const names = ["x".repeat(60_000), "é".repeat(30_000), `${"d/".repeat(3000)}f`];
    const archive = openZipSync(craft(names.map((name) => ({ name }))));
    expect(names.map((name) => archive.entry(name).index)).toEqual([0, 1, 2]);
  });

  test("finds a decomposed name when it is typed composed, and prefers an exact match", () => {
    const { archive } = open(["cafe\u0301/한".normalize("NFD"), "\u00e9", "e\u0301"]);
    expect(["caf\u00e9/한", "\u00e9", "e\u0301"].map((name) => archive.entry(name).index)).toEqual([0, 1, 2]);
  });

  test("gives every entry a safe place or a warning, whatever the names", () => {
    const name = fc.array(fc.constantFrom("a", "b", "ab", "a~1", "/", "/", "\\", ".", "..", "C:", "é", "\0"), {
      maxLength: 6,
    });
    const property = fc.property(fc.array(name.map((parts) => ({ name: parts.join(""), host: 0 }))), (entries) => {
      const { archive, listing, warnings } = open(entries);
      for (const line of listing) expect(line).not.toMatch(/^\/|^C:\/|\/\/|\\|\0|(^|\/)\.\.?[/=]/);
      const files = [...archive].filter(({ kind }) => kind === "file");
      expect(listing.filter((line) => line.includes("=")).sort()).toEqual(
        files.map(({ name, index }) => `${name}=${index}`).sort(),
      );
      const lost = entries.filter(({ name }) => !/[/\\]$/.test(name)).length - files.length;
      expect(lost).toBeLessThanOrEqual(warnings.filter((code) => code === "ZIP_DUPLICATE_NAME").length);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test("is the same from the kernel as when one more name sends all of them through repair", () => {
    const segment = fc.constantFrom(
      "a",
      "b",
      "ab",
      "é",
      "a.",
      ".a",
      "c:",
      "eight888",
      "eight8889",
      "eight888/eight889",
    );
    const path = fc.tuple(fc.array(segment, { minLength: 1, maxLength: 4 }), fc.constantFrom("", ".js", ".js", "/"));
    let byKernel = 0;
    const property = fc.property(fc.array(path, { maxLength: 12 }), (paths) => {
      const names = paths.map(([segments, ending]) => segments.join("/") + ending);
      const [asGiven, repaired] = [open(names), open([...names, "./last"])];
      expect([...asGiven.listing, `last=${names.length}`].sort()).toEqual(repaired.listing.sort());
      expect(asGiven.warnings).toEqual(repaired.warnings);
      if (asGiven.archive.names.repairs === undefined) byKernel++;
    });
    fc.assert(property, { seed: 2, numRuns: 500 });
    expect(byKernel).toBeGreaterThan(100);
  });

  test("keeps its names when other archives, larger than the kernel keeps room for, are opened", () => {
    const many = (count, prefix) => Array.from({ length: count }, (_, index) => `${prefix}/${index % 7}/${index}`);
    const sets = [many(40, "first"), many(4500, "x".repeat(1000)), many(40, "third"), ["d/".repeat(200), "e"]];
    const archives = sets.map((names) => openZipSync(craft(names.map((name) => ({ name })))));
    for (const [at, archive] of archives.entries()) {
      expect(archive.names.repairs).toBeUndefined();
      expect(sets[at].map((name) => archive.entry(name).index)).toEqual([...sets[at].keys()]);
    }
  });
});

describe("repairs", () => {
  const [UNSAFE, DUPLICATE, CLASH] = ["ZIP_UNSAFE_NAME", "ZIP_DUPLICATE_NAME", "ZIP_NAME_CLASH"];

  test.each([
    ["an absolute name", ["/etc/x"], ["etc/", "etc/x=0"], [UNSAFE]],
    ["a drive", [{ name: "C:\\x", host: 0 }], ["x=0"], [UNSAFE]],
    ["dots that climb", ["../../x", "a/../y"], ["x=0", "y=1"], [UNSAFE, UNSAFE]],
    ["harmless dots and slashes", ["./", "./a//b"], ["a/", "a/b=1"], []],
    ["an empty name and a NUL", ["", "a\0b"], ["unnamed=0", "a_b=1"], [UNSAFE, UNSAFE]],
    ["a backslash from Windows but not from Unix", [{ name: "a\\b", host: 0 }, "c\\d"], ["a/", "a/b=0", "c\\d=1"], []],
    ["duplicates", ["a", "b", "a"], ["a=2", "b=1"], [DUPLICATE]],
    ["a file and then a directory", ["a", "a/b"], ["a/", "a/b=1", "a~1=0"], [CLASH]],
    ["a directory and then a file", ["a/", "a", "a~1"], ["a/", "a~1=2", "a~2=1"], [CLASH]],
    ["a directory with contents", [{ name: "a/", data: "x" }], ["a/"], [CLASH]],
  ])("handles %s", (_, entries, listing, warnings) => {
    expect(open(entries)).toMatchObject({ listing, warnings });
  });

  test("keeps the raw name, and the entry that lost", () => {
    const { archive } = open(["../a", "a"]);
    expect([...archive].map(({ index }) => index)).toEqual([1]);
    expect([archive.entryAt(0).rawName.toString(), archive.entryAt(0).textSync()]).toEqual(["../a", "0"]);
  });
});

describe("encodings", () => {
  const unicodePath = (raw, name) => field(0x7075, [1], u32(crc32(raw)), name);

  test("takes a Unicode Path field only if its CRC matches", () => {
    const entries = [
      { name: "??", extra: unicodePath("??", "世界") },
      { name: "renamed", extra: unicodePath("old", "旧") },
    ];
    expect(open(entries)).toMatchObject({ listing: ["世界=0", "renamed=1"], warnings: [] });
  });

  test("takes flagged UTF-8 before filenameEncoding, and keeps a byte order mark", () => {
    const names = [{ name: "\ufeffé", flags: 0x800 }, Buffer.from([0x80, 0xe9])];
    expect(open(names, { filenameEncoding: "windows-1252" })).toMatchObject({
      listing: ["\ufeffé=0", "€é=1"],
      warnings: [],
    });
  });

  test("applies filenameEncoding to an unflagged name that happens to be valid UTF-8", () => {
    const names = [Buffer.from("c4bfc2bc", "hex"), { name: "한글", flags: 0x800 }];
    expect(open(names, { filenameEncoding: "gbk" }).listing.toSorted()).toEqual(["目录=0", "한글=1"]);
  });

  test.for([
    ["cp850", "87c6", "çã"],
    ["IBM852", "fd9f", "řč"],
    ["857", "a79f", "ğş"],
    ["cp737", "8098", "Αα"],
    ["cp775", "d0d1", "ąč"],
    ["cp862", "8081", "אב"],
    ["cp866", "80a0", "Аа"],
    ["cp874", "a1a2", "กข"],
    ["windows-1250", "f8e8", "řč"],
  ])("reads names in code page %s", ([filenameEncoding, hex, name]) => {
    expect(open([Buffer.from(hex, "hex")], { filenameEncoding }).listing).toEqual([`${name}=0`]);
  });

  test("does not take the second byte of a Shift-JIS character for a separator", () => {
    const name = join([0x95, 0x5c], "\\", [0x83, 0x5c]);
    expect(open([{ name, host: 0 }], { filenameEncoding: "shift_jis" }).listing).toEqual(["表/", "表/ソ=0"]);
  });

  test("refuses an encoding that it does not know", () => {
    expect(() => open(["a"], { filenameEncoding: "klingon" })).toThrow(/filenameEncoding "klingon"/);
  });

  test.skipIf(lacks("iconv")).each([
    ["cp932", "新しいフォルダー/会議資料.txt", "写真/表紙.jpg", "請求書_2020年.pdf", "ﾃｽﾄﾃﾞｰﾀ一覧.csv"],
    ["euc-jp", "新しいフォルダー/会議資料.txt"],
    ["gbk", "新建文件夹/说明文档.txt", "项目计划书.doc", "照片/北京旅游.jpg"],
    ["big5", "新增資料夾/說明文件.txt", "會議記錄與計畫.doc"],
    ["euc-kr", "새 폴더/회의 자료.txt", "사업계획서 최종.hwp"],
    ["cp866", "Документы/Отчёт за год.doc", "договор.pdf", "ПРИКАЗ ДИРЕКТОРА.DOC"],
    ["cp1251", "Документы/Отчёт за год.doc", "договор.pdf"],
    ["cp437", "Größe.txt", "Résumé été.doc", "mañana", "Übersicht/Prüfung.pdf"],
    ["cp1252", "Größe und Maße.txt", "Résumé été.doc"],
  ])("detects %s from any one name of ordinary length", (encoding, ...names) => {
    const encoded = execFileSync("iconv", ["-f", "utf-8", "-t", encoding], { input: names.join("\n") });
    const opened = encoded
      .toString("latin1")
      .split("\n")
      .map((name) => open([{ name: Buffer.from(name, "latin1"), host: 0 }]));
    expect(opened.map(({ archive }) => archive.entryAt(0).name)).toEqual(names);
    expect(opened[0].warnings).toEqual(["ZIP_GUESSED_ENCODING"]);
  });
});
