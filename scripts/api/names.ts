// The list of every name that a program may rely on.
import ts from "typescript";
import { checker, entries, exportsOfEntry } from "./declarations.ts";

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
export function namesReport(listed: string, problems: string[]): string {
  const current = new Map<string, Set<string>>();
  for (const entry of entries) {
    for (const [name, symbol] of exportsOfEntry(entry))
      current.set(`${entry.name} ${name}`, new Set(membersOf(symbol)));
  }
  for (const line of listed.split("\n").filter(Boolean)) {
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
