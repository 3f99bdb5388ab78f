// Encodes what is sent to the kernel: a `fuse_out_header`, then `fuse_*_out` records.
import { MAX_TRANSFER, NoticeCode, REPLY_HEADER_SIZE, VERSION } from "./constants.ts";

/** What `fuse_attr` is made from. */
export type Attributes = Record<
  "ino" | "size" | "blocks" | "atimeMs" | "mtimeMs" | "ctimeMs" | "mode" | "nlink" | "uid" | "gid" | "rdev",
  number
>;

/** A name's node and attributes, with the seconds for which the kernel may keep each. */
export interface Entry {
  nodeId: number;
  attributes: Attributes;
  nameSeconds: number;
  attributeSeconds: number;
}

/** What `fuse_kstatfs` is made from. */
export type Capacity = Record<"blocks" | "bfree" | "bavail" | "files" | "ffree" | "bsize", number>;

/** The size of `fuse_entry_out`. */
export const ENTRY_SIZE = 128;
const OPEN_SIZE = 16;
const DIRENT_SIZE = 24;
/** The size of read and write that programs are told to prefer. */
const PREFERRED_TRANSFER = 64 * 1024;

/** `setUint32` keeps the low 32 bits, which also gives a negative number its two's complement. */
function setInt64(view: DataView, at: number, value: number): void {
  view.setUint32(at, value, true);
  view.setUint32(at + 4, Math.floor(value / 2 ** 32), true);
}

/** The records keep a time's seconds apart from its nanoseconds. */
function setTime(view: DataView, secondsAt: number, nanosecondsAt: number, microseconds: number): void {
  const seconds = Math.floor(microseconds / 1e6);
  setInt64(view, secondsAt, seconds);
  view.setUint32(nanosecondsAt, (microseconds - seconds * 1e6) * 1000, true);
}

/** A message to the kernel, written one record after another. */
export class Reply {
  /** The handle that this reply gives out, if any. */
  handle: number | undefined = undefined;
  private readonly bytes: Buffer;
  private readonly view: DataView;
  private at = REPLY_HEADER_SIZE;

  /** @param capacity The most bytes that follow the header. The default holds any reply of a fixed size. */
  constructor(capacity = ENTRY_SIZE + OPEN_SIZE) {
    this.bytes = Buffer.allocUnsafe(REPLY_HEADER_SIZE + capacity);
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
  }

  /** A reply that holds these bytes. */
  static of(data: Uint8Array): Reply {
    return new Reply(data.length).append(data);
  }

  /** The part that is not written yet. After filling the start of it, call `advance`. */
  get room(): Buffer {
    return this.bytes.subarray(this.at);
  }

  advance(count: number): this {
    this.at += count;
    return this;
  }

  /** Fills in the header and gives the message. `status` is 0, a negated `errno`, or a notice's code. */
  finish(unique: bigint, status = 0): Buffer {
    this.view.setUint32(0, this.at, true);
    this.view.setInt32(4, status, true);
    this.view.setBigUint64(8, unique, true);
    return this.at === this.bytes.length ? this.bytes : this.bytes.subarray(0, this.at);
  }

  /** `fuse_init_out`. */
  init(maxReadahead: number, flags: number): this {
    const [maxBackground, congestionThreshold, timeGranularity] = [64, 48, 1000];
    this.u32(VERSION.major).u32(VERSION.minor).u32(maxReadahead).u32(flags);
    this.u32(maxBackground | (congestionThreshold << 16)).u32(MAX_TRANSFER);
    this.u32(timeGranularity).u32(MAX_TRANSFER / 4096);
    return this.zeros(32);
  }

  /** `fuse_entry_out`. Node IDs are never used twice, so the generation is always 0. */
  entry({ nodeId, attributes, nameSeconds, attributeSeconds }: Entry): this {
    const { view, at } = this;
    setInt64(view, at, nodeId);
    setInt64(view, at + 8, 0);
    setTime(view, at + 16, at + 32, nameSeconds * 1e6);
    setTime(view, at + 24, at + 36, attributeSeconds * 1e6);
    return this.advance(40).attr(attributes);
  }

