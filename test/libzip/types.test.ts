import { fileURLToPath } from "node:url";
import ts from "typescript";
import { beforeAll, expect, it } from "vitest";

const prelude = `
  import * as ours from "@portafs/zipfs";
  import * as yarn from "@yarnpkg/libzip";
  import * as fs from "node:fs";
  import type { PortablePath, Stats } from "@portafs/fslib";
  declare const path: PortablePath, stats: Stats, buffer: Buffer;
  declare function none<Missing extends never>(): void;
  type Lacking<Ours, Theirs> = Exclude<keyof Theirs, keyof Ours>;
  type Unlike<Ours, Theirs> = { [K in keyof Theirs]: K extends keyof Ours ? Ours[K] extends Theirs[K] ? never : K : K }[keyof Theirs];
  type Refused<Ours, Theirs> = Unlike<Required<Theirs>, Pick<Required<Ours>, keyof Theirs & keyof Ours>>`;

const CLASSES = ["ZipFS", "ZipOpenFS", "LibZipImpl", "JsZipImpl"];
const OPTIONS = ["ZipBufferOptions", "ZipPathOptions", "ZipOpenFSOptions"];

const accepted = [
  ...CLASSES.map((name) => `none<Lacking<ours.${name}, yarn.${name}>>()`),
  ...CLASSES.map((name) => `none<Lacking<typeof ours.${name}, typeof yarn.${name}>>()`),
  ...OPTIONS.map((name) => `none<Lacking<ours.${name}, yarn.${name}>>()`),
  // Each package's file systems are of its own classes, so the options that hold one are checked by use, below.
  ...OPTIONS.map(
    (name) => `none<Exclude<Refused<ours.${name}, yarn.${name}>, "baseFs" | "customZipImplementation">>()`,
  ),
  ...["ZipImpl", "LibZipImpl", "JsZipImpl", "Stat"].map((name) => `none<Unlike<ours.${name}, yarn.${name}>>()`),
  `none<Unlike<Pick<ours.ZipFS, Own>, Pick<yarn.ZipFS, Own>>>(); type Own = "getAllFiles" | "getBufferAndClose" | "saveAndClose" | "discardAndClose" | "hasOpenFileHandles"`,
  "none<Unlike<yarn.ZipImpl, ours.ZipImpl>>()",
  ...["ZIP_UNIX", "STORE", "DEFLATE", "DEFAULT_COMPRESSION_LEVEL", "makeEmptyArchive", "getArchivePart"].map(
    (name) => `ours.${name} satisfies typeof yarn.${name}`,
  ),
  "(null as yarn.CompressionData) satisfies ours.CompressionData",
  "new ours.ZipFS(); new ours.ZipFS(null, { level: 0 }); new ours.ZipFS(buffer, { readOnly: true, stats })",
  "new ours.ZipFS(path, { baseFs: new ours.ZipOpenFS(), create: true, customZipImplementation: ours.JsZipImpl })",
  "new ours.ZipOpenFS({ libzip: ours.getLibzipSync, customZipImplementation: class extends ours.LibZipImpl {} })",
  "ours.ZipOpenFS.openPromise(async () => 1, { libzip: await ours.getLibzipPromise() }) satisfies Promise<number>",
  "ours.mountMemoryDrive(fs, path, buffer, { typeCheck: null }) satisfies ours.ZipFS",
];

/** These show that the checks above can fail. */
const refused = [
  "none<Lacking<yarn.ZipFS, ours.ZipFS>>()",
  "none<Unlike<{ size: string; crc: number; mtime: number }, yarn.Stat>>()",
  "none<Refused<{ level?: 0 }, yarn.ZipBufferOptions>>()",
];

const lines = [...prelude.split("\n"), ...accepted, ...refused];
let program: ts.Program;
let source: ts.SourceFile;

beforeAll(() => {
  const file = fileURLToPath(new URL("./in-memory.mts", import.meta.url));
  const options = { strict: true, skipLibCheck: true, module: ts.ModuleKind.NodeNext, lib: ["lib.es2023.d.ts"] };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => (path === file ? lines.join(";\n") : ts.sys.readFile(path));
  program = ts.createProgram([file], options, host);
  source = program.getSourceFile(file);
});

it("declares every value and type that @yarnpkg/libzip exports", () => {
  const checker = program.getTypeChecker();
  const [ours, theirs] = source.statements
    .filter(ts.isImportDeclaration)
    .slice(0, 2)
    .map((statement) => {
      const module = checker.getSymbolAtLocation(statement.moduleSpecifier);
      return checker.getExportsOfModule(module).map(({ name }) => name);
    });
  expect(theirs).toEqual(expect.arrayContaining(["ZipFS", "ZipImplInput"]));
  expect(theirs.filter((name) => !ours.includes(name))).toEqual([]);
});

it("has every method and option of @yarnpkg/libzip", () => {
  const faults = program.getSemanticDiagnostics(source).map(({ start, messageText }) => {
    const line = lines[source.getLineAndCharacterOfPosition(start).line];
    return refused.includes(line) ? line : `${line}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
  });
  expect(faults).toEqual(refused);
});
