import type { Stats } from "@portafs/fslib";
import { ROOT_ID } from "../protocol/constants.ts";
import { stale } from "./errors.ts";

const TYPE_BITS = 0o170000;
/** Each device's inode numbers get a range of this size, so that those of two devices never meet. */
const DEVICE_RANGE = 2 ** 40;
/** The first range is the root's device's. The last that a number can hold exactly is for what fits in no other. */
const SPARE_RANGE = 2 ** 13 - 1;

/** One name of a node. */
export interface Dentry {
  readonly parent: Node;
  readonly name: string;
}

/** A descriptor of the served file system, shared by the handles that count as its users. */
export interface Descriptor {
  readonly fd: number;
  readonly node: Node;
  /** `O_RDONLY`, `O_WRONLY` or `O_RDWR`. */
  readonly access: number;
  users: number;
}

/** A file that the kernel knows. The kernel names files by node, and a `FakeFS` by path. */
export class Node {
  readonly id: number;
  /** The inode number that programs see. */
  readonly ino: number;
  /** What the file was like when last seen. */
  stats: Stats;
  /** The names by which it has been reached. A directory has at most one. */
  dentries: Dentry[] = [];
  children: Map<string, Node> | undefined = undefined;
  descriptors: Descriptor[] = [];
  /** How many replies have named it, less those that the kernel has forgotten. */
  lookups = 0;
  /** What the file was like when the kernel began to cache its pages, unless those may be out of date. */
  cached: Stats | undefined = undefined;
  /** Whether it lost its last name by a request. The kernel knows that, and asks only for whoever still uses it. */
  isRemoved = false;

  constructor(id: number, ino: number, stats: Stats) {
    this.id = id;
    this.ino = ino;
    this.stats = stats;
  }
}

/** Maps the kernel's node IDs to paths, and follows renames and hard links. */
export class NodeTable {
  readonly root: Node;
  private readonly rootPath: string;
  private readonly hasStableNumbers: boolean;
  private readonly byId = new Map<number, Node>();
  /** Files other than directories, by the inode number that programs see. */
  private readonly byIno = new Map<number, Node>();
  private readonly ranges = new Map<number, number>();
  private readonly spareNumbers = new Map<string, number>();
  private lastId = ROOT_ID;

  /** @param hasStableNumbers Whether a directory that shows another inode number must be another directory. */
  constructor(rootPath: string, stats: Stats, hasStableNumbers: boolean) {
    this.rootPath = rootPath;
    this.hasStableNumbers = hasStableNumbers;
    this.root = new Node(ROOT_ID, this.inoOf(stats, rootPath), stats);
    this.byId.set(ROOT_ID, this.root);
  }

  get(id: number): Node {
    const node = this.byId.get(id);
    if (node === undefined) throw stale();
    return node;
  }

  /** A node's path, unless it or a directory above it has lost its name. */
  pathOf(node: Node): string | undefined {
    if (node === this.root) return this.rootPath;
    const dentry = node.dentries.at(-1);
    const directory = dentry && this.pathOf(dentry.parent);
    return directory && join(directory, dentry.name);
  }

  /** The path of a name in a directory. */
  pathIn(parent: Node, name: string): string {
    const directory = this.pathOf(parent);
    if (directory === undefined) throw stale();
    return join(directory, name);
  }

  /** Whether stats from one of a node's paths describe the same file as before. */
  isSameFile(node: Node, stats: Stats): boolean {
    const known = node.stats;
    if ((known.mode & TYPE_BITS) !== (stats.mode & TYPE_BITS)) return false;
    if (known.ino === stats.ino && known.dev === stats.dev) return true;
    if (node === this.root) return true;
    if (this.hasStableNumbers) return false;
    // An archive that `MountFS` has closed and opened again is another device, and a program may be working in it.
    return stats.isDirectory() || (known.ino === stats.ino && node.descriptors.length === 0);
  }

  /** The node of a file other than a directory, if the kernel knows it under any name. */
  withIdentity(stats: Stats): Node | undefined {
    const node = stats.ino === 0 ? undefined : this.byIno.get(this.inoOf(stats, ""));
    // The number of a file that has no name and no descriptor may have gone to a new one.
    const isAlive = node && (node.dentries.length > 0 || node.descriptors.length > 0);
    return isAlive && this.isSameFile(node, stats) ? node : undefined;
  }

  /** Records that a reply is about to tell the kernel of this name, and gives its node. */
  lookUp(parent: Node, name: string, stats: Stats): Node {
    let node = parent.children?.get(name);
    if (node === undefined || !this.isSameFile(node, stats)) {
      node = this.withIdentity(stats);
      if (node === undefined || (stats.nlink <= 1 && node.descriptors.length === 0)) {
        node = new Node(++this.lastId, this.inoOf(stats, this.pathIn(parent, name)), stats);
        this.byId.set(node.id, node);
        if (!stats.isDirectory()) this.byIno.set(node.ino, node);
      }
      this.attach(parent, name, node);
    }
    node.stats = stats;
    node.lookups++;
    return node;
  }

  /** Gives a node a name, which another may have had. */
  attach(parent: Node, name: string, node: Node): void {
    this.detach(parent, name);
    parent.children ??= new Map();
    parent.children.set(name, node);
    node.dentries.push({ parent, name });
    node.isRemoved = false;
  }

  /** Takes a name away, and gives the node that had it. */
  detach(parent: Node, name: string): Node | undefined {
    const node = parent.children?.get(name);
    if (node === undefined) return undefined;
    parent.children!.delete(name);
    node.dentries = node.dentries.filter((dentry) => dentry.parent !== parent || dentry.name !== name);
    return node;
  }

  forget(id: number, lookups: number): void {
    const node = this.byId.get(id);
    if (node === undefined || node === this.root) return;
    node.lookups -= lookups;
    if (node.lookups > 0) return;
    for (const { parent, name } of node.dentries) this.detach(parent, name);
    for (const name of node.children?.keys() ?? []) this.detach(node, name);
    this.byId.delete(id);
    if (this.byIno.get(node.ino) === node) this.byIno.delete(node.ino);
  }

  /** A number that stays the same after the kernel forgets a file. A file system with none is numbered by path. */
  private inoOf({ dev, ino }: Stats, path: string): number {
    const range = numberIn(this.ranges, dev);
    if (ino > 0 && ino < DEVICE_RANGE && range < SPARE_RANGE) return range * DEVICE_RANGE + ino;
    return SPARE_RANGE * DEVICE_RANGE + numberIn(this.spareNumbers, ino === 0 ? path : `${dev} ${ino}`);
  }
}

const join = (directory: string, name: string) => (directory.endsWith("/") ? directory + name : `${directory}/${name}`);

/** Numbers keys in the order in which they are first seen. */
function numberIn<Key>(numbers: Map<Key, number>, key: Key): number {
  if (!numbers.has(key)) numbers.set(key, numbers.size);
  return numbers.get(key)!;
}
