import { PortablePath, ppath } from "@portafs/ppath";
import { recursiveForms } from "../../base/derived/index.ts";
import { BasePortableFakeFS, type FakeFS } from "../../base/FakeFS.ts";
import { defineOperations } from "../../interface/define.ts";
import { invalidType, invalidValue } from "../../interface/errors/arguments.ts";
import { isRecursive, type OperationName } from "../../interface/operations.ts";
import { runSync } from "../../interface/task.ts";
import type { ExtractHintOptions } from "../../interface/types.ts";
import { MemoryFS } from "../../stores/memory/MemoryFS.ts";
import type { OverlayChange } from "./changes.ts";
import { createOverlay, type Overlay } from "./overlay.ts";

/** Options of `OverlayFS`. */
export interface OverlayFSOptions {
  /** What shows wherever nothing was changed. It is never written. */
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
 * Deletions and directory renames are kept by this object, not in `upper`. `Promise` forms use the `Sync` forms of the
 * layers, so that no call sees a file half copied.
 */
export class OverlayFS extends BasePortableFakeFS {
  readonly lower: FakeFS<PortablePath>;
  readonly upper: FakeFS<PortablePath>;
  readonly #overlay: Overlay;

  constructor({ lower, upper = new MemoryFS() }: OverlayFSOptions) {
    super();
    if (!lower?.pathUtils) throw invalidType("options.lower", "a file system", lower);
    if (lower === upper) throw invalidValue("options.upper", upper.constructor.name, "must not be the lower layer");
    this.lower = lower;
    this.upper = upper;
    this.#overlay = createOverlay(lower, upper);
  }

  /** @internal */
  override get confinesSymlinks(): boolean {
    return this.lower.confinesSymlinks;
  }

  /** How the tree differs from `lower`, parents first and otherwise by name. Times do not count. */
  changes(): OverlayChange[] {
    return this.#overlay.changes();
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
      if (form === "promise" || DERIVED.has(operation.name)) return undefined;
      const recursiveForm = recursiveForms[operation.name];
      return function (...args) {
        if (recursiveForm && isRecursive(args)) return runSync(recursiveForm(this, ...args));
        return this.#overlay.run(operation, args);
      };
    });
  }
}
