// The numbers of the FUSE protocol, as in `linux/fuse.h`.

/** The protocol version that this module speaks. */
export const VERSION = { major: 7, minor: 31 } as const;
/** The oldest minor version whose records have the sizes used here. Linux 3.15 brought it. */
export const OLDEST_MINOR = 23;

/** The node ID of a mount's root. */
export const ROOT_ID = 1;
/** The size of `fuse_in_header`. */
export const REQUEST_HEADER_SIZE = 40;
/** The size of `fuse_out_header`. */
export const REPLY_HEADER_SIZE = 16;
/** The most bytes in one read or write. */
export const MAX_TRANSFER = 1024 * 1024;
/** The kernel hands out requests only to a buffer that has room for the largest write and its headers. */
export const REQUEST_BUFFER_SIZE = MAX_TRANSFER + 4096;
/** The kernel rejects a whole listing that holds a longer name. */
export const MAX_NAME_BYTES = 1024;

/** `fuse_opcode`, for the requests that are served. */
export const Opcode = {
  LOOKUP: 1,
  FORGET: 2,
  GETATTR: 3,
  SETATTR: 4,
  READLINK: 5,
  SYMLINK: 6,
  MKNOD: 8,
  MKDIR: 9,
  UNLINK: 10,
  RMDIR: 11,
  RENAME: 12,
  LINK: 13,
  OPEN: 14,
  READ: 15,
  WRITE: 16,
  STATFS: 17,
  RELEASE: 18,
  FSYNC: 20,
  INIT: 26,
  OPENDIR: 27,
  RELEASEDIR: 29,
  FSYNCDIR: 30,
  CREATE: 35,
  INTERRUPT: 36,
  BATCH_FORGET: 42,
  READDIRPLUS: 44,
  RENAME2: 45,
} as const;

/** The capabilities that `INIT` negotiates. */
export const InitFlag = {
  ASYNC_READ: 0x1,
  ATOMIC_O_TRUNC: 0x8,
  BIG_WRITES: 0x20,
  AUTO_INVAL_DATA: 0x1000,
  DO_READDIRPLUS: 0x2000,
  NO_OPEN_SUPPORT: 0x2_0000,
  PARALLEL_DIROPS: 0x4_0000,
  MAX_PAGES: 0x40_0000,
  CACHE_SYMLINKS: 0x80_0000,
  NO_OPENDIR_SUPPORT: 0x100_0000,
} as const;

/** The `FOPEN_*` flags of a reply to `OPEN`. */
export const OpenFlag = { KEEP_CACHE: 0x2, NOFLUSH: 0x20 } as const;

/** The `FATTR_*` bits, which say what `SETATTR` changes. */
export const SetattrFlag = { MODE: 0x1, UID: 0x2, GID: 0x4, SIZE: 0x8, ATIME: 0x10, MTIME: 0x20, FH: 0x40 } as const;

/** `fuse_notify_code`. */
export const NoticeCode = { INVAL_INODE: 2, INVAL_ENTRY: 3 } as const;

/** The flag of `RENAME2` that forbids replacing. */
export const RENAME_NOREPLACE = 0x1;
