import {
  APPEND_FLAGS,
  createsExclusively,
  destinationFlags,
  flagsOf,
  O_NOFOLLOW,
  O_RDONLY,
  WRITE_FLAGS,
  writesWith,
} from "./flags.ts";
import type { Operations } from "./methods.ts";

/**
 * What an argument names. For a path, this says how its last segment is resolved:
 *
 * - `followed`: a symlink there is followed;
 * - `unfollowed`: it is not, unless a slash comes after it;
 * - `entry`: it never is, since the operation adds or removes that very name;
 * - `opened`: the open flags decide between the first two.
 *
 * A `target` is the text of a new symlink.
 */
export type Operand = "followed" | "unfollowed" | "entry" | "opened" | "descriptor" | "target";

type MethodName = keyof Operations<string>;
type WithoutSync<Name> = Name extends `${infer Base}Sync` ? Base : never;

/** The operations that have a `Sync` and a `Promise` form. */
export type PairedName = WithoutSync<MethodName>;

/** The name of an operation, such as `open`, `readFile` or `watch`. */
export type OperationName = PairedName | Exclude<MethodName, `${PairedName}${"Sync" | "Promise"}`>;

/** What generic code needs to know about an operation to route, map or refuse a call of it. */
export interface Operation {
  readonly name: OperationName;
  /** The names of its two methods, unless it is `single`. */
  readonly syncName: string;
  readonly promiseName: string;
  /** What Node puts in an error's `syscall`. */
  readonly syscall: string;
  /** The leading arguments that name a file. */
  readonly operands: readonly Operand[];
  /** Whether a descriptor may stand in for the path. */
  readonly takesDescriptor?: boolean;
  /** Whether it changes the file system. Where there are `flags`, they decide. */
  readonly writes?: boolean;
  /** The open flags that a call asks for. */
  readonly flags?: (args: readonly unknown[]) => number;
  /** The kind of result, if it holds paths or descriptors that a layer must translate. */
  readonly returns?: "descriptor" | "real path" | "target" | "first directory" | "listing" | "handle";
  /** One method under the bare name, in place of a `Sync` and a `Promise` form. */
  readonly single?: boolean;
}

type Row = Omit<Operation, "name" | "syncName" | "promiseName" | "syscall"> & { syscall?: string };

/** The flags in an options argument, which may also be absent or an encoding. */
const optionFlags = (index: number, key: "flag" | "flags", fallback: number) => (args: readonly unknown[]) =>
  flagsOf((args[index] as Record<string, unknown> | null | undefined)?.[key] || fallback);

const copyFlags = (args: readonly unknown[]) => destinationFlags(Number(args[2] ?? 0));

const wholeFile = { operands: ["opened"], syscall: "open", takesDescriptor: true } as const;
const stream = { operands: ["opened"], syscall: "open", returns: "handle", single: true } as const;

