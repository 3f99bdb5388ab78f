// macOS stores "é" as "e" and a combining accent, and people type it as one character. Either finds the other.
import { decodeUtf8 } from "../io/memory.ts";
import { NONE } from "./layout.ts";
import type { NameTable } from "./NameTable.ts";

const nodesByComposedName = new WeakMap<NameTable, Map<string, number>>();

/** The child of `parent` whose name is canonically equivalent to `name`, or `NONE`. */
export function findEquivalent(table: NameTable, parent: number, name: string): number {
  let nodes = nodesByComposedName.get(table);
  if (nodes === undefined) {
    nodes = new Map();
    for (let node = table.count - 1; node > 0; node--) {
      const bytes = table.bytes.subarray(table.nameStart(node), table.nameEnd(node));
      if (bytes.some((byte) => byte >= 0x80)) nodes.set(`${table.parent(node)}/${decodeUtf8(bytes).normalize()}`, node);
    }
    nodesByComposedName.set(table, nodes);
  }
  return nodes.get(`${parent}/${name.normalize()}`) ?? NONE;
}
