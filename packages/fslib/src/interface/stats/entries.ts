import type { Filename } from "@portafs/ppath";
import { S_IFDIR, S_IFLNK, S_IFMT, S_IFREG } from "../constants.ts";

const S_IFIFO = 0o010000;
const S_IFCHR = 0o020000;
const S_IFBLK = 0o060000;
const S_IFSOCK = 0o140000;

/** The mode of a regular file that all may read and its owner may write. */
export const DEFAULT_MODE: number = S_IFREG | 0o644;

/** The tests that stats and directory entries share. */
export interface TypeTests {
  isFile(): boolean;
  isDirectory(): boolean;
  isSymbolicLink(): boolean;
  isFIFO(): boolean;
  isCharacterDevice(): boolean;
  isBlockDevice(): boolean;
  isSocket(): boolean;
}

const TYPES: Record<keyof TypeTests, number> = {
  isFile: S_IFREG,
  isDirectory: S_IFDIR,
  isSymbolicLink: S_IFLNK,
  isFIFO: S_IFIFO,
  isCharacterDevice: S_IFCHR,
  isBlockDevice: S_IFBLK,
  isSocket: S_IFSOCK,
};

function defineTypeTests(prototype: object): void {
  for (const [name, type] of Object.entries(TYPES)) {
    function value(this: { mode: number | bigint }): boolean {
      return (Number(this.mode) & S_IFMT) === type;
    }
    Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
  }
}

/** The `S_IF*` bits of anything that has the tests. */
export function typeBitsOf(entry: TypeTests): number {
  return Object.entries(TYPES).find(([name]) => entry[name as keyof TypeTests]())?.[1] ?? 0;
}

export const TIME_NAMES = ["atime", "mtime", "ctime", "birthtime"] as const;

type Dates = Record<(typeof TIME_NAMES)[number], Date>;

/** Few callers look at the dates, and making four costs more than the rest of a `stat`. */
function defineLazyDates(prototype: object): void {
  for (const name of TIME_NAMES) {
    function set(this: object, value: Date): void {
      Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
    }
    function get(this: Record<string, number | bigint>): Date {
      const date = new Date(Math.round(Number(this[`${name}Ms`])));
      if (Object.isExtensible(this)) set.call(this, date);
      return date;
    }
    Object.defineProperty(prototype, name, { get, set, enumerable: true, configurable: true });
  }
}

export interface DirEntry<T = undefined> extends TypeTests {
  /** @deprecated Use `parentPath`. */
  path: T;
}

/** A directory entry that is an instance of Node's `Dirent`. Its type is in `mode`. */
export class DirEntry<T = undefined> {
  declare name: Filename;
  declare parentPath: T;
  declare mode: number;

  constructor(name = "", mode = 0, parentPath?: T) {
    this.name = name as Filename;
    this.parentPath = parentPath as T;
    this.mode = mode;
  }
}

export interface StatEntry extends TypeTests, Dates {}

/** Stats that are an instance of Node's `Stats`. Each date is made from its `...Ms` field when first read. */
export class StatEntry {
  dev = 0;
  mode = DEFAULT_MODE;
  nlink = 1;
  uid = 0;
  gid = 0;
  rdev = 0;
  blksize = 0;
  ino = 0;
  size = 0;
  blocks = 1;
  atimeMs = 0;
  mtimeMs = 0;
  ctimeMs = 0;
  birthtimeMs = 0;
}

export interface BigIntStatsEntry extends TypeTests, Dates {}

/** Stats with the shape of Node's `BigIntStats`. */
export class BigIntStatsEntry {
  dev = 0n;
  mode = BigInt(DEFAULT_MODE);
  nlink = 1n;
  uid = 0n;
  gid = 0n;
  rdev = 0n;
  blksize = 0n;
  ino = 0n;
  size = 0n;
  blocks = 1n;
  atimeMs = 0n;
  mtimeMs = 0n;
  ctimeMs = 0n;
  birthtimeMs = 0n;
  atimeNs = 0n;
  mtimeNs = 0n;
  ctimeNs = 0n;
  birthtimeNs = 0n;
}

const { Dirent, Stats } = process.getBuiltinModule("node:fs");
Object.setPrototypeOf(DirEntry.prototype, Dirent.prototype);
Object.setPrototypeOf(StatEntry.prototype, Stats.prototype);
for (const { prototype } of [DirEntry, StatEntry, BigIntStatsEntry]) defineTypeTests(prototype);
for (const { prototype } of [StatEntry, BigIntStatsEntry]) defineLazyDates(prototype);
Object.defineProperty(DirEntry.prototype, "path", {
  get(this: DirEntry<unknown>) {
    return this.parentPath;
  },
  set(this: DirEntry<unknown>, path: unknown) {
    this.parentPath = path;
  },
  configurable: true,
});
