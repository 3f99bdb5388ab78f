import type { ZipEntry, ZipTree } from "@portafs/zip";

/** Which files, and which empty folders, are ticked. A folder is as ticked as what it holds. */
export class Selection {
  private readonly tree: ZipTree;
  private readonly leaves = new Set<number>();

  constructor(tree: ZipTree) {
    this.tree = tree;
  }

  set(node: number, selected: boolean): void {
    for (const leaf of this.leavesUnder(node)) this.leaves[selected ? "add" : "delete"](leaf);
  }

  stateOf(node: number): { checked: boolean; indeterminate: boolean } {
    const leaves = this.leavesUnder(node);
    const count = leaves.filter((leaf) => this.leaves.has(leaf)).length;
    return { checked: count === leaves.length, indeterminate: count > 0 && count < leaves.length };
  }

  /** In the archive's order, so that it is read from front to back. */
  entries(): ZipEntry[] {
    return [...this.leaves].flatMap((leaf) => this.tree.entry(leaf) ?? []).sort((a, b) => a.index - b.index);
  }

  private leavesUnder(node: number): number[] {
    const leaves: number[] = [];
    const pending = [node];
    for (const next of pending) {
      const children = this.tree.children(next);
      if (children.length === 0) leaves.push(next);
      for (const child of children) pending.push(child);
    }
    return leaves;
  }
}
