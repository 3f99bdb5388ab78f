// Files and directories whose contents come from a function.

import { isBytes } from "@portafs/io";
import type { Content } from "../../backend/tree/content.ts";
import { type Attributes, Directory, type DirectorySource, File, type Inode } from "../../backend/tree/inodes.ts";
import type { Tree } from "../../backend/tree/Tree.ts";
import { checkData } from "../../interface/arguments.ts";
import { S_IFDIR, S_IFREG } from "../../interface/constants.ts";
import { invalidType, invalidValue } from "../../interface/errors/arguments.ts";

/** The content of a file. Text is stored as UTF-8. */
export type FileData = string | Uint8Array;

/** A directory's children by name: content, a function that gives it when first needed, or a subdirectory. */
export interface DirectoryListing {
  [name: string]: FileData | (() => FileData) | DirectoryListing;
}

class FixedContent implements Content {
  readonly #data: Buffer;

  constructor(data: FileData) {
    this.#data = Buffer.from(checkData(data));
  }

  get size(): number {
    return this.#data.length;
  }

  readAll(): Buffer {
    return Buffer.from(this.#data);
  }

  read(target: Buffer, position: number): number {
    return position < this.size ? this.#data.copy(target, 0, position) : 0;
  }
}

/** A value that `stat` has measured is kept for the next opening, so that the size reported is the length read. */
class ProducedContent implements Content {
  readonly #produce: () => FileData;
  readonly #once: boolean;
  #kept: FixedContent | undefined;

  constructor(produce: () => FileData, once: boolean) {
    this.#produce = produce;
    this.#once = once;
  }

  get size(): number {
    this.#kept ??= new FixedContent(this.#produce());
    return this.#kept.size;
  }

  open(): Content {
    const content = this.#kept ?? new FixedContent(this.#produce());
    this.#kept = this.#once ? content : undefined;
    return content;
  }

  readAll(): Buffer {
    return this.open().readAll();
  }

  read(target: Buffer, position: number): number {
    return this.open().read(target, position);
  }
}

class ListingSource implements DirectorySource {
  readonly #tree: Tree;
  readonly #produce: () => DirectoryListing;
  readonly #computed: boolean;
  cached: DirectoryListing | undefined;

  constructor(tree: Tree, produce: () => DirectoryListing, computed: boolean) {
    this.#tree = tree;
    this.#produce = produce;
    this.#computed = computed;
  }

  #current(): DirectoryListing {
    if (this.cached !== undefined) return this.cached;
    const listing = this.#produce();
    if (typeof listing !== "object" || listing === null) throw invalidType("listing", "of type object", listing);
    const bad = Object.keys(listing).find((name) => /^\.{0,2}$|[/\0]/.test(name));
    if (bad !== undefined) throw invalidValue("listing", bad, "must have file names as its keys");
    this.cached = listing;
    return listing;
  }

  names(): string[] {
    return Object.keys(this.#current());
  }

  make(name: string): Inode | undefined {
    const listing = this.#current();
    if (!Object.hasOwn(listing, name)) return undefined;
    const child = listing[name]!;
    if (typeof child === "function") return makeFile(this.#tree, child, this.#computed);
    if (typeof child === "string" || isBytes(child)) return makeFile(this.#tree, () => child, false);
    return makeDirectory(this.#tree, () => child, this.#computed);
  }
}

/** A directory that calls its function again at each lookup and listing. */
class ComputedDirectory extends Directory {
  readonly #listings: ListingSource;
  #isListing = false;

  constructor(attributes: Attributes, listings: ListingSource) {
    super(attributes, listings);
    this.#listings = listings;
  }

  override get fixed(): boolean {
    return true;
  }

  #refresh(): void {
    this.#listings.cached = undefined;
    this.forget();
  }

  override get(name: string): Inode | undefined {
    if (!this.#isListing) this.#refresh();
    return super.get(name);
  }

  override entries(): ReadonlyMap<string, Inode> {
    this.#refresh();
    this.#isListing = true;
    try {
      return super.entries();
    } finally {
      this.#isListing = false;
    }
  }
}

/** A file whose content is produced once or, if `computed`, at each reading. */
export function makeFile(tree: Tree, produce: () => FileData, computed: boolean): File {
  return new File(tree.attributes(tree.modeOfNew(S_IFREG, undefined)), new ProducedContent(produce, !computed));
}

/** A directory whose children are produced once or, if `computed`, at each lookup. */
export function makeDirectory(tree: Tree, produce: () => DirectoryListing, computed: boolean): Directory {
  const attributes = tree.attributes(tree.modeOfNew(S_IFDIR, undefined));
  const source = new ListingSource(tree, produce, computed);
  return computed ? new ComputedDirectory(attributes, source) : new Directory(attributes, source);
}
