import type { Stats } from "@portafs/fslib";
import type { Task } from "@portafs/io";
import { OpenFlag } from "../protocol/constants.ts";
import { Reply } from "../protocol/replies.ts";
import type { Request } from "../protocol/requests.ts";
import { ifSupported } from "./Calls.ts";
import { codeOf, Refusal, stale } from "./errors.ts";
import type { Descriptor, Node } from "./NodeTable.ts";
import { adopt } from "./names.ts";
import type { ServedFS } from "./ServedFS.ts";

const [O_RDONLY, O_RDWR, ACCESS_BITS] = [0, 2, 3];
const [O_CREAT, O_EXCL, O_TRUNC, O_APPEND] = [0o100, 0o200, 0o1000, 0o2000];
/** How many files stay open between reads, when the kernel does not say which ones programs have open. */
const MAX_IDLE_READERS = 32;
/** A file this young may change again within one tick of its clock, so its times do not prove that it has not. */
const CLOCK_TICK_MS = 20;

const isUnchanged = (before: Stats | undefined, after: Stats) =>
  before?.size === after.size && before.mtimeMs === after.mtimeMs && before.ctimeMs === after.ctimeMs;

/**
 * The requests on the content of files. Every write goes straight to the file system, so a program's `close` has
 * nothing to wait for. Locks are left to the kernel, which keeps them among the programs that use the mount.
 */
export class OpenFiles {
  /** The first failure to close a file that was open for writing. What was written to it may not have been stored. */
  closeFailure: unknown;
  private readonly served: ServedFS;
  private readonly handles = new Map<number, Descriptor>();
  /** The descriptors for reads that come with no handle, the least recently used first. */
  private readonly readers = new Map<Node, Descriptor>();
  private lastHandle = 0;

  constructor(served: ServedFS) {
    this.served = served;
  }

  /** The descriptor behind a handle, if it is the handle of a file. */
  find(handle: number | undefined): Descriptor | undefined {
    return handle === undefined ? undefined : this.handles.get(handle);
  }

  *open({ nodeId, flags }: Request<"open">): Task<Reply> {
    const { served } = this;
    const node = served.nodes.get(nodeId);
    const path = yield* served.locate(node);
    // `O_APPEND` is left out, because the kernel may write mapped pages back through any handle.
    const descriptor = path ? yield* this.openAt(node, path, flags & (ACCESS_BITS | O_TRUNC)) : this.share(node, flags);
    const keepsCache = served.isImmutable || isUnchanged(node.cached, node.stats);
    const isYoung = !served.isWatched && Math.abs(Date.now() - node.stats.ctimeMs) < CLOCK_TICK_MS;
    node.cached = isYoung ? undefined : node.stats;
    return new Reply().opened(this.register(descriptor), OpenFlag.NOFLUSH | (keepsCache ? OpenFlag.KEEP_CACHE : 0));
  }

  *create(request: Request<"create">): Task<Reply> {
    const { served } = this;
    const { name, flags, mode } = request;
    const parent = served.nodes.get(request.nodeId);
    const path = served.pathIn(parent, name);
    let fd: number;
    try {
      fd = yield* served.calls.call("open", path, (flags & ACCESS_BITS) | O_CREAT | O_EXCL, mode & 0o7777);
    } catch (error) {
      // The name came from outside since the kernel looked. On its second try, it opens what is there.
      throw codeOf(error) === "EEXIST" && !(flags & O_EXCL) ? stale() : error;
    }
    try {
      const stats = yield* adopt(served, request, parent, path, mode);
      served.nodes.detach(parent, name);
      const entry = served.entryOf(parent, name, stats);
      const descriptor = this.describe(served.nodes.get(entry.nodeId), fd, flags);
      return new Reply().entry(entry).opened(this.register(descriptor), OpenFlag.NOFLUSH);
    } catch (error) {
      yield* served.calls.call("close", fd);
      throw error;
    }
  }

  *read({ nodeId, handle, offset, size }: Request<"read">): Task<Reply> {
    const { served } = this;
    const unopened = handle === 0 ? served.nodes.get(nodeId) : undefined;
    // Most files fit in one read, and an archive gives a whole file for half the cost of opening and reading it.
    if (unopened && offset === 0 && unopened.stats.size <= size) {
      const content = yield* served.calls.call("readFile", yield* served.requirePath(unopened));
      return Reply.of(content.length > size ? content.subarray(0, size) : content);
    }
    const descriptor = unopened ? yield* this.takeReader(unopened) : this.use(handle);
    const { fd, node } = descriptor;
    const wanted = served.isImmutable ? Math.max(0, Math.min(size, node.stats.size - offset)) : size;
    const reply = new Reply(wanted);
    const { room } = reply;
    let done = 0;
    try {
      // The kernel takes a short reply for the end of the file.
      while (done < wanted) {
        const count = yield* served.calls.call("read", fd, room, done, wanted - done, offset + done);
        if (count === 0) break;
        done += count;
      }
      return reply.advance(done);
    } finally {
      if (handle === 0 && offset + done < node.stats.size) yield* this.keepReader(descriptor);
      else yield* this.drop(descriptor);
    }
  }

