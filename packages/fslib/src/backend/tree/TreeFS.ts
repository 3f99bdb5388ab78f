import type { EventEmitter } from "node:events";
import type { ReadStream, WriteStream } from "node:fs";
import { pauseIfDue, runPromise, runSync, type Task } from "@portafs/io";
import type { PortablePath } from "@portafs/ppath";
import { derivedSingles, recursiveForms } from "../../base/derived/index.ts";
import { BasePortableFakeFS } from "../../base/FakeFS.ts";
import { found, inherits, type Site } from "../../base/transfer/site.ts";
import { defineOperations } from "../../interface/define.ts";
import { isRecursive } from "../../interface/operations.ts";
import { methodsOf } from "../../interface/task.ts";
import { promiseCalls, syncCalls } from "./calls/index.ts";
import type { Tree } from "./Tree.ts";

type Stream = ReadStream | WriteStream;

/** A file system on an inode tree. `MemoryFS`, `StoreFS` and `ArchiveFS` differ only in the tree that they give it. */
export abstract class TreeFS extends BasePortableFakeFS {
  readonly #tree: Tree;
  /** A stream opens its descriptor a tick after it is made. */
  #unopenedStreams: Set<Stream> | undefined;

  /** @internal */
  protected constructor(tree: Tree) {
    super();
    this.#tree = tree;
  }

  override resolve(path: PortablePath): PortablePath {
    return super.resolve(this.#tree.absolute(path) as PortablePath);
  }

  /** @internal */
  override locate(path: PortablePath): Task<Site> {
    // A tree that surrounds its calls has a store to wait for.
    const isQuick = this.#tree.callSync === undefined && inherits(this, TreeFS.prototype, "Promise");
    const hasWindowsNames = this.#tree.separator === "\\";
    return found({ fs: this, path, kind: "memory", isDirect: true, isQuick, hasWindowsNames });
  }

  /** @internal */
  override get mayFoldNames(): boolean {
    return this.#tree.foldName !== undefined;
  }

  /** Whether any descriptor, stream or watcher is open. */
  hasOpenFileHandles(): boolean {
    for (const stream of this.#unopenedStreams ?? []) {
      if (stream.pending && !stream.destroyed && !stream.errored) return true;
      this.#unopenedStreams!.delete(stream);
    }
    return this.#tree.openFiles.size > 0 || this.#tree.listener !== undefined;
  }

  #track(stream: Stream): Stream {
    if (!stream.pending) return stream;
    this.#unopenedStreams = (this.#unopenedStreams ?? new Set()).add(stream);
    const forget = () => this.#unopenedStreams!.delete(stream);
    for (const event of ["ready", "close"]) (stream as EventEmitter).once(event, forget);
    return stream;
  }

  static {
    defineOperations<TreeFS>(TreeFS.prototype, (operation, form) => {
      const { name, syncName } = operation;
      if (name === "createReadStream" || name === "createWriteStream") {
        return function (...args) {
          return this.#track(derivedSingles[name]!.call(undefined, this, ...args) as Stream);
        };
      }
      const body = syncCalls[name];
      if (body === undefined) return undefined;
      const promiseBody = promiseCalls[name];
      const recursiveForm = recursiveForms[name];

      if (form !== "promise") {
        // A closure over `args` would cost every call an allocation, so it is made in a function of its own.
        const surrounded = (tree: Tree, args: unknown[]) => tree.callSync!(operation, args, () => body(tree, ...args));
        return function (...args) {
          const tree = this.#tree;
          if (recursiveForm && isRecursive(args)) return runSync(recursiveForm(this, args[0], args[1], tree.separator));
          if (tree.callSync === undefined || tree.mayWait || operation.single) return body(tree, ...args);
          return surrounded(tree, args);
        };
      }

      return async function (...args) {
        const tree = this.#tree;
        if (recursiveForm && tree.listsAsynchronously && isRecursive(args)) {
          return runPromise(recursiveForm(this, args[0], args[1], tree.separator));
        }
        try {
          // Through the `Sync` method, so that a subclass need override only that one.
          const result = tree.callPromise(operation, args, () =>
            promiseBody ? promiseBody(tree, ...args) : methodsOf(this)[syncName]!(...args),
          );
          // A promise that failed during the pause would count as unhandled.
          return result instanceof Promise ? await result : result;
        } finally {
          // Otherwise a loop of awaited calls would never let a timer run.
          const pause = pauseIfDue();
          if (pause) await pause;
        }
      };
    });
  }
}
