// A store of file contents for hard links to share. Its layout is Yarn's, so that both can use one store: a file is
// `<first two digits>/<SHA-1><octal mode, unless 644>.dat`, and has `SAFE_TIME` for as long as nobody has edited it.

import type { Filename, Path } from "@portafs/ppath";
import { SAFE_TIME } from "../../interface/constants.ts";
import { codeOf, systemError } from "../../interface/errors/system.ts";
import { call, either, runPromise, statIfPresent, type Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import type { FakeFS } from "../FakeFS.ts";
import type { Policy } from "../transfer/policy.ts";
import { checksumFile } from "./contents.ts";
import type { LinkStrategy } from "./options.ts";
import {
  contentsOf,
  createCopy,
  permissionsOf,
  type Source,
  WHOLE_FILE_LIMIT,
  withSibling,
  writeContents,
} from "./staging.ts";
import { tolerating } from "./trees.ts";

const ALGORITHM = "sha1";
const USUAL_MODE = 0o644;

export const BUCKETS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0") as Filename);

/** Makes sure that the index holds a file's content, and tells where. */
function* store(
  fs: FakeFS<Path>,
  { indexPath, autoRepair }: LinkStrategy<Path>,
  file: Source,
): Task<{ path: Path; stats: Stats }> {
  const content = file.stats.size <= WHOLE_FILE_LIMIT ? yield* call(file.fs, "readFile", file.path) : undefined;
  const source = { ...file, content };
  const hash = content
    ? process.getBuiltinModule("node:crypto").createHash(ALGORITHM).update(content).digest("hex")
    : yield* checksumFile(file.fs, file.path, ALGORITHM);
  const mode = permissionsOf(file.stats);
  const path = fs.pathUtils.join(
    indexPath,
    hash.slice(0, 2),
    `${hash}${mode === USUAL_MODE ? "" : mode.toString(8)}.dat`,
  );

  function* seal(copy: Path): Task<void> {
    // A large file is read twice, and must not be stored under the hash of what it was before.
    if (!content && (yield* checksumFile(fs, copy, ALGORITHM)) !== hash)
      throw systemError("EBUSY", "copyfile", file.path);
    yield* call(fs, "lutimes", copy, SAFE_TIME, SAFE_TIME);
    yield* call(fs, "chmod", copy, mode);
  }

  /** In place, so that every link to it is mended. */
  function* repair(): Task<void> {
    if ((yield* checksumFile(fs, path, ALGORITHM)) !== hash) {
      yield* call(fs, "chmod", path, mode | 0o200);
      yield* writeContents(fs, path, yield* contentsOf(source), { flag: "w", mode });
    }
    yield* seal(path);
  }

  const stats = yield* statIfPresent(fs, "lstat", path);
  if (stats === undefined) {
    // Others see the file only when it is complete. If one of them was faster, theirs is as good.
    yield* withSibling(fs, path, function* (draft) {
      yield* createCopy(source, fs, draft);
      yield* seal(draft);
      yield* tolerating(call(fs, "link", draft, path), "EEXIST");
    });
  } else if (autoRepair && stats.mtimeMs !== SAFE_TIME * 1000) {
    yield* either(
      () => {
        throw new Error("A copy index can be repaired only by copyPromise");
      },
      () => fs.lockPromise(path, () => runPromise(repair())),
    );
  }
  return { path, stats: stats ?? (yield* call(fs, "lstat", path)) };
}

/** The rules by which a copy into `fs` makes links into an index. */
export function linkingPolicy(fs: FakeFS<Path>, strategy: LinkStrategy<Path>, overwrite: boolean): Partial<Policy> {
  return {
    // The index is a path of `fs`, so the links must be made there too.
    keepsLayers: true,
    *createFile({ folder, path, stats }, to) {
      const stored = yield* store(fs, strategy, { fs: folder.fs, path, stats });
      try {
        yield* call(fs, "link", stored.path, to.path);
        return "linked";
      } catch (error) {
        // A file that has as many links as it can have is copied.
        if (codeOf(error) === "EMLINK") return undefined;
        throw error;
      }
    },
    *keeps({ folder, path, stats }, existing) {
      // Even what stays may be a link into the index that is due for repair.
      const matters = overwrite || (strategy.autoRepair && existing.mtimeMs !== SAFE_TIME * 1000);
      if (!matters || !stats.isFile() || !existing.isFile() || existing.nlink < 2) return false;
      const stored = yield* store(fs, strategy, { fs: folder.fs, path, stats });
      return stored.stats.ino === existing.ino && stored.stats.dev === existing.dev;
    },
  };
}
