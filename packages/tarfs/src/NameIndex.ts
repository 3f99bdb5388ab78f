// The tree that a tarball's names make. The names are sorted, so a directory is a range of them, and one that has no
// entry of its own takes no memory: a small tarball can imply millions.
import type { TarEntry } from "@portafs/tar";

/** No name holds a NUL, and it sorts first, so with it in place of the slash a directory is followed by all it holds. */
const SEPARATOR = "\0";

/** A name in the tree, and the range of sorted names that are it or lie under it. */
export interface NameRange {
  name: string;
  start: number;
  end: number;
  /** The length of its key with a separator, at which the names of its children start. */
  offset: number;
  /** No other name has this number. Those of entries come first, in the tarball's order. */
  id: number;
  /** A directory that only its children imply has none. */
  entry: TarEntry | undefined;
}

/** Finds names and lists directories. Of several entries with one name, the last counts. */
export class NameIndex {
  readonly root: NameRange;
  /** The entries that count, by key. The root's is left out. */
  readonly entries = new Map<string, TarEntry>();
  /** How many directories have no entry. */
  readonly impliedCount: number = 0;
  private keys: string[];
  /** For each key, the id of the first implied directory that it is the first to lie in. */
  private readonly firstImplied: number[] = [];

  /** `onClash` hears of a file or symlink that others lie under, and of the path that it is given instead. */
  constructor(all: readonly TarEntry[], onClash: (entry: TarEntry, path: string) => void) {
    for (const entry of all) this.entries.set(entry.name.replaceAll("/", SEPARATOR), entry);
    const rootEntry = this.entries.get("");
    this.entries.delete("");
    this.keys = [...this.entries.keys()].sort();
    this.renameClashes(onClash);
    for (const at of this.keys.keys()) {
      this.firstImplied.push(all.length + 1 + this.impliedCount);
      this.impliedCount += this.impliedBy(at);
    }
    this.root = { name: "", start: 0, end: this.keys.length, offset: 0, id: 0, entry: rootEntry };
  }

  child(parent: NameRange, name: string): NameRange | undefined {
    const start = this.search(parent, parent.start, name);
    const rest = start < parent.end ? this.keys[start]!.slice(parent.offset) : undefined;
    const isFound = rest === name || rest?.startsWith(name + SEPARATOR);
    return isFound ? this.rangeAt(parent, start, name) : undefined;
  }

  /** In the order of the tarball, as far as each child's first name shows it. */
  children(parent: NameRange): NameRange[] {
    const children: NameRange[] = [];
    for (let at = parent.start; at < parent.end; ) {
      const key = this.keys[at]!;
      const end = key.indexOf(SEPARATOR, parent.offset);
      children.push(this.rangeAt(parent, at, key.slice(parent.offset, end < 0 ? undefined : end)));
      at = children.at(-1)!.end;
    }
    const place = ({ entry, start }: NameRange) => (entry ?? this.entries.get(this.keys[start]!)!).index;
    return children.sort((a, b) => place(a) - place(b));
  }

  private rangeAt(parent: NameRange, at: number, name: string): NameRange {
    const key = this.keys[at]!;
    const length = parent.offset + name.length;
    const entry = key.length === length ? this.entries.get(key) : undefined;
    // An implied directory's first name is its parent's too, unless it is the outermost that this name implies.
    const follows = parent.entry === undefined && parent.offset > 0 && parent.start === at;
    const id = entry ? entry.index + 1 : follows ? parent.id + 1 : this.firstImplied[at]!;
    const end = this.search(parent, at + 1, `${name}\x01`);
    return { name, start: entry ? at + 1 : at, end, offset: length + 1, id, entry };
  }

  /** The first place from `start` on whose name within `parent` is not less than `name`. */
  private search({ end, offset }: NameRange, start: number, name: string): number {
    let [low, high] = [start, end];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.keys[middle]!.slice(offset, offset + name.length) < name) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** How many directories the key at `at` implies that no earlier key is or implies. */
  private impliedBy(at: number): number {
    const [key, previous] = [this.keys[at]!, `${this.keys[at - 1] ?? ""}${SEPARATOR}`];
    let position = 0;
    while (position < key.length && key.charCodeAt(position) === previous.charCodeAt(position)) position++;
    return key.slice(position).split(SEPARATOR).length - 1;
  }

  /** As in a ZIP archive, the directory keeps the name, and the other takes the first free one of `name~1`, `name~2`... */
  private renameClashes(onClash: (entry: TarEntry, path: string) => void): void {
    const { entries, keys } = this;
    const all = { end: keys.length, offset: 0 } as NameRange;
    const isTaken = (key: string) => entries.has(key) || keys[this.search(all, 0, key)]?.startsWith(key + SEPARATOR);
    let hasChanged = false;
    for (const [at, key] of keys.entries()) {
      const entry = entries.get(key)!;
      if (entry.kind === "directory" || !keys[at + 1]?.startsWith(key + SEPARATOR)) continue;
      hasChanged = entries.delete(key);
      // Some writers store a directory as an empty file with no final slash.
      if (entry.kind === "file" && entry.size === 0) continue;
      let number = 1;
      while (isTaken(`${key}~${number}`)) number++;
      entries.set(`${key}~${number}`, entry);
      onClash(entry, `${entry.name}~${number}`);
    }
    if (hasChanged) this.keys = [...entries.keys()].sort();
  }
}
