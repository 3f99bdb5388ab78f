// What the chunk plan needs to know of a package's source files.
import { readdirSync, readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { build } from "esbuild";
import ts from "typescript";

export interface Module {
  imports: string[];
  exports: string[];
  /** Whether it holds only functions and constants, so that nothing could tell two copies of it apart. */
  isStateless: boolean;
}

export async function readModules(src: string): Promise<Map<string, Module>> {
  const entryPoints = readdirSync(src, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts") && !basename(file).endsWith(".d.ts"))
    .sort()
    .map((file) => resolve(src, file));
  const { metafile } = await build({
    entryPoints,
    absWorkingDir: src,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    packages: "external",
    tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
    outdir: "unwritten",
    write: false,
    metafile: true,
    logLevel: "error",
  });

  const modules = new Map<string, Module>();
  for (const { entryPoint, exports } of Object.values(metafile.outputs)) {
    if (entryPoint === undefined) continue;
    const imports = metafile.inputs[entryPoint]!.imports.filter(
      ({ external, path }) => !external && path.endsWith(".ts"),
    );
    const file = resolve(src, entryPoint);
    modules.set(file, {
      exports,
      imports: imports.map(({ path }) => resolve(src, path)),
      isStateless: isStateless(file),
    });
  }
  return modules;
}

function isStateless(file: string): boolean {
  const { statements } = ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest);
  return statements.every((statement) => {
    if (!ts.isVariableStatement(statement)) return DECLARATIONS.has(statement.kind);
    const { flags, declarations } = statement.declarationList;
    return flags & ts.NodeFlags.Const && declarations.every(({ initializer }) => isConstant(initializer!));
  });
}

const DECLARATIONS = new Set([
  ts.SyntaxKind.ImportDeclaration,
  ts.SyntaxKind.ExportDeclaration,
  ts.SyntaxKind.TypeAliasDeclaration,
  ts.SyntaxKind.InterfaceDeclaration,
  ts.SyntaxKind.EnumDeclaration,
  ts.SyntaxKind.FunctionDeclaration,
]);

/** A function, a number, a name for some other value, or an object or array that its type or `freeze` keeps as it is. */
function isConstant(value: ts.Expression): boolean {
  if (ts.isBinaryExpression(value)) return isConstant(value.left) && isConstant(value.right);
  if (ts.isParenthesizedExpression(value) || ts.isPropertyAccessExpression(value)) return isConstant(value.expression);
  if (ts.isPrefixUnaryExpression(value)) return isConstant(value.operand);
  if (ts.isAsExpression(value)) return ts.isConstTypeReference(value.type);
  if (ts.isCallExpression(value))
    return ts.isPropertyAccessExpression(value.expression) && value.expression.name.text === "freeze";
  return ts.isArrowFunction(value) || ts.isNumericLiteral(value) || ts.isIdentifier(value);
}
