// Works out what each source becomes, and refuses what would lose something, before anything is written.
import type { Path } from "@portafs/ppath";
import { checkPath } from "../../interface/arguments.ts";
import type { ErrorCode } from "../../interface/errors/system.ts";
import { W_OK } from "../../interface/flags.ts";
import { call, type Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import { entryName, tolerating } from "../helpers/trees.ts";
import type { FileRuns } from "./FileRuns.ts";
import { type Folders, fileId, placeIn, placeOf, quickly } from "./Folders.ts";
import { looseName } from "./names.ts";
import { isSpecial, type Policy, refusal, warnSkipped } from "./policy.ts";
import type { PathSelection } from "./selection.ts";
import { childrenOf, labelled, leadsTo, leaveBehind, rootOf, type Source, sourceId } from "./sources.ts";
import { existingId, type Target, Targets } from "./Targets.ts";
import type { TransferItem, TransferPath } from "./types.ts";

/** What the sources of one item share. */
interface Walk {
  item: TransferItem;
  root: Source;
  selection: PathSelection | undefined;
  /** The `fileId` of each directory and archive that the destination lies in. */
  around: ReadonlySet<string>;
  /** Whether the source is on a store that the destination lies in, so that it may hold the destination. */
  mayHold: boolean;
}

/** Where the children of a directory go. One that may be missing is asked for only when one does, so that it is not made empty. */
type Parent = Target | (() => Task<Target>);

function* find(parent: Parent): Task<Target> {
  return typeof parent === "function" ? yield* parent() : parent;
}

/** A rename that stands for a whole item. */
export interface Rename {
  item: TransferItem;
  target: Target;
  /** The source's path on the destination's file system. */
  from: Path;
}

/** Whether a path ends in something other than a name. */
export const isNameless = ({ fs, path }: TransferPath): boolean => /^\.{0,2}$/.test(fs.pathUtils.basename(path));

/** All that a transfer will do. */
export class Plan {
  /** The targets that have a source, parents first. */
  readonly steps: Target[] = [];
  readonly renames: Rename[] = [];
  /** Every source that was looked at, parents first. */
  readonly sources: Source[] = [];
  /** The directories that the items are put in. */
  readonly bases = new Set<Target>();
  readonly #folders: Folders;
  readonly #policy: Policy;
  readonly #targets: Targets;
  readonly #prefix: string[];
  readonly #walks: Walk[] = [];
  #runs: FileRuns | undefined;

  constructor(folders: Folders, policy: Policy) {
    this.#folders = folders;
    this.#policy = policy;
    this.#targets = new Targets(folders, policy);
    this.#prefix = policy.prefixNames ?? [];
  }

  *add(given: TransferItem): Task<void> {
    const policy = this.#policy;
    const targets = this.#targets;
    const from = { fs: given.from.fs, path: checkPath(given.from.path, "from") };
    const to = { fs: given.to.fs, path: checkPath(given.to.path, "to") };
    const item = { ...given, from, to };
    const root = yield* rootOf(this.#folders, item, policy);
    const { dirname, basename, sep } = to.fs.pathUtils;
    const endsInSlash = to.path.endsWith("/") || to.path.endsWith(sep);
    const fills = item.contents || isNameless(to) || (endsInSlash && (yield* call(to.fs, "exists", to.path)));
    if (!root.stats.isDirectory() && (fills || endsInSlash)) {
      throw refusal(fills ? "EISDIR" : "ENOTDIR", policy, from.path, to.path, "the destination names a directory");
    }
    const base = yield* targets.directory(fills ? to : { fs: to.fs, path: dirname(to.path) });
    this.bases.add(base);
    const shortcuts = base.folder.site.DiskShortcuts ?? root.folder.site.DiskShortcuts;
    this.#runs ??= shortcuts && new shortcuts.FileRuns(policy);

    // A plain copy between two stores, to a place in no archive, cannot reach into itself.
    const mayHold = Boolean(
      policy.move || policy.check || base.folder.site.file || base.folder.site.kind === "unknown",
    );
    const around = mayHold ? yield* this.#folders.lineage(base.folder) : new Set<string>();
    const walk = { item, root, selection: policy.selectPaths?.(policy, from.path), around, mayHold };
    this.#walks.push(walk);

    const { stripComponents = 0 } = policy;
    const prefixed = this.#once(function* () {
      let directory = base;
      for (const name of this.#prefix) directory = yield* targets.subdirectory(directory, name, from.path);
      return directory;
    });
    const top = this.#prefix.length > 0 ? prefixed : base;
    if (!fills) return yield* this.#visit(walk, root, "", basename(to.path), top, stripComponents);
    this.sources.push(root);
    this.#checkHolding(walk, root, base);
    const standsForBase = !item.contents || (!base.existing && !base.source);
    if (standsForBase && !(yield* this.#assign(walk, root, base))) return;
    yield* this.#visitChildren(walk, root, "", top, stripComponents, to.path);
  }

  #once(make: (this: Plan) => Task<Target>): Parent {
    let found: Target | undefined;
    const start = make.bind(this);
    return function* () {
      found ??= yield* start();
      return found;
    };
  }

  /** `relative` is the path from the item's source, and `strip` says how many names are still to be dropped. */
  *#visit(walk: Walk, source: Source, relative: string, name: string, parent: Parent, strip: number): Task<void> {
    const policy = this.#policy;
    const targets = this.#targets;
    const { item, selection, root } = walk;
    const isDirectory = source.stats.isDirectory();
    const path = relative || source.name;
    const filtered = item.contents || relative === "" ? path : `${root.name}/${relative}`;
    if (selection?.isExcluded(path, isDirectory) || policy.filter?.(filtered, source.stats) === false) {
      return leaveBehind(source);
    }
    this.sources.push(source);
    const isTaken =
      !selection ||
      selection.isIncluded(path, isDirectory) ||
      (!item.contents && selection.isIncluded(root.name, root.stats.isDirectory()));

    if (!isTaken || strip > 0) {
      if (!isTaken || !isDirectory) leaveBehind(source);
      if (isTaken && !isDirectory) warnSkipped(policy, source.shown, "stripping leaves it no name");
      if (!isDirectory) return;
      const own = this.#once(function* () {
        const target = yield* targets.child(yield* find(parent), name, source.shown);
        yield* this.#assign(walk, source, target);
        return targets.enter(target);
      });
      return yield* this.#visitChildren(walk, source, relative, strip > 0 ? parent : own, strip - 1, item.to.path);
    }

    const mayTakeItself = policy.allowsSelf && !policy.move;
    if (walk.mayHold && !isDirectory && !mayTakeItself && walk.around.has(fileId(source, source.stats))) {
      if (policy.move) throw refusal("EINVAL", policy, source.shown, item.to.path, "an archive cannot go into itself");
      return warnSkipped(policy, source.shown, "it is the archive that is being written");
    }
    const directory = yield* find(parent);
    const target =
      targets.newChild(directory, name, source.shown) ?? (yield* targets.child(directory, name, source.shown));
    if (isDirectory) this.#checkHolding(walk, source, target);
    if (!(yield* this.#assign(walk, source, target)) || !isDirectory) return;
    yield* this.#visitChildren(walk, source, relative, target, 0, target.shown);
  }

  *#visitChildren(walk: Walk, source: Source, relative: string, parent: Parent, strip: number, to: Path): Task<void> {
    this.#policy.signal?.throwIfAborted();
    const { include, exclude, filter, check } = this.#policy;
    const takesAll = strip <= 0 && !include && !exclude && !filter && !check;
    const runs = takesAll && typeof parent !== "function" ? this.#runs : undefined;
    const inRuns = runs && (yield* runs.childrenOf(source, parent as Target, walk.around));
    const children = inRuns ?? (yield* childrenOf(this.#folders, source, to, this.#policy));
    const directory = takesAll && children.length > 0 ? yield* find(parent) : undefined;
    for (const child of children) {
      const { name } = child;
      if (directory && this.#addNewFile(walk, child, directory)) continue;
      yield* this.#visit(walk, child, relative === "" ? name : `${relative}/${name}`, name, parent, strip);
    }
    if (inRuns) runs.seal(parent as Target);
  }

  /** Most sources are files for a free name in a new directory, and need no other check. Gives whether this one was. */
  #addNewFile(walk: Walk, source: Source, directory: Target): boolean {
    if (!source.stats.isFile() || (walk.mayHold && walk.around.has(fileId(source, source.stats)))) return false;
    const target = this.#targets.newChild(directory, source.name, source.shown);
    if (target === undefined) return false;
    target.source = source;
    target.action = "create";
    this.sources.push(source);
    this.steps.push(target);
    return true;
  }

  /** Removing a directory that holds the destination would remove the copy too. */
  #checkHolding({ around }: Walk, source: Source, target: Target): void {
    if (this.#policy.move && around.has(fileId(source, source.stats))) {
      throw refusal(
        "EINVAL",
        this.#policy,
        source.shown,
        target.shown,
        "a directory cannot be moved into itself, or into an archive that it holds",
      );
    }
  }

  /** Gives a source its target. Gives whether its children are to be planned too. */
  *#assign(walk: Walk, source: Source, target: Target): Task<boolean> {
    const policy = this.#policy;
    const isDirectory = source.stats.isDirectory();
    const isSame = target.existing !== undefined && existingId(target) === sourceId(source);
    if (policy.check) yield* policy.check(source, target, isSame, walk.around.has(fileId(source, source.stats)));
    else if (isSpecial(source.stats)) throw this.#refuse("ENOTSUP", source, target, "it is a pipe, socket or device");

    if (target.source || (target.children && !isDirectory && !target.existing?.isDirectory())) {
      return this.#share(source, target);
    }
    if (isSame && policy.move && source === walk.root && isRespelling(source, target)) {
      return this.#rename(walk, target, placeIn(target.parent!, source.name).shown);
    }
    if (isSame && !(policy.allowsSelf && !policy.move)) {
      if (!policy.allowsSelf) throw this.#refuse("EINVAL", source, target, "they are the same file");
      leaveBehind(source);
      return false;
    }

    target.action = target.existing ? yield* this.#resolveClash(walk, source, target, target.existing) : "create";
    if (target.action !== "keep" && this.#canRename(walk, source, target)) {
      return this.#rename(walk, target, yield* entryName(walk.item.from.fs, walk.item.from.path));
    }
    target.source = source;
    this.steps.push(target);
    if (target.action === "keep") leaveBehind(source);
    else if (isDirectory) this.#targets.enter(target);
    return target.action !== "keep";
  }

  /** Two directories may be copied into one. Of anything else, one would be lost. */
  #share(source: Source, target: Target): boolean {
    const policy = this.#policy;
    if (target.action === "keep" || (policy.overwrite === false && !(target.children && source.stats.isDirectory()))) {
      if (target.action !== "keep") warnSkipped(policy, source.shown, `another source takes the name ${target.shown}`);
      leaveBehind(source);
      return false;
    }
    if (target.children && source.stats.isDirectory() && !policy.move) return true;
    const other = target.source ? `'${target.source.shown}'` : "a directory";
    throw this.#refuse("EEXIST", source, target, `two sources would take one name, and the other is ${other}`);
  }

  *#resolveClash(walk: Walk, source: Source, target: Target, existing: Stats): Task<Target["action"]> {
    const policy = this.#policy;
    const { folder, path } = target;
    const isDirectory = source.stats.isDirectory();
    if (isDirectory && existing.isDirectory()) {
      if (!policy.move || (yield* call(folder.fs, "readdir", path)).length === 0) return "merge";
      if (policy.overwrite === false) return "keep";
      throw this.#refuse("ENOTEMPTY", source, target, "directory not empty");
    }
    if (policy.overwrite === false && !(policy.alwaysRelinks && source.stats.isSymbolicLink())) return "keep";

    const isNamed = source === walk.root && source.stats.isFile() && policy.writesToDevices && !policy.move;
    const behind =
      isNamed && existing.isSymbolicLink() ? yield* leadsTo(target.folder.given.fs, target.shown) : existing;
    if (behind && isSpecial(behind)) {
      if (!isNamed || behind.isSocket())
        throw this.#refuse("ENOTSUP", source, target, "a pipe, socket or device is in the way");
      target.existing = behind;
    } else if (isDirectory !== existing.isDirectory() && !existing.isSymbolicLink() && !policy.replacesAnyKind) {
      throw isDirectory
        ? this.#refuse("ENOTDIR", source, target, "a directory cannot replace a file")
        : this.#refuse("EISDIR", source, target, "illegal operation on a directory, which a file cannot replace");
    } else if (source.stats.isSymbolicLink() && (yield* this.#isLinkTo(source, target))) {
      throw this.#refuse("EINVAL", source, target, "a symlink cannot replace the same file that it leads to");
    }
    return "replace";
  }

  *#isLinkTo(source: Source, target: Target): Task<boolean> {
    const { fs } = source.folder.given;
    if (target.existing!.isSymbolicLink() || !(yield* leadsTo(fs, source.shown))) return false;
    const real = yield* call(fs, "realpath", source.shown);
    const folder = yield* this.#folders.open({ fs, path: fs.pathUtils.dirname(real) });
    const id = fileId(target, target.existing!);
    const place = placeIn(placeOf(folder), fs.pathUtils.basename(real));
    return id === fileId(place, yield* call(fs, "lstat", real)) || (yield* this.#folders.lineage(folder)).has(id);
  }

  #canRename({ item, root }: Walk, source: Source, { folder, existing }: Target): boolean {
    const { move, alwaysCopy, include, exclude, filter, mode, mtime } = this.#policy;
    if (this.#policy.renames === false) return false;
    if (!move || alwaysCopy || source !== root || item.contents || item.follow || item.from.fs !== item.to.fs)
      return false;
    if (include || exclude || filter || mode || mtime !== undefined || isNameless(item.from)) return false;
    // `rename` does nothing to two links of one file, and does not put a directory in the place of a symlink.
    if (existing && (existing.ino === root.stats.ino || existing.isDirectory() !== root.stats.isDirectory()))
      return false;
    return !isRoot(source) && folder.store === source.folder.store && folder.stats.dev === source.stats.dev;
  }

  #rename({ item, root }: Walk, target: Target, from: Path): false {
    target.source = root;
    target.action = "rename";
    root.stays = true;
    this.renames.push({ item, target, from });
    return false;
  }

  /** Makes the checks that need the whole plan. */
  *check(): Task<void> {
    this.#runs?.settle(this.steps, this.sources);
    const replaced = [...this.steps, ...this.renames.map(({ target }) => target)].filter(
      ({ action, existing }) => existing && (action === "replace" || action === "rename"),
    );
    if (replaced.length > 0) yield* this.#checkReplaced(replaced);
    if (this.#policy.move) yield* this.#checkRemovals();
  }

  /** Nothing that is still to be read may be replaced, nor an archive or a directory that holds it. */
  *#checkReplaced(replaced: Target[]): Task<void> {
    const sources = new Map(this.sources.map((source) => [sourceId(source), source]));
    const holders = new Map<string, Source>();
    for (const { root } of this.#walks)
      for (const id of yield* this.#folders.lineage(root.folder)) holders.set(id, root);
    const destinations = new Set<string>();
    for (const { folder } of this.bases) for (const id of yield* this.#folders.lineage(folder)) destinations.add(id);

    for (const target of replaced) {
      const id = fileId(target, target.existing!);
      const lost = sources.get(existingId(target));
      if (lost && sourceId(lost) === sourceId(target.source!)) continue;
      const victim = lost ?? holders.get(id);
      if (victim)
        throw this.#refuse("EINVAL", target.source!, target, `that would overwrite the source '${victim.shown}'`);
      if (destinations.has(id)) throw this.#refuse("EINVAL", target.source!, target, "another copy goes into that");
    }
  }

  /** A source must be removable, and must hold neither another source nor another item's destination. */
  *#checkRemovals(): Task<void> {
    const folders = this.#folders;
    const policy = this.#policy;
    const walks = this.#walks;
    const holders = new Map<string, Walk[]>();
    for (const walk of walks.length > 1 ? walks : []) {
      for (const id of new Set([...walk.around, ...(yield* folders.lineage(walk.root.folder)), sourceId(walk.root)])) {
        holders.set(id, [...(holders.get(id) ?? []).slice(0, 1), walk]);
      }
    }
    for (const walk of walks) {
      const { from, to } = walk.item;
      const other = holders.get(sourceId(walk.root))?.find((holder) => holder !== walk);
      if (other) throw refusal("EINVAL", policy, from.path, to.path, `it overlaps with '${other.item.from.path}'`);
    }

    const directories = new Map<string, TransferPath & { source: Source }>();
    for (const source of this.sources) {
      const { fs } = source.folder.given;
      if (source.stays || isRoot(source)) continue;
      const path = source.parent?.shown ?? fs.pathUtils.dirname(yield* entryName(fs, source.shown));
      directories.set(path, { fs, path, source });
    }
    for (const { fs, path, source } of directories.values()) {
      const access = quickly(source.folder, call(fs, "access", `${path}${fs.pathUtils.sep}`, W_OK));
      yield* labelled(source, tolerating(access, "ENOSYS"));
    }
  }

  #refuse(code: ErrorCode, source: Source, target: Target, why: string): Error {
    return refusal(code, this.#policy, source.shown, target.shown, why);
  }
}

/** Whether it is the root of its store, which cannot be removed. */
export const isRoot = ({ inner, folder: { site } }: Source): boolean =>
  inner === "" && site.fs.pathUtils.dirname(site.path) === site.path;

const isRespelling = (source: Source, target: Target) =>
  source.name !== target.name && looseName(source.name) === looseName(target.name);
