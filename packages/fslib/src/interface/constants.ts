// The public `constants` namespace.

/** The bits of a mode that give the file's type. */
export const S_IFMT = 0o170000;
/** The type of a directory. */
export const S_IFDIR = 0o040000;
/** The type of a regular file. */
export const S_IFREG = 0o100000;
/** The type of a symlink. */
export const S_IFLNK = 0o120000;

/** A fixed time for reproducible output, in seconds: 1984-06-22 21:50 UTC, which a ZIP archive can hold in any zone. */
export const SAFE_TIME = 456789000;
