// Gives results the shape that options ask for.
import type { Path } from "@portafs/ppath";
import type { Dirent, ReaddirOptions } from "./types.ts";

/** File content as text, if an encoding asks for that. */
export function decode(data: Buffer, encoding: string | null | undefined): Buffer | string {
  return encoding && encoding !== "buffer" ? data.toString(encoding as BufferEncoding) : data;
}

/** A file name in the encoding that `readdir`, `readlink` or `watch` was asked for. */
export function encodeName(name: string, encoding: string | null | undefined): string | Buffer {
  if (!encoding || encoding === "utf8" || encoding === "utf-8") return name;
  return encoding === "buffer" ? Buffer.from(name) : Buffer.from(name).toString(encoding as BufferEncoding);
}

/** Gives entries the shape that `readdir` options ask for. */
export function presentListing<P extends Path>(
  entries: Dirent<P>[],
  { encoding, withFileTypes }: ReaddirOptions,
): unknown[] {
  if (!withFileTypes) return entries.map(({ name }) => encodeName(name, encoding));
  if (encoding) for (const entry of entries) Object.assign(entry, { name: encodeName(entry.name, encoding) });
  return entries;
}

const SURROGATE = /[\ud800-\udfff]/;

/** Sorts in place into the order of UTF-8 bytes, as Node lists a directory. UTF-16 order differs only at surrogates. */
export function sortNames<Name extends string>(names: Name[]): Name[] {
  if (!names.some((name) => SURROGATE.test(name))) return names.sort();
  return names.sort((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
}
