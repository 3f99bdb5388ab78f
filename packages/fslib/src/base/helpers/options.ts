import type { Path } from "@portafs/ppath";
import type { TimeLike } from "../../interface/types.ts";

/** Options of `mkdirp`. They apply to each directory that it makes. */
export type MkdirpOptions = {
  chmod?: number;
  /** The access and modification times. By default, the parent's. */
  utimes?: [TimeLike, TimeLike];
};

/** Options of `remove`. */
export type RemoveOptions = {
  /** With `false`, a directory must be empty. */
  recursive?: boolean;
  /** How often the `Promise` form tries again when a directory is busy or fills up again. By default, 5. */
  maxRetries?: number;
};

/** Options of `changeFile`. */
export type ChangeFileOptions = Partial<{
  /** Gives the text the line endings that the file mostly has. */
  automaticNewlines: boolean;
  /** For a file that has to be created. */
  mode: number;
}>;

/** Makes each copied file a hard link into a store that holds every content once. See `setupCopyIndex`. */
export type LinkStrategy<P> = {
  type: "HardlinkFromIndex";
  indexPath: P;
  /** Restores a stored file that was edited through one of its links. */
  autoRepair?: boolean;
  /** Has no effect, as in Yarn. */
  readOnly?: boolean;
};

/** Options of `copy`. */
export type CopyOptions<P extends Path> = {
  /** With `false`, whatever is in the way stays. Directories are merged in both cases. */
  overwrite?: boolean;
  /** Makes the copies one at a time, depth first, in the order of their names. */
  stableSort?: boolean;
  /** Gives every copy `constants.SAFE_TIME` in place of its source's times. */
  stableTime?: boolean;
  linkStrategy?: LinkStrategy<P> | null;
};
