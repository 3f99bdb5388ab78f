import { S_IFDIR, S_IFLNK, S_IFREG } from "../../interface/constants.ts";
import type { Content } from "./content.ts";

/** What a new inode starts with. `mode` holds only permission bits. */
export interface Attributes {
  ino: number;
  mode: number;
  uid: number;
  gid: number;
  timeMs: number;
}

export type Inode = File | Directory | Symlink;

// Fields are declared and then assigned, because class fields are slow to define in a base class of several shapes.
abstract class BaseInode {
  declare readonly ino: number;
  /** With the type bits. */
  declare mode: number;
  declare uid: number;
  declare gid: number;
  declare atimeMs: number;
  declare mtimeMs: number;
  declare ctimeMs: number;
  declare birthtimeMs: number;
  /** How many names it has. */
  declare links: number;
  /** Where it is; with several names, the one that it was last changed through. Watchers are told this place. */
  declare parent: Directory | undefined;
  declare name: string;
  /** Whether `mtimeMs` was set by `utimes`. */
  declare timeWasGiven: boolean;
  /** For the file system that made it from something stored, such as an archive's entry. */
  declare origin: unknown;

  constructor(type: number, { ino, mode, uid, gid, timeMs }: Attributes) {
    (this as { ino: number }).ino = ino;
    this.mode = type | mode;
    this.uid = uid;
    this.gid = gid;
    this.atimeMs = timeMs;
    this.mtimeMs = timeMs;
    this.ctimeMs = timeMs;
    this.birthtimeMs = timeMs;
    this.links = 0;
    this.parent = undefined;
    this.name = "";
    this.timeWasGiven = false;
    this.origin = undefined;
  }
}

export class File extends BaseInode {
  content: Content;
  descriptors = 0;
  /** The bytes counted against the tree's capacity. */
  charged = 0;

  constructor(attributes: Attributes, content: Content) {
    super(S_IFREG, attributes);
    this.content = content;
  }
}

export class Symlink extends BaseInode {
  private source: string | (() => string);

  constructor(attributes: Attributes, target: string | (() => string)) {
    super(S_IFLNK, attributes);
    this.source = target;
  }

  /** The target, unless it would have to be read first. */
  get knownTarget(): string | undefined {
    return typeof this.source === "string" ? this.source : undefined;
  }

  get target(): string {
    if (typeof this.source !== "string") this.source = this.source();
    return this.source;
  }
}

/** Supplies a directory's children on demand. The inodes that it gives are new, unless they have several names. */
export interface DirectorySource {
  names(): Iterable<string>;
  /** Makes the child that is stored under exactly this name. */
  make(name: string): Inode | undefined;
  /** Whether `make` gives an equal file each time, so that one which is only looked at need not be kept. */
  readonly isRepeatable?: boolean;
  /** The stored name that counts as this one, though it is spelled otherwise. */
  respell?(name: string): string | undefined;
}

/** Maps the spellings that count as one name to the same string. */
export type NameFolding = (name: string) => string;

export class Directory extends BaseInode {
  private children = new Map<string, Inode>();
  private readonly source: DirectorySource | undefined;
  private complete: boolean;
  /** Those of the children made so far that are directories. */
  subdirectories: Set<Directory> | undefined = undefined;
  /** Stored names by their folded form, once a lookup has ignored case. */
  private folded: { names: Map<string, string>; fold: NameFolding } | undefined = undefined;

  constructor(attributes: Attributes, source?: DirectorySource) {
    super(S_IFDIR, attributes);
    this.source = source;
    this.complete = source === undefined;
  }

  /** Whether names cannot be added or removed. */
  get fixed(): boolean {
    return false;
  }

  /** As on ext4. Until the children are known it is 1, which tools take as "not counted". */
  get linkCount(): number {
    if (this.links === 0) return 0;
    return this.complete ? 2 + (this.subdirectories?.size ?? 0) : 1;
  }

  /** With `toLook`, the caller promises neither to change a file nor to hold on to it. */
  get(name: string, toLook = false): Inode | undefined {
    const known = this.children.get(name);
    if (known !== undefined || this.complete) return known;
    const made = this.source!.make(name);
    if (made === undefined) return undefined;
    if (toLook && made instanceof File && made.links === 0 && this.source!.isRepeatable) {
      made.links = 1;
      return made;
    }
    // A file with several names comes with all of them counted.
    if (made.links > 0) made.links--;
    this.place(name, made);
    return made;
  }

  /** Every child, in the order of the source and then of addition. */
  entries(): ReadonlyMap<string, Inode> {
    if (!this.complete) {
      const ordered = new Map<string, Inode>();
      for (const name of this.source!.names()) {
        const child = this.get(name);
        if (child !== undefined) ordered.set(name, child);
      }
      this.children = ordered;
      this.complete = true;
    }
    return this.children;
  }

  /** As `entries`, for a caller that neither changes nor keeps them. Those that can be made again are not kept. */
  *glance(): Generator<[string, Inode], undefined> {
    if (this.complete || !this.source!.isRepeatable) {
      yield* this.entries();
      return;
    }
    for (const name of this.source!.names()) {
      const child = this.children.get(name) ?? this.source!.make(name);
      if (child) yield [name, child];
    }
  }

  /** Whether it is known to hold nothing. One whose children are still to be supplied is not. */
  get isKnownEmpty(): boolean {
    return this.complete && this.children.size === 0;
  }

  /** The stored name that counts as this one, for a name that `get` did not find. */
  respell(name: string, fold: NameFolding | undefined): string | undefined {
    if (!fold) return this.source?.respell?.(name);
    this.folded ??= { fold, names: new Map(Array.from(this.entries().keys(), (stored) => [fold(stored), stored])) };
    return this.folded.names.get(fold(name));
  }

  add(name: string, inode: Inode): void {
    this.entries();
    this.place(name, inode);
  }

  remove(name: string): void {
    const inode = this.entries().get(name)!;
    this.children.delete(name);
    this.folded?.names.delete(this.folded.fold(name));
    if (inode instanceof Directory) this.subdirectories!.delete(inode);
    inode.links--;
    if (inode.parent === this && inode.name === name) inode.parent = undefined;
  }

  /** Drops what the source supplied, so that it is asked again. */
  protected forget(): void {
    this.children = new Map();
    this.folded = undefined;
    this.subdirectories = undefined;
    this.complete = false;
  }

  private place(name: string, inode: Inode): void {
    this.children.set(name, inode);
    this.folded?.names.set(this.folded.fold(name), name);
    if (inode instanceof Directory) this.subdirectories = (this.subdirectories ?? new Set<Directory>()).add(inode);
    inode.links++;
    inode.parent = this;
    inode.name = name;
  }

  /** Whether `other` is this directory or lies under it. */
  contains(other: Directory | undefined): boolean {
    let ancestor = other;
    while (ancestor !== undefined && ancestor !== this) ancestor = ancestor.parent;
    return ancestor === this;
  }

  /** Its absolute path, which is empty for the root. */
  path(): string {
    let path = "";
    for (let at: Directory = this; at.parent !== undefined; at = at.parent) path = `/${at.name}${path}`;
    return path;
  }
}
