// What `NameTable` and the index kernel agree on. Both compilers read this file, so it holds only integer constants.

export const ROOT = 0;
export const NONE = -1;
export const SLASH = 0x2f;

/** The columns of a node's row. `entry` is an index into the central directory plus one, so that 0 is none. */
export enum Column {
  parent = 0,
  nameStart = 1,
  nameLength = 2,
  entry = 3,
  isDirectory = 4,
  count = 5,
}

// What the kernel gives in place of a count of nodes.
export const NEEDS_REPAIR = -1;
export const NEEDS_ROOM = -2;
