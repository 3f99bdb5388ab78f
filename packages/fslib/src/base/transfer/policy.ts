// What differs between `copy`, `move`, `fs.cp`, `commit` and `transfer`. All else is the engine's, and none may opt out.
import type { Path } from "@portafs/ppath";
import { createError } from "../../interface/errors/stack.ts";
import { type ErrorCode, lookUpCode, type SystemError } from "../../interface/errors/system.ts";
import type { Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import type { PathSelection } from "./selection.ts";
import type { Source } from "./sources.ts";
import type { Target } from "./Targets.ts";
import type { TransferOptions, TransferPath } from "./types.ts";

/** The rules of one route into the engine. Without any of its own members, it is that of `transferSync`. */
export interface Policy extends TransferOptions {
  /** What errors name as the call. */
  syscall: string;
  /** Makes every call on the file system that the caller gave, and none on what lies beneath it. */
  keepsLayers?: boolean;
  /** With `false`, a rename is known not to work. */
  renames?: boolean;
  /** Follows every symlink, in the source and in the destination. */
  dereference?: boolean | undefined;
  /** Replaces a directory with a file, or a file with a directory. Otherwise that is refused. */
  replacesAnyKind?: boolean;
  /** Lets a symlink replace what is in its way even without `overwrite`. */
  alwaysRelinks?: boolean;
  /** Lets a copy land on its own source, or take in the archive that it is written to. */
  allowsSelf?: boolean;
  /** Writes into a pipe or device that a file is sent to by name. Otherwise that is refused. */
  writesToDevices?: boolean;
  /** Gives a directory that exists the mode of its source, unless that would open up a private destination. */
  restylesDirectories?: boolean;
  /** Keeps set-ID and sticky bits, unless they may come from an archive. */
  keepsSpecialBits?: boolean;
  /** The bits that a new directory gets from its parent, and keeps when it is given its source's mode. */
  inheritedBits?: ((target: Target) => number) | undefined;
  /** Takes an overlay for no archive. */
  trustsOverlay?: boolean;
  /** Which copies get their source's times. By default all. */
  times?: "files" | "none" | undefined;
  /** Gives missing parents the times of what is copied into them. */
  stampsParents?: boolean;
  /** The names in `prefix`, once the options have been checked. */
  prefixNames?: string[];
  /** Reads `include` and `exclude` for one item. Only a route that has those options needs to load the globs. */
  selectPaths?(options: TransferOptions, top: Path): PathSelection;
  /** Asked before a source is looked at. */
  select?: ((from: Path, to: Path) => Task<boolean>) | undefined;
  /** Throws the route's own errors, before the engine's checks. It may take a source that is no file or directory. */
  check?(source: Source, target: Target, isSame: boolean, holdsTarget: boolean): Task<void>;
  /** Whether what is in the way stays. It is asked while writing, and by default `overwrite` decides. */
  keeps?(source: Source, existing: Stats): Task<boolean>;
  /** The text of a symlink's copy. */
  linkText?(source: Source, text: Path): Path;
  /** Makes a file at a free name in its own way. A `linked` one is left as it is, and `undefined` declines. */
  createFile?: ((source: Source, to: TransferPath) => Task<"linked" | "copied" | undefined>) | undefined;
}

/** The error for a plan that would lose something, or cannot be carried out. */
export function refusal(code: ErrorCode, { syscall }: Policy, path: string, dest: string, why: string): SystemError {
  const fields = { errno: lookUpCode(code)?.errno, code, syscall, path, dest };
  return createError(Error, `${code}: ${why}, ${syscall} '${path}' -> '${dest}'`, fields);
}

/** Reports something that is left out. */
export function warnSkipped({ onWarning }: Policy, path: string, why: string): void {
  onWarning?.({ code: "TRANSFER_SKIPPED", message: `${path}: skipped, because ${why}`, path });
}

/** Whether it is a pipe, a socket or a device. */
export const isSpecial = (stats: Stats): boolean => !stats.isFile() && !stats.isDirectory() && !stats.isSymbolicLink();
