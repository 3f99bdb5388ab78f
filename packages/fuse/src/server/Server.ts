import type { Task } from "@portafs/io";
import type { Channel } from "../channel/Channel.ts";
import { InitFlag, OLDEST_MINOR, VERSION } from "../protocol/constants.ts";
import { Reply } from "../protocol/replies.ts";
import { decodeRequest, type Request } from "../protocol/requests.ts";
import { getattr, setattr, statfs } from "./attributes.ts";
import { runEagerly } from "./Calls.ts";
import { ChangeWatcher } from "./ChangeWatcher.ts";
import { codeOf, errnoOf, Refusal } from "./errors.ts";
import { onceAbandoned, onlyReads } from "./interrupts.ts";
import { link, lookup, make, readlink, remove, rename } from "./names.ts";
import { OpenDirectories } from "./OpenDirectories.ts";
import { OpenFiles } from "./OpenFiles.ts";
import { RenameLock } from "./RenameLock.ts";
import type { ServedFS } from "./ServedFS.ts";

type Types = ReadonlySet<Request["type"]>;
const WRITING: Types = new Set(["setattr", "symlink", "mknod", "mkdir", "unlink", "rmdir", "rename", "link", "create"]);
const WITHOUT_PATHS: Types = new Set(["read", "write", "fsync", "release", "opendir", "releasedir"]);
/** The kernel takes `ENOSYS` for one of these to hold for every file, and never sends it again. */
const MUST_STAY_ENABLED: Types = new Set(["open", "create", "link", "rename", "fsync", "fsyncdir"]);

/** How long closing waits for a change that the file system does not finish. */
const CLOSING_PATIENCE_MS = 5000;

/** A request that is waiting for the file system. */
interface Waiting {
  readonly request: Request;
  cancelInterrupt?: () => void;
}

/** Answers the kernel's requests for one mount. */
export class Server {
  /** Resolves when the kernel has greeted the server. Rejects if the channel ends first. */
  readonly ready: Promise<void>;
  /** Resolves when the mount has gone and every descriptor of the file system is closed. It never rejects. */
  readonly closed: Promise<void>;
  private readonly served: ServedFS;
  private readonly channel: Channel;
  private readonly files: OpenFiles;
  private readonly directories: OpenDirectories;
  private readonly lock = new RenameLock();
  private readonly watcher: ChangeWatcher | undefined;
  private readonly waiting = new Map<bigint, Waiting>();
  /** The changes under way, including those whose programs no longer wait. */
  private readonly changes = new Set<Promise<void>>();
  private kernelFlags = 0;
  private isClosing = false;
  private failure: unknown;

  constructor(served: ServedFS, channel: Channel) {
    this.served = served;
    this.channel = served.channel = channel;
    this.files = new OpenFiles(served);
    this.directories = new OpenDirectories(served);
    let onEnd!: (error?: unknown) => void;
    this.closed = new Promise<unknown>((resolve) => {
      onEnd = resolve;
    }).then((error) => this.cleanUp(error));
    let greeted!: () => void;
    this.ready = new Promise((resolve, reject) => {
      greeted = resolve;
      void this.closed.then(() => reject(this.failure ?? new Error("The mount ended before the kernel used it")));
    });
    channel.start((message) => this.receive(decodeRequest(message), greeted), onEnd);
    if (served.isWatched)
      this.watcher = new ChangeWatcher(served, (task) => this.runAside(this.lock.hold(false, task)));
  }

  /**
   * Stops serving, and lets the changes under way finish. Rejects if something that programs wrote may not have
   * reached the file system.
   */
  async close(): Promise<void> {
    if (!this.isClosing) {
      this.isClosing = true;
      await this.finishChanges();
      for (const { request } of this.waiting.values()) this.refuse(request, "ENOTCONN");
      this.channel.close();
    }
    await this.closed;
    const failure = this.failure ?? this.files.closeFailure;
    if (failure !== undefined) throw failure;
  }

