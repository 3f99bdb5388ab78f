// What Linux and Node allow.

/** The major version of the running Node. `node:fs` checks some arguments differently in each. */
export const NODE_MAJOR = Number.parseInt(process.versions.node, 10);

/** The longest delay of a timer, in milliseconds. Node fires a longer one at once. */
export const LONGEST_TIMER = 2 ** 31 - 1;

/** Linux gives up after this many symlinks in one path. */
export const MAX_SYMLINKS = 40;

const NAME_MAX = 255;
const PATH_MAX = 4095;

// A UTF-16 unit takes at most three bytes, so most names need no counting.
const exceeds = (text: string, bytes: number) => text.length * 3 > bytes && Buffer.byteLength(text) > bytes;
export const isNameTooLong = (name: string): boolean => exceeds(name, NAME_MAX);
export const isPathTooLong = (path: string): boolean => exceeds(path, PATH_MAX);
