// The flags of `open`, `access` and `copyFile`.
import { checkInteger } from "./arguments.ts";
import { invalidValue } from "./errors/arguments.ts";

const { constants } = process.getBuiltinModule("node:fs");

export const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC, O_APPEND } = constants;
export const { R_OK, W_OK, X_OK, COPYFILE_EXCL, COPYFILE_FICLONE_FORCE } = constants;

// Windows has none of these.
export const O_NOFOLLOW = constants.O_NOFOLLOW ?? 0;
export const O_DIRECTORY = constants.O_DIRECTORY ?? 0;
const O_SYNC = constants.O_SYNC ?? 0;

/** The bits of `"w"`. */
export const WRITE_FLAGS = O_WRONLY | O_CREAT | O_TRUNC;
/** The bits of `"a"`. */
export const APPEND_FLAGS = O_WRONLY | O_CREAT | O_APPEND;

const ACCESS_BITS = O_WRONLY | O_RDWR;

const FLAGS_BY_NAME = new Map<unknown, number>();
for (const [spellings, flags] of [
  [["r"], O_RDONLY],
  [["rs", "sr"], O_RDONLY | O_SYNC],
  [["w"], WRITE_FLAGS],
  [["wx", "xw"], WRITE_FLAGS | O_EXCL],
  [["a"], APPEND_FLAGS],
  [["ax", "xa"], APPEND_FLAGS | O_EXCL],
  [["as", "sa"], APPEND_FLAGS | O_SYNC],
] as const) {
  for (const spelling of spellings) {
    FLAGS_BY_NAME.set(spelling, flags).set(`${spelling}+`, (flags & ~ACCESS_BITS) | O_RDWR);
  }
}

/** The `O_*` bits for any spelling of open flags that Node takes. */
export function flagsOf(flags: unknown): number {
  if (typeof flags === "number") return checkInteger(flags, "flags", -(2 ** 31), 2 ** 31 - 1);
  const bits = FLAGS_BY_NAME.get(flags ?? "r");
  if (bits === undefined) throw invalidValue("flags", flags);
  return bits;
}

export const isReadable = (flags: number): boolean => (flags & O_WRONLY) === 0;
export const isWritable = (flags: number): boolean => (flags & ACCESS_BITS) !== 0;
/** Whether opening with these flags can change the file system. */
export const writesWith = (flags: number): boolean => (flags & (ACCESS_BITS | O_CREAT | O_TRUNC)) !== 0;
export const createsExclusively = (flags: number): boolean => (flags & O_CREAT) !== 0 && (flags & O_EXCL) !== 0;

/** How `copyFile` opens its destination. It truncates only once it knows that this is not the source. */
export const destinationFlags = (copyFlags: number): number =>
  O_WRONLY | O_CREAT | (copyFlags & COPYFILE_EXCL ? O_EXCL : 0);
