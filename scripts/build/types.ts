// Writes one set of declarations, as CommonJS ones, so that a class is one type under `import` and `require` alike.
import { mkdirSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";
import { type Package, workspaceRoot } from "./packages.ts";

const RELATIVE_IMPORT = /(?<=from "|import\("|import ")(\.[^"]*)\.ts(?=")/g;

const sourceOf = (pkg: Package) => `${pkg.root}/src`;

let program: ts.Program | undefined;

/** One program serves every package. It does not check them, which is `pnpm typecheck`'s job and most of the time. */
function programOf(packages: Package[]): ts.Program {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: fail };
  const overrides = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
  program ??= ts.createProgram(
    packages.flatMap((pkg) => pkg.entries.map((entry) => `${sourceOf(pkg)}/${entry}.ts`)),
    ts.getParsedCommandLineOfConfigFile(`${workspaceRoot}/tsconfig.json`, overrides, host)!.options,
  );
  return program;
}

function fail({ file, messageText }: ts.Diagnostic): never {
  throw new Error(`${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`);
}

function write(file: string, text: string): void {
  mkdirSync(posix.dirname(file), { recursive: true });
  writeFileSync(file, text);
}

/** Only the modules that the entry points' declarations lead to are written. */
export function emitTypes(pkg: Package, packages: Package[]): void {
  const compiler = programOf(packages);
  const modules = new Set(pkg.entries);
  for (const module of modules) {
    const { diagnostics } = compiler.emit(compiler.getSourceFile(`${sourceOf(pkg)}/${module}.ts`), (_, text) => {
      for (const [, path] of text.matchAll(RELATIVE_IMPORT)) modules.add(posix.join(posix.dirname(module), path!));
      write(`${pkg.dist}/types/${module}.d.cts`, text.replace(RELATIVE_IMPORT, "$1.cjs"));
    });
    if (diagnostics[0]) fail(diagnostics[0]);
  }
  for (const entry of pkg.entries) {
    for (const ending of ["cts", "mts"])
      write(`${pkg.dist}/${entry}.d.${ending}`, `export * from "./types/${entry}.cjs";\n`);
  }
}
