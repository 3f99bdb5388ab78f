import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT, readersFolder, samples } from "../support/docs.ts";

test("every sample in the README and the manual compiles as strict TypeScript", () => {
  const folder = readersFolder();
  for (const name of ["vitest", "@types/node", "@yarnpkg/cli"]) {
    const home = name.startsWith("@yarnpkg") ? `${ROOT}/test` : ROOT;
    mkdirSync(`${folder}/node_modules/${name.replace(/\/?[^/]*$/, "")}`, { recursive: true });
    symlinkSync(`${home}/node_modules/${name}`, `${folder}/node_modules/${name}`, "junction");
  }
  const files = new Map(samples().map((sample, index) => [`${folder}/sample${index}.mts`, sample]));
  for (const [path, { code }] of files) writeFileSync(path, code);

  const program = ts.createProgram([...files.keys()], {
    strict: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ESNext,
    typeRoots: [`${folder}/node_modules/@types`],
  });
  const complaints = [...files].flatMap(([path, { file, line }]) => {
    const source = program.getSourceFile(path);
    return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map(
      ({ start, messageText }) =>
        `${file}:${line + 1 + source.getLineAndCharacterOfPosition(start).line}: ${ts.flattenDiagnosticMessageText(messageText, " ").slice(0, 160)}`,
    );
  });
  expect(files.size).toBeGreaterThan(20);
  expect(complaints).toEqual([]);
});
