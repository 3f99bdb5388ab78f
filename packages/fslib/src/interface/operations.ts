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
import type { CHECKS } from "./parameter-checks.ts";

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
  /** What errors call the operands, where that is not `path` or `fd`. */
  readonly operandNames?: readonly string[];
  /** How `node:fs` checks the arguments that follow the operands. It is a name, so that only the facade loads the code. */
  readonly check?: keyof typeof CHECKS;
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
  open: { operands: ["opened"], flags: (args) => flagsOf(args[1]), returns: "descriptor", check: "opening" },
  close: { operands: ["descriptor"] },
  read: { operands: ["descriptor"], check: "reading" },
  write: { operands: ["descriptor"], writes: true, check: "writing" },
  fsync: { operands: ["descriptor"] },
  stat: { operands: ["followed"], check: "stat" },
  lstat: { operands: ["unfollowed"], check: "lstat" },
  fstat: { operands: ["descriptor"], check: "fstat" },
  statfs: { operands: ["followed"], check: "statfs" },
  exists: { operands: ["followed"], syscall: "access" },
  access: { operands: ["followed"], check: "mask" },
  realpath: { operands: ["followed"], returns: "real path", check: "encoding" },
  readlink: { operands: ["unfollowed"], returns: "target", check: "encoding" },
  readdir: { operands: ["followed"], syscall: "scandir", returns: "listing", check: "listing" },
  opendir: { operands: ["followed"], returns: "handle", check: "directory" },
  readFile: { ...wholeFile, flags: optionFlags(1, "flag", O_RDONLY), check: "encoding" },
  writeFile: { ...wholeFile, flags: optionFlags(2, "flag", WRITE_FLAGS), writes: true, check: "contents" },
  appendFile: { ...wholeFile, flags: optionFlags(2, "flag", APPEND_FLAGS), writes: true, check: "contents" },
  copyFile: {
    operands: ["followed", "opened"],
    operandNames: ["src", "dest"],
    syscall: "copyfile",
    flags: copyFlags,
    writes: true,
    check: "mask",
  },
  truncate: { operands: ["followed"], syscall: "open", writes: true, check: "length" },
  ftruncate: { operands: ["descriptor"], writes: true, check: "length" },
  mkdir: { operands: ["entry"], writes: true, returns: "first directory", check: "newDirectory" },
  rmdir: { operands: ["entry"], writes: true, check: "directoryRemoval" },
  rm: { operands: ["entry"], syscall: "lstat", writes: true, check: "removal" },
  unlink: { operands: ["entry"], writes: true },
  rename: { operands: ["entry", "entry"], operandNames: ["oldPath", "newPath"], writes: true },
  link: { operands: ["unfollowed", "entry"], operandNames: ["existingPath", "newPath"], writes: true },
  symlink: { operands: ["target", "entry"], operandNames: ["target", "path"], writes: true, check: "linkType" },
  chmod: { operands: ["followed"], writes: true, check: "permissions" },
  lchmod: { operands: ["unfollowed"], writes: true, check: "permissions" },
  fchmod: { operands: ["descriptor"], writes: true, check: "permissions" },
  chown: { operands: ["followed"], writes: true, check: "owners" },
  lchown: { operands: ["unfollowed"], writes: true, check: "owners" },
  fchown: { operands: ["descriptor"], writes: true, check: "owners" },
  utimes: { operands: ["followed"], syscall: "utime", writes: true, check: "times" },
  lutimes: { operands: ["unfollowed"], syscall: "lutime", writes: true, check: "times" },
  futimes: { operands: ["descriptor"], syscall: "futime", writes: true, check: "times" },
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
    operandNames: row.operandNames,
    check: row.check,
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
