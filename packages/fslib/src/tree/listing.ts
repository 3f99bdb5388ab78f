import { encodeName } from "../derived/directories.ts";
import { S_IFMT } from "../interface/constants.ts";
import type { ReaddirOptions } from "../interface/types.ts";
import { DirEntry } from "../stats/entries.ts";
import type { Directory } from "./inodes.ts";

const SURROGATE = /[\ud800-\udfff]/;

/** Sorts in place into the order of UTF-8 bytes, as Node lists a directory. UTF-16 order differs only at surrogates. */
export function sortNames<Name extends string>(names: Name[]): Name[] {
  if (!names.some((name) => SURROGATE.test(name))) return names.sort();
  return names.sort((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
}

export function list(directory: Directory, path: string, { encoding, withFileTypes }: ReaddirOptions): unknown[] {
  const entries = directory.entries();
  const names = sortNames([...entries.keys()]);
  if (!withFileTypes) return encoding ? names.map((name) => encodeName(name, encoding)) : names;
  return names.map(
    (name) => new DirEntry(encodeName(name, encoding) as string, entries.get(name)!.mode & S_IFMT, path),
  );
}
