import type { PortablePath, Watcher } from "@portafs/fslib";
import { onNextTurn, type Task } from "@portafs/io";
import { Reply } from "../protocol/replies.ts";
import type { Node } from "./NodeTable.ts";
import type { ServedFS } from "./ServedFS.ts";

/**
 * Tells the kernel about changes that were made through the `FakeFS`, in two steps.
 *
 * During the change itself, the attributes of what it touches are marked out of date. The kernel takes no lock for
 * that, and it checks attributes before it uses a file, so the very next call on the mount sees the change. Names and
 * pages can be dropped only under locks, so their notices follow from another thread.
 */
export class ChangeWatcher {
  private readonly served: ServedFS;
  private readonly watcher: Watcher;
  private readonly run: (task: Task<void>) => void;
  /** The paths, relative to the root, whose second step is due. */
  private readonly changed = new Set<string>();

  constructor(served: ServedFS, run: (task: Task<void>) => void) {
    const { fs, nodes } = served;
    this.served = served;
    this.run = run;
    this.watcher = fs.watch(nodes.pathOf(nodes.root) as PortablePath, { recursive: true, persistent: false });
    this.watcher.on("changing", (kind: string, path: string) => this.onChanging(kind, path));
  }

  close(): void {
    this.watcher.close();
    this.changed.clear();
  }

  private onChanging(kind: string, path: string): void {
    if (this.served.calls.isCalling) return;
    const { root } = this.served.nodes;
    const { parent, node } = this.walk(path);
    if (node) {
      node.cached = undefined;
      this.expire(node);
    }
    // A change to the root itself is reported under the root's own name, as if it were a child's.
    if (parent && (kind === "rename" || parent === root)) this.expire(parent);
    if (this.changed.size === 0) onNextTurn(() => this.run(this.sendNotices()));
    this.changed.add(path);
  }

  private expire(node: Node): void {
    this.served.channel?.send(Reply.invalidateNode(node.id, false));
  }

  private walk(path: string): { parent: Node | undefined; name: string; node: Node | undefined } {
    const names = path.split("/");
    const name = names.pop()!;
    let parent: Node | undefined = this.served.nodes.root;
    for (const segment of names) parent = parent?.children?.get(segment);
    return { parent, name, node: parent?.children?.get(name) };
  }

  private *sendNotices(): Task<void> {
    const { served } = this;
    const { nodes, calls } = served;
    const paths = [...this.changed];
    this.changed.clear();
    for (const path of paths) {
      const { parent, name, node } = this.walk(path);
      const stats = yield* calls.find(nodes.pathIn(nodes.root, path));
      if (parent && parent.children?.get(name) === node) {
        const isStale = node ? !stats || !nodes.isSameFile(node, stats) : served.absenceSeconds > 0;
        if (isStale) served.dropName(parent, name);
      }
      const file = stats && nodes.withIdentity(stats);
      if (file) served.dropPages(file);
      else if (node) this.expire(node);
    }
  }
}
