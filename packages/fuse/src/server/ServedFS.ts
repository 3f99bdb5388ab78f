import { CwdFS, type FakeFS, MemoryFS, type PortablePath, type Stats } from "@portafs/fslib";
import { ArchiveFS, StoreFS } from "@portafs/fslib/backend";
import type { Task } from "@portafs/io";
import type { Channel } from "../channel/Channel.ts";
import { type Attributes, type Entry, Reply } from "../protocol/replies.ts";
import { Calls } from "./Calls.ts";
import { codeOf, Refusal, stale } from "./errors.ts";
import { type Descriptor, type Node, NodeTable } from "./NodeTable.ts";
import { checkOptions, invalidArgument, type ServeOptions } from "./options.ts";

const W_OK = 2;
const FOR_GOOD = 2 ** 31;
/** Notices keep the cache of a watched file system right. The limit only bounds the harm of one that is lost. */
const WATCHED_SECONDS = 60;

/** Whether a file system sees, and reports to its watchers, every change to its files. */
const isInodeTree = (fs: unknown) => fs instanceof MemoryFS || fs instanceof ArchiveFS || fs instanceof StoreFS;

/** A file system as the kernel is shown it: its nodes, their attributes, and how long those may be kept. */
export class ServedFS {
  readonly fs: FakeFS<PortablePath>;
  readonly calls: Calls;
  readonly nodes: NodeTable;
  readonly options: ServeOptions;
  readonly isImmutable: boolean;
  readonly isReadOnly: boolean;
  readonly isWatched: boolean;
  /** The path at which the file system holds the mount point itself. Looking there would wait for this server. */
  mountPoint: string | undefined;
  channel: Channel | undefined;

  private constructor(fs: FakeFS<PortablePath>, calls: Calls, nodes: NodeTable, options: ServeOptions) {
    this.fs = fs;
    this.calls = calls;
    this.nodes = nodes;
    this.options = options;
    this.isImmutable = options.immutable === true;
    this.isReadOnly = this.isImmutable || options.readOnly === true;
    this.isWatched = !this.isImmutable && isInodeTree(fs);
  }

  /** Checks the arguments, and finds out how the file system may be cached. */
  static *of(fs: FakeFS<PortablePath>, options: ServeOptions): Task<ServedFS> {
    if (typeof fs?.lstatPromise !== "function") throw invalidArgument("The file system must be a FakeFS");
    checkOptions(options);
    const calls = new Calls(fs, options.promisesOnly === true);
    const root = fs.resolve((options.root ?? (fs instanceof CwdFS ? "." : "/")) as PortablePath);
    // The final slash follows a symlink, enters an archive, and fails for a file.
    const rootPath = root.replace(/\/+$/, "");
    const stats = yield* calls.call("lstat", `${rootPath}/`);
    let { immutable } = options;
    if (immutable === undefined && options.cacheSeconds === undefined && fs instanceof ArchiveFS) {
      try {
        yield* calls.call("access", "/", W_OK);
      } catch (error) {
        immutable = codeOf(error) === "EROFS";
      }
    }
    return new ServedFS(fs, calls, new NodeTable(`${rootPath}/`, stats, isInodeTree(fs)), { ...options, immutable });
  }

  /** For how long the kernel may remember that a name is absent. */
  get absenceSeconds(): number {
    return this.isImmutable ? FOR_GOOD : Math.min(this.options.cacheSeconds ?? 0, FOR_GOOD);
  }

  /** A name may be kept longer than its attributes: asking for those shows if it has gone stale. */
  private get nameSeconds(): number {
    if (this.isImmutable || this.options.cacheSeconds !== undefined) return this.absenceSeconds;
    return this.isWatched ? WATCHED_SECONDS : 1;
  }

  attributeSeconds({ stats }: Node): number {
    if (this.isImmutable || this.options.cacheSeconds !== undefined || stats.isDirectory()) return this.nameSeconds;
    // A file with several names may change under one that the kernel does not know.
    return this.isWatched && stats.nlink === 1 ? WATCHED_SECONDS : 0;
  }

  attributesOf({ ino, stats }: Node): Attributes {
    const { size, blocks, atimeMs, mtimeMs, ctimeMs, mode, nlink, rdev } = stats;
    const { uid, gid } = this.options.owner ?? stats;
    return { ino, size, blocks, atimeMs, mtimeMs, ctimeMs, mode, nlink, uid, gid, rdev };
  }

  /** The entry for a reply. The kernel counts it as one more reference to the node. */
  entryOf(parent: Node, name: string, stats: Stats): Entry {
    const node = this.nodes.lookUp(parent, name, stats);
    const { nameSeconds } = this;
    const attributeSeconds = this.attributeSeconds(node);
    return { nodeId: node.id, attributes: this.attributesOf(node), nameSeconds, attributeSeconds };
  }

  /** The path of a name that a request is about. */
  pathIn(parent: Node, name: string): string {
    const path = this.nodes.pathIn(parent, name);
    if (path === this.mountPoint) throw new Refusal("ELOOP");
    return path;
  }

  /** A path at which a node's file still lies, if there is one. This brings the node's stats up to date. */
  *locate(node: Node): Task<string | undefined> {
    for (;;) {
      const [dentry, path] = [node.dentries.at(-1), this.nodes.pathOf(node)];
      if (this.isImmutable) return path;
      const stats = path === undefined ? undefined : yield* this.calls.find(path);
      if (stats && this.nodes.isSameFile(node, stats)) {
        node.stats = stats;
        return path;
      }
      if (dentry === undefined) return undefined;
      if (node.dentries.includes(dentry)) this.dropName(dentry.parent, dentry.name);
    }
  }

  /** As `locate`, for a request that cannot do without a path. */
  *requirePath(node: Node): Task<string> {
    const path = yield* this.locate(node);
    if (path === undefined) throw stale();
    return path;
  }

  /** A node's path, or else a descriptor that keeps the file alive. This brings the node's stats up to date. */
  *reach(node: Node, given: Descriptor | undefined): Task<string | number> {
    const path = given ? undefined : yield* this.locate(node);
    if (path !== undefined) return path;
    const descriptor = given ?? node.descriptors[0];
    if (descriptor === undefined) throw stale();
    node.stats = yield* this.calls.call("fstat", descriptor.fd);
    return descriptor.fd;
  }

  /** Makes the kernel forget a name that was removed or replaced from outside the mount. */
  dropName(parent: Node, name: string): void {
    this.nodes.detach(parent, name);
    this.channel?.sendInBackground(Reply.invalidateName(parent.id, name));
  }

  /** Makes the kernel forget a file's content. */
  dropPages(node: Node): void {
    node.cached = undefined;
    this.channel?.sendInBackground(Reply.invalidateNode(node.id, true));
  }

  /** Passes on an error that no program can be told in full. */
  report(error: unknown): void {
    if (this.options.onError) this.options.onError(error);
    else process.emitWarning(error instanceof Error ? error : String(error));
  }
}