  private async finishChanges(): Promise<void> {
    if (this.changes.size === 0) return;
    const { setTimeout, clearTimeout } = process.getBuiltinModule("node:timers");
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, CLOSING_PATIENCE_MS);
      void Promise.all(this.changes).then(() => resolve(clearTimeout(timer)));
    });
    if (this.changes.size === 0) return;
    this.changes.clear();
    const message = "The mount was closed while the file system had not finished a change";
    this.failure ??= Object.assign(new Error(message), { code: "ETIMEDOUT" });
  }

  private async cleanUp(error: unknown): Promise<void> {
    this.isClosing = true;
    this.failure ??= error;
    this.watcher?.close();
    await this.finishChanges();
    for (const { cancelInterrupt } of this.waiting.values()) cancelInterrupt?.();
    this.waiting.clear();
    await this.runAside(this.files.releaseAll());
  }

  /** Runs work that no request waits for. */
  private runAside(task: Task<unknown>): Promise<void> | undefined {
    return runEagerly(
      task,
      () => {},
      (error) => this.served.report(error),
    );
  }

  private receive(request: Request, greeted: () => void): void {
    if (request.type === "forget") {
      for (const { nodeId, lookups } of request.nodes) this.served.nodes.forget(nodeId, lookups);
    } else if (request.type === "interrupt") {
      const waiting = this.waiting.get(request.target);
      if (waiting)
        waiting.cancelInterrupt ??= onceAbandoned(waiting.request, () => this.refuse(waiting.request, "EINTR"));
    } else if (request.type === "init") {
      if (this.negotiate(request)) greeted();
    } else if (this.isClosing) {
      this.refuse(request, "ENOTCONN");
    } else {
      this.answer(request);
    }
  }

  private negotiate(request: Request<"init">): boolean {
    const { major, minor, maxReadahead, flags } = request;
    if (major !== VERSION.major || minor < OLDEST_MINOR) {
      const message = `This kernel speaks FUSE ${major}.${minor}, and ${VERSION.major}.${OLDEST_MINOR} or later is needed`;
      this.failure = Object.assign(new Error(message), { code: "EPROTO" });
      this.refuse(request, "EPROTO");
      this.channel.close();
      return false;
    }
    const { ASYNC_READ, ATOMIC_O_TRUNC, BIG_WRITES, DO_READDIRPLUS, PARALLEL_DIROPS, MAX_PAGES } = InitFlag;
    const caching = this.served.isImmutable ? InitFlag.CACHE_SYMLINKS : InitFlag.AUTO_INVAL_DATA;
    const wanted = ASYNC_READ | ATOMIC_O_TRUNC | BIG_WRITES | DO_READDIRPLUS | PARALLEL_DIROPS | MAX_PAGES | caching;
    this.kernelFlags = flags;
    this.channel.send(new Reply().init(maxReadahead, flags & wanted).finish(request.unique));
    return true;
  }

  private answer(request: Request): void {
    let hasWaited = false;
    const isWanted = () => !hasWaited || this.waiting.has(request.unique);
    const task = this.handle(request);
    // A read-only mount refuses every rename, so it has no use for the lock.
    const running = runEagerly(
      this.served.isReadOnly || WITHOUT_PATHS.has(request.type)
        ? task
        : this.lock.hold(request.type === "rename", task),
      (reply) => {
        if (isWanted()) this.reply(request, (reply ?? new Reply(0)).finish(request.unique));
        // The kernel will never release a handle that it was not given.
        else if (reply?.handle) this.runAside(this.files.release(reply.handle));
      },
      (error) => {
        const isKnown = errnoOf(codeOf(error)) !== undefined;
        const isLacking = codeOf(error) === "ENOSYS" && !(error instanceof Refusal);
        const code = isLacking && MUST_STAY_ENABLED.has(request.type) ? "EOPNOTSUPP" : codeOf(error);
        if (isWanted()) this.refuse(request, isKnown ? code : "EIO");
        if (!isKnown || code === "EIO") this.served.report(error);
      },
    );
    if (running === undefined) return;
    hasWaited = true;
    this.waiting.set(request.unique, { request });
    if (onlyReads(request)) return;
    this.changes.add(running);
    void running.finally(() => this.changes.delete(running));
  }

  private refuse(request: Request, code: unknown): void {
    this.reply(request, new Reply(0).finish(request.unique, -errnoOf(code)!));
  }

  private reply({ unique }: Request, message: Buffer): void {
    if (this.waiting.size > 0) {
      this.waiting.get(unique)?.cancelInterrupt?.();
      this.waiting.delete(unique);
    }
    try {
      this.channel.send(message);
    } catch (error) {
      // The kernel fails the request with `EIO` when it rejects a reply, such as a symlink longer than a page.
      this.served.report(error);
    }
  }

  /** After `ENOSYS` the kernel opens files without asking, and keeps their pages and listings for good. */
  private skipsOpening(capability: number): boolean {
    return this.served.isImmutable && (this.kernelFlags & capability) !== 0;
  }

  private *handle(request: Request): Task<Reply | undefined> {
    const { served, files, directories } = this;
    const writes = WRITING.has(request.type) || (request.type === "open" && !onlyReads(request));
    if (served.isReadOnly && (writes || request.type === "write")) throw new Refusal("EROFS");
    switch (request.type) {
      case "lookup":
        return yield* lookup(served, request);
      case "getattr":
        return yield* getattr(served, request.nodeId, files.find(request.handle));
      case "setattr":
        return yield* setattr(served, request, files.find(request.handle));
      case "statfs":
        return yield* statfs(served, request);
      case "readlink":
        return yield* readlink(served, request);
      case "mkdir":
      case "mknod":
      case "symlink":
        return yield* make(served, request);
      case "link":
        return yield* link(served, request);
      case "unlink":
      case "rmdir":
        return yield* remove(served, request);
      case "rename":
        return yield* rename(served, request);
      case "open":
        if (this.skipsOpening(InitFlag.NO_OPEN_SUPPORT)) throw new Refusal("ENOSYS");
        return yield* files.open(request);
      case "create":
        return yield* files.create(request);
      case "read":
        return yield* files.read(request);
      case "write":
        return yield* files.write(request);
      case "fsync":
        return yield* files.fsync(request);
      case "release":
        return yield* files.release(request.handle);
      case "opendir":
        if (this.skipsOpening(InitFlag.NO_OPENDIR_SUPPORT)) throw new Refusal("ENOSYS");
        return directories.open();
      case "readdirplus":
        return yield* directories.list(request);
      case "fsyncdir":
        return yield* directories.fsync(request);
      case "releasedir":
        return directories.release(request.handle);
      case "invalidName":
        // Such a name would become another in a string, so none can exist and none may be made.
        if (request.isLookup) return new Reply().noEntry(0);
        throw new Refusal("EILSEQ");
      default:
        throw new Refusal("ENOSYS");
    }
  }
}
