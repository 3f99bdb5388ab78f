// Puts things at targets. It writes only to a name that it has just made, so never through a link, and what is in the
// way goes only when its replacement is complete.

import type { Path } from "@portafs/ppath";
import { codeOf } from "../../interface/errors/system.ts";
import { childPath } from "../../interface/path-text.ts";
import { call, statIfPresent, type Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import { ON_WINDOWS } from "../../interface/windows.ts";
import type { FakeFS } from "../FakeFS.ts";
import { discard, siblingOf } from "../helpers/staging.ts";
import { remove, tolerating } from "../helpers/trees.ts";
import { flush, quickly } from "./Folders.ts";
import type { Target } from "./Targets.ts";

/** What a copy is given besides its contents. */
export interface Attributes {
  /** Without one, a directory that exists keeps its own. */
  mode: number | undefined;
  /** Whether `mode` is only asked for, as in `open`, and the umask has the last word. */
  followsUmask: boolean;
  times: [atime: number | Date, mtime: number | Date] | undefined;
}

/** A directory that is being filled. */
interface OpenDirectory {
  /** Where its children go. Inside a draft, that is not yet where they will be. */
  path: Path;
  attributes: Attributes | undefined;
  /** The mode that it has, if that is known. */
  mode: number | undefined;
  /** The mode to put back, if it had to be made writable. */
  lockedMode?: number;
  /** Which modes come out of a creation here as they were asked for. A default ACL may differ between directories. */
  exactModes: Map<number, boolean>;
}

const OWNER_ALL = 0o700;
const OWNER_WRITE_SEARCH = 0o300;

/** Writes the targets of one transfer. */
export class Writer {
  /** Whether a failure removes the names that were added. */
  declare readonly undoesOnFailure: boolean;
  /** Parents first. */
  readonly #directories = new Map<Target, OpenDirectory>();
  /** Directories that are filled under a temporary name, and then take the real one. */
  readonly #drafts = new Map<Target, Path>();
  /** The names that were added to directories that were there, if they are to be removed after a failure. */
  readonly #added: Target[] = [];
  /** Complete files that wait under a temporary name until the end, so that a failure leaves the old ones. */
  readonly #held = new Map<Target, { path: Path; old: Stats }>();

  constructor(undoesOnFailure: boolean) {
    this.undoesOnFailure = undoesOnFailure;
  }

  /** A directory that is open. */
  directoryOf(target: Target): OpenDirectory {
    return this.#directories.get(target)!;
  }

  /** Whether a directory is ready for its children. */
  isOpen(target: Target): boolean {
    return this.#directories.has(target);
  }

  /** Whether a target's replacement is complete, and waits for the end. */
  isHeld(target: Target): boolean {
    return this.#held.has(target);
  }

  /** Where a target is for now. Its parent must be open. */
  pathOf(target: Target): Path {
    if (this.#held.has(target)) return this.#held.get(target)!.path;
    if (this.#drafts.size === 0 || target.parent === undefined || target.inner === "") return target.path;
    return childPath(this.directoryOf(target.parent).path, target.name, target.folder.fs.pathUtils.sep);
  }

  /** Makes a directory, or gets one that exists ready. Its parent must be open. Its attributes are given to it last. */
  *openDirectory(target: Target, attributes: Attributes | undefined, asDraft = false): Task<void> {
    const { fs } = target.folder;
    let path = this.pathOf(target);
    if (!target.existing?.isDirectory()) {
      if (asDraft || target.existing) {
        path = siblingOf(fs, path);
        this.#drafts.set(target, path);
      }
      const mode = attributes?.mode === undefined ? undefined : attributes.mode | OWNER_ALL;
      try {
        yield* call(fs, "mkdir", path, mode === undefined ? undefined : { mode });
        if (!this.#drafts.has(target)) this.#noteAdded(target);
        const { exactModes } = this.directoryOf(target.parent!);
        this.#directories.set(target, { path, attributes, mode: undefined, exactModes });
        return;
      } catch (error) {
        // Another copy may be making the same directory.
        const rival = codeOf(error) === "EEXIST" ? yield* statIfPresent(fs, "lstat", path) : undefined;
        if (!rival?.isDirectory()) throw error;
        target.existing = rival;
      }
    }
    const mode = target.existing.mode & 0o7777;
    const directory: OpenDirectory = { path, attributes, mode, exactModes: new Map() };
    this.#directories.set(target, directory);
    if (attributes === undefined || (mode & OWNER_WRITE_SEARCH) === OWNER_WRITE_SEARCH) return;
    directory.lockedMode = mode;
    yield* tolerating(call(fs, "chmod", path, mode | OWNER_ALL), "EPERM");
    directory.mode = undefined;
  }

  /** Gives an open directory other attributes. */
  restyle(target: Target, attributes: Attributes): void {
    this.directoryOf(target).attributes = attributes;
  }

  /**
   * Puts a file or symlink at a target. `create` makes it at a free name, leaves nothing if it fails, and says what it
   * made. With `staged`, even a new name is taken only by a complete file. With `hold`, what is there stays until `finish`.
   */
  *put(
    target: Target,
    attributes: Attributes,
    staged: boolean,
    create: (path: Path) => Task<"file" | "copied" | "symlink" | "linked">,
    hold = false,
  ): Task<void> {
    const { fs, site } = target.folder;
    const final = this.pathOf(target);
    const path = staged || target.existing ? siblingOf(fs, final) : final;
    const made = yield* create(path);
    try {
      const { mode, times, followsUmask } = attributes;
      if (times && made !== "linked") yield* call(fs, "lutimes", path, times[0], times[1]);
      if (mode === undefined || made === "linked" || (followsUmask && made !== "copied")) {
        // It has the mode that it is to have.
      } else if (made === "symlink") {
        yield* tolerating(call(fs, "lchmod", path, mode), "ENOTSUP", "ENOSYS");
      } else if (made === "copied" || site.kind !== "disk") {
        yield* call(fs, "chmod", path, mode);
      } else {
        const { exactModes } = this.directoryOf(target.parent!);
        if (!exactModes.has(mode)) exactModes.set(mode, ((yield* call(fs, "lstat", path)).mode & 0o7777) === mode);
        if (!exactModes.get(mode)) yield* call(fs, "chmod", path, mode);
      }
      if (hold && target.existing) this.#held.set(target, { path, old: target.existing });
      else if (path !== final) yield* swapIn(fs, path, final, target.existing, false);
    } catch (error) {
      yield* discard(fs, path);
      throw error;
    }
    // `rename` leaves both names if they are links to one file.
    if (made === "linked" && path !== final) yield* discard(fs, path);
    if (!target.existing) this.#noteAdded(target);
  }

  /** Remembers a new name, in case it must be removed after a failure. */
  #noteAdded(target: Target): void {
    if (this.undoesOnFailure && target.parent!.existing?.isDirectory()) this.#added.push(target);
  }

  /** Puts the drafts in place, and gives directories their times and modes, children first. */
  *finish(isDurable: boolean): Task<void> {
    for (const [target, { path, old }] of this.#held) {
      yield* swapIn(target.folder.fs, path, target.path, old, false);
      this.#held.delete(target);
    }
    const directories = [...this.#directories].reverse();
    for (const [target, { path }] of directories) {
      const { fs, site } = target.folder;
      // The names in a directory must be safe before the directory is.
      if (isDurable && site.kind !== "archive" && site.kind !== "memory") yield* flush(fs, path);
      if (!this.#drafts.has(target)) continue;
      yield* swapIn(fs, path, this.pathOf(target), target.existing, true);
      this.#drafts.delete(target);
    }
    // From here on the copies are in place, and a failure does not take them back.
    this.#added.splice(0);
    for (const [target, directory] of directories) {
      if (directory.attributes) yield* quickly(target.folder, stamp(target, directory, directory.attributes));
      this.#directories.delete(target);
    }
  }

  /** Removes the drafts, and locks again what was unlocked. The failure is what matters, so this raises none. */
  *abandon(): Task<void> {
    for (const [{ folder }, { path }] of this.#held) yield* discard(folder.fs, path);
    for (const [{ folder }, path] of this.#drafts) yield* discard(folder.fs, path);
    for (const { folder, path } of this.#added) yield* discard(folder.fs, path);
    for (const [{ folder, path }, { lockedMode }] of [...this.#directories].reverse()) {
      try {
        if (lockedMode !== undefined) yield* call(folder.fs, "chmod", path, lockedMode);
      } catch {}
    }
  }
}

function* stamp({ folder, path, existing }: Target, directory: OpenDirectory, attributes: Attributes): Task<void> {
  const { fs } = folder;
  const { times, followsUmask } = attributes;
  // Another user's directory may be filled, but not restyled.
  const codes = existing?.isDirectory() ? ["EPERM"] : [];
  if (times) yield* tolerating(call(fs, "lutimes", path, times[0], times[1]), ...codes);
  const mode = (followsUmask ? undefined : attributes.mode) ?? directory.lockedMode;
  if (mode !== undefined && mode !== directory.mode) yield* tolerating(call(fs, "chmod", path, mode), ...codes);
}

/** Gives a complete draft its real name. */
function* swapIn(fs: FakeFS<Path>, draft: Path, path: Path, old: Stats | undefined, isDirectory: boolean): Task<void> {
  const isInTheWay = old && (old.isDirectory() || isDirectory || (ON_WINDOWS && !(old.mode & 0o200)));
  if (!isInTheWay) return yield* call(fs, "rename", draft, path);
  // `rename` does not put one kind in the place of the other, nor on Windows anything in that of a read-only file.
  // The old one is not discarded unless the swap is done.
  const aside = `${draft}.old`;
  yield* call(fs, "rename", path, aside);
  try {
    yield* call(fs, "rename", draft, path);
  } catch (error) {
    yield* call(fs, "rename", aside, path);
    throw error;
  }
  try {
    yield* remove(fs, aside);
  } catch (error) {
    yield* discard(fs, aside);
    throw error;
  }
}