  /** The `fuse_entry_out` with no node. As a reply to `LOOKUP`, it says that the name is absent for `seconds`. */
  noEntry(seconds: number): this {
    this.zeros(16).i64(Math.floor(seconds));
    return this.zeros(ENTRY_SIZE - 24);
  }

  /** `fuse_attr_out`. */
  attributes(attributes: Attributes, seconds: number): this {
    setTime(this.view, this.at, this.at + 8, seconds * 1e6);
    return this.advance(12).u32(0).attr(attributes);
  }

  /** `fuse_open_out`. */
  opened(handle: number, flags: number): this {
    this.handle = handle;
    return this.i64(handle).u32(flags).u32(0);
  }

  /** `fuse_write_out`. */
  written(count: number): this {
    return this.u32(count).u32(0);
  }

  /** `fuse_statfs_out`. */
  capacity({ blocks, bfree, bavail, files, ffree, bsize }: Capacity): this {
    const longestName = 255;
    this.i64(blocks).i64(bfree).i64(bavail).i64(files).i64(ffree);
    return this.u32(bsize).u32(longestName).u32(bsize).zeros(28);
  }

  /** Whether a `fuse_direntplus` with a name of this many bytes fits. */
  fitsDirent(nameLength: number): boolean {
    return this.at + ENTRY_SIZE + DIRENT_SIZE + nameLength + (-nameLength & 7) <= this.bytes.length;
  }

  /** `fuse_dirent`, which follows an entry in a reply to `READDIRPLUS`. `next` is the offset at which to go on. */
  dirent(name: string, ino: number, mode: number, next: number): this {
    const length = this.bytes.write(name, this.at + DIRENT_SIZE);
    const type = (mode >> 12) & 0xf;
    this.i64(ino).i64(next).u32(length).u32(type).advance(length);
    return this.zeros(-length & 7);
  }

  /** The notice that a node's attributes are out of date. With `withPages` its content is too. */
  static invalidateNode(nodeId: number, withPages: boolean): Buffer {
    const offset = withPages ? 0 : -1;
    return new Reply(24).i64(nodeId).i64(offset).i64(0).finish(0n, NoticeCode.INVAL_INODE);
  }

  /** The notice that a name in a directory must be looked up again. */
  static invalidateName(parentId: number, name: string): Buffer {
    const bytes = Buffer.from(name);
    const notice = new Reply(17 + bytes.length).i64(parentId).u32(bytes.length).u32(0);
    return notice.append(bytes).zeros(1).finish(0n, NoticeCode.INVAL_ENTRY);
  }

  /** A `Stats` holds times to about a quarter of a microsecond, so finer digits would be noise. */
  private attr({ ino, size, blocks, atimeMs, mtimeMs, ctimeMs, mode, nlink, uid, gid, rdev }: Attributes): this {
    const { view, at } = this;
    setInt64(view, at, ino);
    setInt64(view, at + 8, size);
    setInt64(view, at + 16, blocks);
    setTime(view, at + 24, at + 48, Math.round(atimeMs * 1000));
    setTime(view, at + 32, at + 52, Math.round(mtimeMs * 1000));
    setTime(view, at + 40, at + 56, Math.round(ctimeMs * 1000));
    view.setUint32(at + 60, mode, true);
    view.setUint32(at + 64, nlink, true);
    view.setUint32(at + 68, uid, true);
    view.setUint32(at + 72, gid, true);
    view.setUint32(at + 76, rdev, true);
    setInt64(view, at + 80, PREFERRED_TRANSFER);
    return this.advance(88);
  }

  private u32(value: number): this {
    this.view.setUint32(this.at, value, true);
    return this.advance(4);
  }

  private i64(value: number): this {
    setInt64(this.view, this.at, value);
    return this.advance(8);
  }

  private zeros(count: number): this {
    for (let left = count; left > 0; left--) this.bytes[this.at++] = 0;
    return this;
  }

  private append(data: Uint8Array): this {
    this.bytes.set(data, this.at);
    return this.advance(data.length);
  }
}
