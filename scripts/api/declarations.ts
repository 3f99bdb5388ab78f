// What the built packages declare.
import ts from "typescript";
import { everydayNames, readPackages } from "../build/packages.ts";

export interface EntryPoint {
  /** Such as `fslib/backend`. */
  name: string;
  specifier: string;
  dist: string;
  entry: string;
}

export const entries: EntryPoint[] = readPackages().flatMap(({ folder, root, entries }) =>
  entries.map((entry) => {
    const name = entry === "index" ? folder : `${folder}/${entry}`;
    return { name, specifier: `@portafs/${name}`, dist: `${root}/dist/`, entry };
  }),
);
entries.push({ name: "portafs", specifier: "portafs", dist: `${everydayNames.dist}/`, entry: "index" });
const typesOf = ({ dist, entry }: EntryPoint) => `${dist}types/${entry}.d.cts`;

const program = ts.createProgram(entries.map(typesOf), { module: ts.ModuleKind.NodeNext, types: [], noLib: true });
export const checker = program.getTypeChecker();
export const targetOf = (symbol: ts.Symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

/** The top-level statements of one package that declare a symbol. */
export function statementsOf(symbol: ts.Symbol, dist: string): ts.Node[] {
  return (isDestructured(symbol) ? [] : (symbol.declarations ?? []))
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

export function exportsOfEntry(entry: EntryPoint): [string, ts.Symbol][] {
  const module = checker.getSymbolAtLocation(program.getSourceFile(typesOf(entry))!);
  return (module ? exportsOf(module) : []).sort(([a], [b]) => (a < b ? -1 : 1));
}

/** Whether a name is one of many that are taken from an object in one statement, as those of `node:fs` are. */
export function isDestructured({ valueDeclaration: node }: ts.Symbol): boolean {
  return node !== undefined && ts.isVariableDeclarationList(node.parent) && node.parent.declarations.length > 1;
}

const printers = [false, true].map((keepsComments) =>
  ts.createPrinter({ removeComments: !keepsComments, newLine: ts.NewLineKind.LineFeed }),
);

/** A declaration as a user sees it, without private members. */
export function print(node: ts.Node, keepsComments = false): string {
  return printers[Number(keepsComments)]!.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/^(export |declare )+/m, "")
    .replace(/^( +\/\*\*((?!\*\/)[\s\S])*\*\/\n)? +(#private;|private .*)\n/gm, "")
    .replace(/import\("\.[^"]*"\)\./g, "");
}
