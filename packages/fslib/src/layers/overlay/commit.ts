// Writes an overlay's changes to its lower layer, as a policy on the copy engine. Until the end the overlay shows the same
// tree, so a commit that fails can be made again.

import { PortablePath, ppath } from "@portafs/ppath";
import type { FakeFS } from "../../base/FakeFS.ts";
import { remove, tolerating } from "../../base/helpers/trees.ts";
import { transfer } from "../../base/transfer/engine.ts";
import { looseName } from "../../base/transfer/names.ts";
import type { Policy } from "../../base/transfer/policy.ts";
import type { TransferItem } from "../../base/transfer/types.ts";
import { EBUSY } from "../../interface/errors/factories.ts";
import { childPath } from "../../interface/path-text.ts";
import { call, either, listTypes, runSync, type Task } from "../../interface/task.ts";
import { statAsDirectory } from "../lookup.ts";
import { listChanges, type OverlayChange } from "./changes.ts";
import type { OverlayState } from "./OverlayState.ts";

type FS = FakeFS<PortablePath>;

/** Runs a task on the overlay's state, while no other call does. */
function exclusively<Result>({ tree }: OverlayState, start: () => Task<Result>): Task<Result> {
  return either(
    () => runSync(start()),
    () => tree.calls.run(true, start),
  );
}

/** A renamed directory still shows lower files, which the commit may remove or overwrite before it has read them. */
function* copyUpRenamed(overlay: FS, state: OverlayState): Task<void> {
  const { tree, copyUp } = state;
  const paths = new Set(tree.renamedDirectories());
  for (const path of paths) {
    yield* exclusively(state, function* () {
      yield* copyUp.ensure(yield* tree.find(path, "unfollowed"));
    });
    if (!(yield* call(overlay, "lstat", path)).isDirectory()) continue;
    for (const name of yield* call(overlay, "readdir", path)) paths.add(childPath(path, name));
  }
  tree.forgetRenames();
}

/** Sorts changes into trees to copy, and directories that only have another mode. */
function* sortOut(overlay: FS, lower: FS, changes: OverlayChange[]) {
  const copied = new Set<PortablePath>();
  const items: Record<"added" | "modified", TransferItem[]> = { added: [], modified: [] };
  const modes = new Map<PortablePath, number>();
  for (const { kind, path } of changes) {
    if (kind === "deleted") continue;
    if (!copied.has(ppath.dirname(path))) {
      const now = yield* call(overlay, "lstat", path);
      const before = kind === "modified" && now.isDirectory() ? yield* call(lower, "lstat", path) : undefined;
      if (before?.isDirectory() || (before?.isFile() && (yield* statAsDirectory(lower, path)))) {
        modes.set(childPath(path, ""), now.mode & 0o7777);
        continue;
      }
      items[kind].push({ from: { fs: overlay, path }, to: { fs: lower, path } });
    }
    copied.add(path);
  }
  return { items, modes };
}

/** The deleted names that a lower layer which folds case may take for a name that the overlay has. */
function* respelled(overlay: FS, deleted: OverlayChange[]): Task<Set<PortablePath>> {
  const present = new Set<string>();
  for (const directory of new Set(deleted.map(({ path }) => ppath.dirname(path)))) {
    for (const name of yield* call(overlay, "readdir", childPath(directory, ""))) {
      present.add(looseName(childPath(directory, name)));
    }
  }
  return new Set(deleted.map(({ path }) => path).filter((path) => present.has(looseName(path))));
}

/** A copy belongs to the caller, so a file that the overlay shows as another's is given back, where that is allowed. */
function* restoreOwner(overlay: FS, lower: FS, path: PortablePath): Task<void> {
  const stats = yield* call(overlay, "lstat", path);
  const { uid, gid } = stats;
  if (uid === (process.geteuid?.() ?? uid) && gid === (process.getegid?.() ?? gid)) return;
  const copy = yield* call(lower, "lstat", path);
  if (copy.uid === uid && copy.gid === gid) return;
  yield* tolerating(call(lower, "lchown", path, uid, gid), "EPERM", "ENOSYS", "EINVAL");
  // A change of owner clears the set-ID bits.
  if (stats.isFile() && copy.mode & 0o6000) yield* tolerating(call(lower, "chmod", path, copy.mode & 0o7777), "EPERM");
}

/** Gives the changes that it wrote. With `emptiesUpper`, their copies in the upper layer are then dropped. */
export function* commit(overlay: FS, state: OverlayState, emptiesUpper: boolean): Task<OverlayChange[]> {
  const { tree, inodes } = state;
  const { lower, upper } = tree;
  const policy: Policy = {
    syscall: "commit",
    replacesAnyKind: true,
    keepsSpecialBits: true,
    trustsOverlay: !lower.confinesSymlinks,
  };
  const list = () => exclusively(state, () => listChanges(state));
  const changes = yield* list();
  // This is asked after the calls that were under way have ended, since one of them may have opened a file.
  if (state.files.size > 0) throw EBUSY("commit: a file of the overlay is still open");
  const deleted = changes.filter(({ kind }) => kind === "deleted");
  let { items, modes } = yield* sortOut(overlay, lower, changes);
  // The engine checks before it writes, but what is done first must wait for those checks too.
  const hasStages = deleted.length + modes.size > 0 || (items.added.length > 0 && items.modified.length > 0);
  if (hasStages) yield* transfer([...items.added, ...items.modified], { ...policy, dryRun: true });
  yield* copyUpRenamed(overlay, state);

  for (const [path, mode] of modes) yield* call(lower, "chmod", path, mode | 0o700);
  const inTheWay = yield* respelled(overlay, deleted);
  if (inTheWay.size > 0) {
    // Where the lower layer folds case, a deleted name may stand for a new one, which then shows as a change.
    for (const path of inTheWay) yield* remove(lower, path);
    ({ items } = yield* sortOut(overlay, lower, yield* list()));
  }
  // What a modified or deleted name held may have been renamed to a new one, so the new ones are written first.
  for (const group of [items.added, items.modified]) {
    for (const { to } of yield* transfer(group, policy)) yield* restoreOwner(overlay, lower, to as PortablePath);
  }
  for (const { path } of deleted) if (!inTheWay.has(path)) yield* remove(lower, path);
  for (const [path, mode] of [...modes].reverse()) yield* call(lower, "chmod", path, mode);

  tree.forgetRedirects();
  if (emptiesUpper) {
    runSync(empty(upper, PortablePath.root));
    inodes.clear();
  }
  return changes;
}

function* empty(fs: FS, directory: PortablePath): Task<void> {
  for (const entry of yield* listTypes(fs, directory)) {
    const path = childPath(directory, entry.name);
    if (entry.isDirectory()) {
      yield* call(fs, "chmod", path, 0o700);
      yield* empty(fs, path);
    }
    yield* call(fs, entry.isDirectory() ? "rmdir" : "unlink", path);
  }
}
