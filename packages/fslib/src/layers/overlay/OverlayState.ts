import { type PortablePath, ppath } from "@portafs/ppath";
import { CopyUp } from "./CopyUp.ts";
import { Inodes } from "./Inodes.ts";
import { type Layer, MergedTree } from "./MergedTree.ts";
import { OpenFiles } from "./OpenFiles.ts";
import { Watchers } from "./Watchers.ts";

/** All that an overlay keeps besides the files of its upper layer. */
export class OverlayState {
  readonly tree: MergedTree;
  readonly inodes: Inodes;
  readonly files = new OpenFiles();
  readonly copyUp: CopyUp;
  readonly watchers: Watchers;

  constructor(lower: Layer, upper: Layer) {
    this.tree = new MergedTree(lower, upper);
    this.inodes = new Inodes(this.tree);
    this.copyUp = new CopyUp(this.tree, this.inodes, this.files);
    this.watchers = new Watchers(this.tree);
  }

  /** Announces a change that a caller made. */
  changed(kind: "rename" | "change", path: PortablePath): void {
    if (kind === "rename" && this.tree.calls.all.size > 0) this.copyUp.touched(ppath.dirname(path));
    this.watchers.report(kind, path);
  }
}
