import { fileURLToPath } from "node:url";
import ts from "typescript";

/** Type-checks lines as one module that imports the built packages, and gives those that the compiler refuses. */
export function refusedLines(lines: string[]): string[] {
  const file = fileURLToPath(new URL("./in-memory.mts", import.meta.url));
  const options = { strict: true, skipLibCheck: true, module: ts.ModuleKind.NodeNext, lib: ["lib.esnext.d.ts"] };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => (path === file ? lines.join(";\n") : ts.sys.readFile(path));

  const program = ts.createProgram([file], options, host);
  const source = program.getSourceFile(file)!;
  return program
    .getSemanticDiagnostics(source)
    .map(({ start }) => lines[source.getLineAndCharacterOfPosition(start!).line]!);
}
