import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { beforeAll, expect, it } from "vitest";

const typed = (name: string) => fileURLToPath(new URL(`./typed/${name}.mts`, import.meta.url));
const surface = readFileSync(typed("surface"), "utf8");

/** Files that exist only for the compiler. */
const derived = {
  [typed("usage-of-ours")]: readFileSync(typed("usage"), "utf8").replace("@yarnpkg/fslib", "@portafs/fslib"),
  [typed("surface-reversed")]: surface.replace(/@portafs|@yarnpkg/g, (scope) =>
    scope === "@portafs" ? "@yarnpkg" : "@portafs",
  ),
};

let program: ts.Program;

beforeAll(() => {
  const options = {
    strict: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    types: ["node"],
    lib: ["lib.es2023.d.ts"],
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => derived[path] ?? ts.sys.readFile(path);
  program = ts.createProgram([typed("surface"), typed("usage"), ...Object.keys(derived)], options, host);
});

function errorsIn(name: string): string[] {
  const source = program.getSourceFile(typed(name));
  return program.getSemanticDiagnostics(source).map(({ start, messageText }) => {
    const line = source.getLineAndCharacterOfPosition(start).line + 1;
    return `${line}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
  });
}

it("every name that Yarn's package exports is exported, types included", () => {
  const checker = program.getTypeChecker();
  const [ours, yarn] = program
    .getSourceFile(typed("surface"))
    .statements.filter(ts.isImportDeclaration)
    .map(({ moduleSpecifier }) =>
      checker.getExportsOfModule(checker.getSymbolAtLocation(moduleSpecifier)).map(({ name }) => name),
    );
  expect(yarn).toContain("LinkStrategy");
  expect(yarn.filter((name) => !ours.includes(name))).toEqual([]);
});

it("every member is there, with a type that can stand in for Yarn's", () => {
  expect(errorsIn("surface")).toEqual([]);
  expect(errorsIn("surface-reversed").join("\n")).toContain("watchPromise");
});

it("code written for Yarn's package compiles against both", () => {
  expect(errorsIn("usage")).toEqual([]);
  expect(errorsIn("usage-of-ours")).toEqual([]);
});