  *write({ handle, offset, data, flags, isWriteback }: Request<"write">): Task<Reply> {
    const { calls } = this.served;
    const descriptor = this.use(handle);
    const { fd, node } = descriptor;
    let done = 0;
    try {
      // The kernel's offset is the end as it last saw it, and the file may have grown from outside.
      const position = flags & O_APPEND && !isWriteback ? (yield* calls.call("fstat", fd)).size : offset;
      if (position !== offset) this.served.dropPages(node);
      while (done < data.length) {
        const count = yield* calls.call("write", fd, data, done, data.length - done, position + done);
        if (count === 0) throw new Refusal("ENOSPC");
        done += count;
      }
    } catch (error) {
      // As on a disk, a program learns first how much was written, and gets the error when it writes the rest.
      if (done === 0 || isWriteback) throw error;
    } finally {
      yield* this.drop(descriptor);
    }
    return new Reply().written(done);
  }

  *fsync({ handle }: Request<"fsync">): Task<undefined> {
    const descriptor = this.find(handle);
    if (descriptor) yield* ifSupported(this.served.calls.call("fsync", descriptor.fd));
  }

  *release(handle: number): Task<undefined> {
    const descriptor = this.find(handle);
    this.handles.delete(handle);
    if (descriptor) yield* this.drop(descriptor);
  }

  /** Closes what programs still have open. */
  *releaseAll(): Task<void> {
    for (const handle of this.handles.keys()) yield* this.release(handle);
    for (const node of this.readers.keys()) yield* this.drop(yield* this.takeReader(node));
  }

  private *openAt(node: Node, path: string, flags: number): Task<Descriptor> {
    return this.describe(node, yield* this.served.calls.call("open", path, flags), flags);
  }

  private describe(node: Node, fd: number, flags: number): Descriptor {
    const descriptor = { fd, node, access: flags & ACCESS_BITS, users: 1 };
    node.descriptors.push(descriptor);
    return descriptor;
  }

  /** A file with no name can still be opened, through `/proc/self/fd`. Only a descriptor leads to it then. */
  private share(node: Node, flags: number): Descriptor {
    const descriptor = node.descriptors.find(({ access }) => access === O_RDWR || access === (flags & ACCESS_BITS));
    if (!node.isRemoved || descriptor === undefined || flags & O_TRUNC) throw stale();
    descriptor.users++;
    return descriptor;
  }

  private register(descriptor: Descriptor): number {
    this.handles.set(++this.lastHandle, descriptor);
    return this.lastHandle;
  }

  /** A request that was given up may still be running when its handle is released, so it counts as a user. */
  private use(handle: number): Descriptor {
    const descriptor = this.find(handle);
    if (descriptor === undefined) throw new Refusal("EBADF");
    descriptor.users++;
    return descriptor;
  }

  private *drop(descriptor: Descriptor): Task<void> {
    if (--descriptor.users > 0) return;
    const { node, fd, access } = descriptor;
    node.descriptors = node.descriptors.filter((other) => other !== descriptor);
    try {
      yield* this.served.calls.call("close", fd);
    } catch (error) {
      if (access !== O_RDONLY) this.closeFailure ??= error;
      this.served.report(error);
    }
  }

  /** Reads that overlap in time share a descriptor too: a new one would unpack a compressed file from its start. */
  private *takeReader(node: Node): Task<Descriptor> {
    const open = node.descriptors[0];
    if (open === undefined) return yield* this.openAt(node, yield* this.served.requirePath(node), O_RDONLY);
    const idle = this.readers.get(node);
    this.readers.delete(node);
    if (idle === undefined) open.users++;
    return idle ?? open;
  }

  private *keepReader(descriptor: Descriptor): Task<void> {
    if (this.readers.has(descriptor.node)) return yield* this.drop(descriptor);
    this.readers.set(descriptor.node, descriptor);
    if (this.readers.size <= MAX_IDLE_READERS) return;
    yield* this.drop(yield* this.takeReader(this.readers.keys().next().value!));
  }
}
