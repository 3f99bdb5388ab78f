// Writes the public API of the built packages to api/, so that any change to it shows in a diff.
// With `--check`, writes nothing, and fails if a report is out of date. Either way, a name with no doc comment fails.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import ts from "typescript";
import { readPackages, workspaceRoot } from "./build/packages.ts";

const entries = readPackages().flatMap(({ folder, root, entries }) =>
  entries
    .filter((entry) => entry !== "internal")
    .map((entry) => ({
      name: entry === "index" ? folder : `${folder}/${entry}`,
      dist: `${root}/dist/`.replaceAll("\\", "/"),
      entry,
    })),
);
const typesOf = ({ dist, entry }: (typeof entries)[number]) => `${dist}types/${entry}.d.cts`;

const program = ts.createProgram(entries.map(typesOf), { module: ts.ModuleKind.NodeNext, types: [], noLib: true });
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
const problems: string[] = [];
/** What an earlier entry point of the same package has shown. */
const reported = new Set<ts.Symbol>();

const targetOf = (symbol: ts.Symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

/** The top-level statements of one package that declare a symbol. */
function statementsOf(symbol: ts.Symbol, dist: string): ts.Node[] {
  return (symbol.declarations ?? [])
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter((node) => node.parent && ts.isSourceFile(node.parent) && node.parent.fileName.startsWith(dist));
}

/** The exports of a module by name, with those of an exported namespace as `namespace.name`. */
function exportsOf(module: ts.Symbol, prefix = ""): [string, ts.Symbol][] {
  return checker.getExportsOfModule(module).flatMap((exported): [string, ts.Symbol][] => {
    const target = targetOf(exported);
    return target.declarations?.some(ts.isSourceFile)
      ? exportsOf(target, `${exported.name}.`)
      : [[prefix + exported.name, target]];
  });
}

function print(node: ts.Node): string {
  const text = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
  return text
    .replace(/^(export )?(declare )?/, "")
    .replace(/^ +(#private;|private .*)\n/gm, "")
    .replace(/import\("\.[^"]*"\)\./g, "");
}

function reportOf(entry: (typeof entries)[number]): string {
  const module = checker.getSymbolAtLocation(program.getSourceFile(typesOf(entry))!);
  const exported = (module ? exportsOf(module) : []).sort(([a], [b]) => (a < b ? -1 : 1));
  const labels = new Map(exported.map(([name, symbol]) => [symbol, `export ${name}`]));

  // What a public declaration mentions is public too, though it cannot be imported by name.
  const visit = (node: ts.Node): void => {
    const mentioned = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    const symbol = mentioned && targetOf(mentioned);
    if (symbol && !labels.has(symbol) && !reported.has(symbol) && statementsOf(symbol, entry.dist).length > 0)
      labels.set(symbol, `reachable ${symbol.name}`);
    node.forEachChild(visit);
  };
  const sections: string[] = [];
  for (const [symbol, label] of labels) {
    const statements = statementsOf(symbol, entry.dist);
    statements.forEach(visit);
    reported.add(symbol);
    sections.push(
      [`// ${label}`, ...(statements.length > 0 ? statements.map(print) : ["(from another package)"])].join("\n"),
    );
    const isDocumented = symbol.getDocumentationComment(checker).length > 0 || symbol.getJsDocTags(checker).length > 0;
    if (label.startsWith("export") && !isDocumented)
      problems.push(`@portafs/${entry.name}: ${symbol.name} has no doc comment`);
  }
  return `// The public API of @portafs/${entry.name}. \`pnpm api\` writes this file.\n\n${sections.sort().join("\n\n")}\n`;
}

for (const entry of entries) {
  const file = `api/${entry.name.replace("/", "-")}.txt`;
  const [path, report] = [`${workspaceRoot}/${file}`, reportOf(entry)];
  if (!process.argv.includes("--check")) {
    mkdirSync(`${workspaceRoot}/api`, { recursive: true });
    writeFileSync(path, report);
  } else if (!existsSync(path) || readFileSync(path, "utf8") !== report) {
    problems.push(`${file} is out of date: run pnpm api, and review the difference`);
  }
}

for (const problem of problems) console.error(problem);
if (problems.length > 0) process.exitCode = 1;
