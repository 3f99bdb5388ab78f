import { PortablePath, ppath } from "@portafs/ppath";
import { recursiveForms } from "../../base/derived/index.ts";
import { BasePortableFakeFS, type FakeFS } from "../../base/FakeFS.ts";
import { locate, type Releases, type Site } from "../../base/transfer/site.ts";
import { checkPath } from "../../interface/arguments.ts";
import { defineOperations } from "../../interface/define.ts";
import { invalidType, invalidValue } from "../../interface/errors/arguments.ts";
import { EBUSY } from "../../interface/errors/factories.ts";
import { isSystemError, relabel } from "../../interface/errors/system.ts";
import { isRecursive, isWrite, type Operation, type OperationName, operations } from "../../interface/operations.ts";
import { methodsOf, runPromise, runSync, type Task } from "../../interface/task.ts";
import type { ExtractHintOptions, WatchOptions } from "../../interface/types.ts";
import { MemoryFS } from "../../stores/memory/MemoryFS.ts";
import { watchAfterLookup } from "../watch-promise.ts";
import { listChanges, type OverlayChange } from "./changes.ts";
import { commit } from "./commit.ts";
import { onDescriptor, onDescriptorPromise } from "./descriptor-calls.ts";
import { OverlayState } from "./OverlayState.ts";
import { PathCalls } from "./PathCalls.ts";

/** Options of `OverlayFS`. */
export interface OverlayFSOptions {
  /** What shows wherever nothing was changed. Only a commit writes to it. */
  lower: FakeFS<PortablePath>;
  /** Takes every new and changed file, under the same path. By default, an empty `MemoryFS`. */
  upper?: FakeFS<PortablePath>;
}

/** What `FakeFS` builds from the other operations. */
const DERIVED = new Set<OperationName>([
  "appendFile",
  "copyFile",
  "createReadStream",
  "createWriteStream",
  "exists",
  "lchmod",
  "opendir",
  "readFile",
  "rm",
  "truncate",
  "unwatchFile",
  "watchFile",
  "writeFile",
]);

/**
 * Shows `upper` over `lower` as one tree, in which every change goes to `upper`.
 *
 * Whiteouts and directory renames are kept by this object, not in `upper`. `Promise` forms use only the `Promise` forms
 * of the layers, and no call sees a file half copied.
 */
export class OverlayFS extends BasePortableFakeFS {
  readonly lower: FakeFS<PortablePath>;
  readonly upper: FakeFS<PortablePath>;
  readonly #state: OverlayState;
  readonly #pathCalls: PathCalls;
  readonly #ownsUpper: boolean;
  #isCommitting = false;

  constructor(options: OverlayFSOptions) {
    super();
    const { lower, upper = new MemoryFS() } = options;
    this.#ownsUpper = options.upper === undefined;
    if (!lower?.pathUtils) throw invalidType("options.lower", "a file system", lower);
    if (lower === upper) throw invalidValue("options.upper", upper.constructor.name, "must not be the lower layer");
    this.lower = lower;
    this.upper = upper;
    this.#state = new OverlayState(lower, upper);
    this.#pathCalls = new PathCalls(this.#state);
  }

  /** @internal */
  override get mayFoldNames(): boolean {
    return this.lower.mayFoldNames;
  }

  /** @internal */
  override get confinesSymlinks(): boolean {
    return this.lower.confinesSymlinks;
  }

  /** @internal */
  override *locate(path: PortablePath, releases: Releases): Task<Site> {
    const upper = yield* locate(this.upper, PortablePath.root, releases);
    // Only a layer that folds names can be a Windows disk.
    const lower = this.mayFoldNames ? yield* locate(this.lower, PortablePath.root, releases) : undefined;
    const hasWindowsNames = upper.hasWindowsNames || lower?.hasWindowsNames;
    const lacksModes = upper.lacksModes || lower?.lacksModes;
    const { save } = upper;
    return { fs: this, path, kind: "overlay", isDirect: true, isQuick: false, save, hasWindowsNames, lacksModes };
  }