const rows: Record<OperationName, Row> = {
  open: { operands: ["opened"], flags: (args) => flagsOf(args[1]), returns: "descriptor" },
  close: { operands: ["descriptor"] },
  read: { operands: ["descriptor"] },
  write: { operands: ["descriptor"], writes: true },
  fsync: { operands: ["descriptor"] },
  stat: { operands: ["followed"] },
  lstat: { operands: ["unfollowed"] },
  fstat: { operands: ["descriptor"] },
  statfs: { operands: ["followed"] },
  exists: { operands: ["followed"], syscall: "access" },
  access: { operands: ["followed"] },
  realpath: { operands: ["followed"], returns: "real path" },
  readlink: { operands: ["unfollowed"], returns: "target" },
  readdir: { operands: ["followed"], syscall: "scandir", returns: "listing" },
  opendir: { operands: ["followed"], returns: "handle" },
  readFile: { ...wholeFile, flags: optionFlags(1, "flag", O_RDONLY) },
  writeFile: { ...wholeFile, flags: optionFlags(2, "flag", WRITE_FLAGS), writes: true },
  appendFile: { ...wholeFile, flags: optionFlags(2, "flag", APPEND_FLAGS), writes: true },
  copyFile: { operands: ["followed", "opened"], syscall: "copyfile", flags: copyFlags, writes: true },
  truncate: { operands: ["followed"], syscall: "open", writes: true },
  ftruncate: { operands: ["descriptor"], writes: true },
  mkdir: { operands: ["entry"], writes: true, returns: "first directory" },
  rmdir: { operands: ["entry"], writes: true },
  rm: { operands: ["entry"], syscall: "lstat", writes: true },
  unlink: { operands: ["entry"], writes: true },
  rename: { operands: ["entry", "entry"], writes: true },
  link: { operands: ["unfollowed", "entry"], writes: true },
  symlink: { operands: ["target", "entry"], writes: true },
  chmod: { operands: ["followed"], writes: true },
  lchmod: { operands: ["unfollowed"], writes: true },
  fchmod: { operands: ["descriptor"], writes: true },
  chown: { operands: ["followed"], writes: true },
  lchown: { operands: ["unfollowed"], writes: true },
  fchown: { operands: ["descriptor"], writes: true },
  utimes: { operands: ["followed"], syscall: "utime", writes: true },
  lutimes: { operands: ["unfollowed"], syscall: "lutime", writes: true },
  futimes: { operands: ["descriptor"], syscall: "futime", writes: true },
  createReadStream: { ...stream, flags: optionFlags(1, "flags", O_RDONLY) },
  createWriteStream: { ...stream, flags: optionFlags(1, "flags", WRITE_FLAGS), writes: true },
  watch: { operands: ["followed"], single: true },
  watchFile: { operands: ["followed"], single: true },
  unwatchFile: { operands: ["followed"], single: true },
};

/** Every operation, described once. Layers, the disk binding and the `node:fs` facade are generated from this. */
export const operations: Record<OperationName, Operation> = Object.create(null);

for (const name of Object.keys(rows) as OperationName[]) {
  const row = rows[name];
  // Every field is present, in one order, so that all rows share one object shape.
  operations[name] = {
    name,
    syncName: `${name}Sync`,
    promiseName: `${name}Promise`,
    syscall: row.syscall ?? name,
    operands: row.operands,
    takesDescriptor: row.takesDescriptor,
    writes: row.writes,
    flags: row.flags,
    returns: row.returns,
    single: row.single,
  };
}

/** Whether this call can change the file system. */
export function isWrite(operation: Operation, args: readonly unknown[]): boolean {
  return operation.writes === true || (operation.flags !== undefined && writesWith(operation.flags(args)));
}

/** Whether the operand at `index` is a descriptor in this call. */
export function isDescriptor(operation: Operation, args: readonly unknown[], index: number): boolean {
  return (
    operation.operands[index] === "descriptor" ||
    (operation.takesDescriptor === true && typeof args[index] === "number")
  );
}

/** How the last segment of a path is resolved. See `Operand`. */
export type LastSegment = "followed" | "unfollowed" | "entry";

/** How this call resolves the last segment of the path at `index`. */
export function lastSegmentOf(operation: Operation, args: readonly unknown[], index: number): LastSegment {
  const operand = operation.operands[index];
  return operand === "opened" ? lastSegmentWhenOpening(operation.flags!(args)) : (operand as LastSegment);
}

/** How `open` resolves the last segment under these flags. */
export function lastSegmentWhenOpening(flags: number): LastSegment {
  if (createsExclusively(flags)) return "entry";
  return flags & O_NOFOLLOW ? "unfollowed" : "followed";
}

/** Whether a call of `mkdir`, `readdir`, `rm` or the like asks for a whole tree. */
export function isRecursive(args: readonly unknown[]): boolean {
  return Boolean((args[1] as { recursive?: boolean } | null | undefined)?.recursive);
}

/** Whether this call answers `undefined` for a missing file, in place of `ENOENT`. */
export function allowsAbsence({ name }: Operation, args: readonly unknown[]): boolean {
  return (
    (name === "stat" || name === "lstat") &&
    (args[1] as { throwIfNoEntry?: boolean } | undefined)?.throwIfNoEntry === false
  );
}
