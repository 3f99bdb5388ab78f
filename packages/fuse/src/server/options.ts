import type { Path } from "@portafs/fslib";

/** How a file system is served. */
export interface ServeOptions {
  /** The directory of the file system that the mount shows. By default its root, or the directory of a `CwdFS`. */
  root?: Path | undefined;
  /** Refuses every change with `EROFS`. */
  readOnly?: boolean | undefined;
  /** Promises that nothing will change, so that the kernel keeps all it reads. A read-only archive needs no promise. */
  immutable?: boolean | undefined;
  /** For how long the kernel may keep names and attributes. Changes from outside the mount may take that long to show. */
  cacheSeconds?: number | undefined;
  /** Shows every file as belonging to this user and group. Giving a file to them then changes nothing. */
  owner?: { uid: number; gid: number } | undefined;
  /** Lets other users in. A user other than root needs `user_allow_other` in `/etc/fuse.conf` for this. */
  allowOther?: boolean | undefined;
  /** Never calls a `Sync` form. This is for a file system whose `Sync` forms work, but would block for long. */
  promisesOnly?: boolean | undefined;
  /** Gets the errors that programs see only as `EIO`, or not at all. By default they are process warnings. */
  onError?: ((error: unknown) => void) | undefined;
}

const isBoolean = (value: unknown) => typeof value === "boolean";
const isId = (value: unknown) => typeof value === "number" && value >>> 0 === value;

const RULES: Record<keyof ServeOptions, [expected: string, accepts: (value: unknown) => boolean]> = {
  root: ["a path", (value) => typeof value === "string" && value !== ""],
  readOnly: ["a boolean", isBoolean],
  immutable: ["a boolean", isBoolean],
  cacheSeconds: ["a number that is not negative", (value) => typeof value === "number" && value >= 0],
  owner: ["a uid and a gid", (value) => isId(Object(value).uid) && isId(Object(value).gid)],
  allowOther: ["a boolean", isBoolean],
  promisesOnly: ["a boolean", isBoolean],
  onError: ["a function", (value) => typeof value === "function"],
};

/** The error for a bad argument, with Node's code. */
export const invalidArgument = (message: string): TypeError =>
  Object.assign(new TypeError(message), { code: "ERR_INVALID_ARG_VALUE" });

/** Throws for an option that is unknown, has a wrong value, or contradicts another. */
export function checkOptions(options: ServeOptions): void {
  if (typeof options !== "object" || options === null) throw invalidArgument("The options must be an object");
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(RULES, name)) throw invalidArgument(`There is no option '${name}'`);
    const [expected, accepts] = RULES[name as keyof ServeOptions];
    if (!accepts(value)) throw invalidArgument(`The option '${name}' must be ${expected}`);
  }
  if (options.immutable && (options.readOnly === false || options.cacheSeconds !== undefined)) {
    throw invalidArgument("An immutable mount is read-only and cached for good: leave out readOnly and cacheSeconds");
  }
}
