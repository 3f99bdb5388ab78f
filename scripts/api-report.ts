// Writes the public API of the built packages to api/, so that any change to it shows in a diff.
// With `--check`, writes nothing, and fails if a report is out of date. Either way it fails on an export with no doc
// comment, and on a name that api/names.txt lists and the packages have lost.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import ts from "typescript";
import { everydayNames, readPackages, workspaceRoot } from "./build/packages.ts";

const entries = readPackages().flatMap(({ folder, root, entries }) =>
  entries.map((entry) => {
    const name = entry === "index" ? folder : `${folder}/${entry}`;
    return { name, specifier: `@portafs/${name}`, dist: `${root}/dist/`, entry };
  }),
);
entries.push({ name: "portafs", specifier: "portafs", dist: `${everydayNames.dist}/`, entry: "index" });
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

function exportsOfEntry(entry: (typeof entries)[number]): [string, ts.Symbol][] {
  const module = checker.getSymbolAtLocation(program.getSourceFile(typesOf(entry))!);
  return (module ? exportsOf(module) : []).sort(([a], [b]) => (a < b ? -1 : 1));
}

function reportOf(entry: (typeof entries)[number]): string {
  const labels = new Map(exportsOfEntry(entry).map(([name, symbol]) => [symbol, `export ${name}`]));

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
      problems.push(`${entry.specifier}: ${symbol.name} has no doc comment`);
  }
  return `// The public API of ${entry.specifier}. \`pnpm api\` writes this file.\n\n${sections.sort().join("\n\n")}\n`;
}

/** The members that our own declarations give to a value or a type, inherited ones too. */
function membersOf(symbol: ts.Symbol): string[] {
  const types = [
    ...(symbol.flags & ts.SymbolFlags.Value ? [checker.getTypeOfSymbol(symbol)] : []),
    ...(symbol.flags & ts.SymbolFlags.Type ? [checker.getDeclaredTypeOfSymbol(symbol)] : []),
  ];
  const isPublic = (node: ts.Declaration) =>
    !node.getSourceFile().fileName.includes("/node_modules/") &&
    !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private);
  return types
    .flatMap((type) => checker.getPropertiesOfType(type))
    .filter(({ name, declarations }) => /^[a-z]\w*$/i.test(name) && declarations?.some(isPublic))
    .map(({ name }) => name);
}

/** A line for each export: entry point, name, members. Names are only ever added, so that losing one is noticed. */
function namesReport(): string {
  const current = new Map<string, Set<string>>();
  for (const entry of entries) {
    for (const [name, symbol] of exportsOfEntry(entry))
      current.set(`${entry.name} ${name}`, new Set(membersOf(symbol)));
  }
  for (const line of readFileSync(`${workspaceRoot}/api/names.txt`, "utf8").split("\n").filter(Boolean)) {
    const [entry, name, ...members] = line.split(" ");
    const kept = current.get(`${entry} ${name}`);
    const lost = kept ? members.filter((member) => !kept.has(member)).map((member) => `${name}.${member}`) : [name];
    if (lost.length > 0) problems.push(`${entry} has lost ${lost.join(", ")}, which programs may rely on`);
    current.set(`${entry} ${name}`, new Set([...(kept ?? []), ...members]));
  }
  return Array.from(current, ([key, members]) => `${[key, ...[...members].sort()].join(" ")}\n`)
    .sort()
    .join("");
}

function record(file: string, report: string): void {
  const path = `${workspaceRoot}/api/${file}`;
  if (!process.argv.includes("--check")) writeFileSync(path, report);
  else if (!existsSync(path) || readFileSync(path, "utf8") !== report) {
    problems.push(`api/${file} is out of date: run pnpm api, and review the difference`);
  }
}

for (const entry of entries) record(`${entry.name.replace("/", "-")}.txt`, reportOf(entry));
record("names.txt", namesReport());

for (const problem of problems) console.error(problem);
if (problems.length > 0) process.exitCode = 1;
