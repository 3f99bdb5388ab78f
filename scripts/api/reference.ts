// The reference manual: each export's declaration, with its doc comments.
import ts from "typescript";
import { checker, type EntryPoint, entries, exportsOfEntry, print, statementsOf } from "./declarations.ts";

const NOTICE = "`pnpm api` writes this page from the doc comments.";

export const pageOf = ({ name }: EntryPoint): string => `${name.replace("/", "-")}.md`;

/** Where each name is described: in the first entry point of the package that declares it. */
const homes = new Map<ts.Symbol, EntryPoint>();
for (const entry of entries) {
  for (const [, symbol] of exportsOfEntry(entry)) {
    if (!homes.has(symbol) && statementsOf(symbol, entry.dist).length > 0) homes.set(symbol, entry);
  }
}

/** The interfaces that give a class members, such as the operations of `FakeFS`, but cannot be imported by name. */
function hiddenBasesOf(node: ts.Node, dist: string): ts.Node[] {
  const clauses = ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node) ? (node.heritageClauses ?? []) : [];
  return clauses
    .flatMap(({ types }) => types.flatMap((type) => checker.getTypeAtLocation(type).symbol ?? []))
    .flatMap((base) => (homes.has(base) ? [] : statementsOf(base, dist)));
}

export function referenceOf(entry: EntryPoint): string {
  const shown = new Set<ts.Node>();
  const borrowed: string[] = [];
  const sections = exportsOfEntry(entry).flatMap(([name, symbol]) => {
    const home = homes.get(symbol);
    if (home !== entry) {
      borrowed.push(home ? `[\`${name}\`](${pageOf(home)}#${name.toLowerCase().replace(".", "")})` : `\`${name}\``);
      return [];
    }
    const statements = new Set(statementsOf(symbol, entry.dist));
    for (const node of statements) {
      for (const base of hiddenBasesOf(node, entry.dist)) if (!shown.has(base)) statements.add(base);
      shown.add(node);
    }
    const comment = ts.displayPartsToString(symbol.getDocumentationComment(checker));
    // The first comment stands above the declaration, as text.
    const code = Array.from(statements, (node) => print(node, true))
      .join("\n")
      .replace(/^\/\*\*[\s\S]*?\*\/\n/, "");
    return `## ${name}\n\n${comment}\n\n\`\`\`typescript\n${code}\n\`\`\``;
  });
  const alsoExports = borrowed.length > 0 ? [`It re-exports ${borrowed.join(", ")}.`] : [];
  return `${[`# ${entry.specifier}`, NOTICE, ...alsoExports, ...sections].join("\n\n")}\n`;
}

export function referenceIndex(): string {
  const links = entries.map((entry) => `- [\`${entry.specifier}\`](${pageOf(entry)})`);
  return `# API reference\n\n${NOTICE}\n\n${links.join("\n")}\n`;
}