  /** How the tree differs from `lower`, parents first and otherwise by name. Times do not count. */
  changes(): OverlayChange[] {
    this.#state.tree.calls.catchUp();
    return runSync(listChanges(this.#state));
  }

  /** The `Promise` form of `changes`. */
  changesPromise(): Promise<OverlayChange[]> {
    return this.#state.tree.calls.run(false, () => listChanges(this.#state));
  }

  /**
   * Writes the changes to `lower`, and gives them. After a failure each lower file is the old one or the new one, the
   * overlay shows what it did, and a second commit does the rest. An `upper` that was given keeps its files. It fails
   * with `EBUSY` while a descriptor is open.
   */
  commitSync(): OverlayChange[] {
    this.#state.tree.calls.catchUp();
    return runSync(this.#commit());
  }

  /** The `Promise` form of `commitSync`. Until it settles, a change to the overlay fails with `EBUSY`. */
  commitPromise(): Promise<OverlayChange[]> {
    return runPromise(this.#commit());
  }

  *#commit(): Task<OverlayChange[]> {
    if (this.#isCommitting) throw EBUSY("commit: another is under way");
    this.#isCommitting = true;
    try {
      return yield* commit(this, this.#state, this.#ownsUpper);
    } finally {
      this.#isCommitting = false;
    }
  }

  #refuseDuringCommit(operation: Operation, args: unknown[]): void {
    if (this.#isCommitting && isWrite(operation, args))
      throw EBUSY(`${operation.syscall}: the overlay is being committed`);
  }

  override watchPromise(path: PortablePath, options?: WatchOptions): Promise<AsyncIterableIterator<string>> {
    return watchAfterLookup(path, options, async (rest) => {
      const given = checkPath(path) as PortablePath;
      try {
        return await this.#state.tree.calls.run(false, () => this.#pathCalls.watch(given, rest));
      } catch (error) {
        throw withCallerPaths(error, operations.watch, [given]);
      }
    });
  }

  override getExtractHint(hints: ExtractHintOptions): boolean {
    return this.lower.getExtractHint(hints);
  }

  override getRealPath(): PortablePath {
    return this.lower.getRealPath();
  }

  override resolve(path: PortablePath): PortablePath {
    return ppath.isAbsolute(path) ? ppath.resolve(path) : ppath.resolve(this.lower.resolve(PortablePath.dot), path);
  }

  static {
    defineOperations<OverlayFS>(OverlayFS.prototype, (operation, form) => {
      const { name, operands } = operation;
      if (DERIVED.has(name)) return undefined;
      const recursiveForm = recursiveForms[name];
      const takesDescriptor = operands[0] === "descriptor";
      const checkPaths = (args: unknown[]) => operands.map((_, index) => checkPath(args[index]));
      const start = (fs: OverlayFS, paths: string[], args: unknown[]) =>
        methodsOf(fs.#pathCalls)[name]!(...paths, ...args.slice(paths.length)) as Task<unknown>;

      if (form === "promise") {
        return async function (...args) {
          this.#refuseDuringCommit(operation, args);
          if (takesDescriptor) return await onDescriptorPromise(this.#state, operation, args);
          if (recursiveForm && isRecursive(args)) return await runPromise(recursiveForm(this, ...args));
          const paths = checkPaths(args);
          try {
            return await this.#state.tree.calls.run(isWrite(operation, args), () => start(this, paths, args));
          } catch (error) {
            throw withCallerPaths(error, operation, paths);
          }
        };
      }
      return function (...args) {
        this.#state.tree.calls.catchUp();
        this.#refuseDuringCommit(operation, args);
        if (takesDescriptor) return runSync(onDescriptor(this.#state, operation, args));
        if (recursiveForm && isRecursive(args)) return runSync(recursiveForm(this, ...args));
        const paths = checkPaths(args);
        try {
          return runSync(start(this, paths, args));
        } catch (error) {
          throw withCallerPaths(error, operation, paths);
        }
      };
    });
  }
}

function withCallerPaths(error: unknown, { syscall }: Operation, [path, dest]: string[]): unknown {
  return isSystemError(error) ? relabel(error, path!, dest, syscall) : error;
}
