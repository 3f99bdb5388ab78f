// The declarations of an entry point without their comments, so that any change to them shows in a diff.
import ts from "typescript";
import {
  checker,
  type EntryPoint,
  exportsOfEntry,
  isDestructured,
  print,
  statementsOf,
  targetOf,
} from "./declarations.ts";

/** What an earlier entry point of the same package has shown. */
const reported = new Set<ts.Symbol>();

/** An export with no doc comment is added to `problems`. */
export function reportOf(entry: EntryPoint, problems: string[]): string {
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
      [
        `// ${label}`,
        ...(statements.length > 0 ? statements.map((node) => print(node)) : ["(declared elsewhere)"]),
      ].join("\n"),
    );
    const isDocumented = symbol.getDocumentationComment(checker).length > 0 || symbol.getJsDocTags(checker).length > 0;
    if (label.startsWith("export") && !isDocumented && !isDestructured(symbol))
      problems.push(`${entry.specifier}: ${symbol.name} has no doc comment`);
  }
  return `// The public API of ${entry.specifier}. \`pnpm api\` writes this file.\n\n${sections.sort().join("\n\n")}\n`;
}
