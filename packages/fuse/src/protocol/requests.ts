// Decodes the kernel's requests: a `fuse_in_header`, then the `fuse_*_in` record of its opcode.
import { Opcode, REQUEST_HEADER_SIZE, SetattrFlag } from "./constants.ts";

/** What every request carries. */
export interface Header {
  /** Pairs the request with its reply. */
  unique: bigint;
  nodeId: number;
  uid: number;
  gid: number;
  pid: number;
}

/** What `SETATTR` changes. Times are in seconds. */
export type AttributeChanges = Record<"mode" | "uid" | "gid" | "size" | "atime" | "mtime", number | undefined>;

/** A request's arguments. `invalidName` stands for any request with a name that is not UTF-8. */
export type Body =
  | { type: "init"; major: number; minor: number; maxReadahead: number; flags: number }
  | { type: "interrupt"; target: bigint }
  | { type: "forget"; nodes: { nodeId: number; lookups: number }[] }
  | { type: "lookup"; name: string }
  | { type: "getattr"; handle: number | undefined }
  | { type: "setattr"; handle: number | undefined; changes: AttributeChanges }
  | { type: "readlink" }
  | { type: "symlink"; name: string; target: string }
  | { type: "mknod"; name: string; mode: number }
  | { type: "mkdir"; name: string; mode: number }
  | { type: "unlink"; name: string }
  | { type: "rmdir"; name: string }
  | { type: "rename"; name: string; newParentId: number; newName: string; flags: number }
  | { type: "link"; name: string; existingId: number }
  | { type: "open"; flags: number }
  | { type: "create"; name: string; flags: number; mode: number }
  | { type: "read"; handle: number; offset: number; size: number }
  | { type: "write"; handle: number; offset: number; data: Buffer; flags: number; isWriteback: boolean }
  | { type: "fsync"; handle: number }
  | { type: "release"; handle: number }
  | { type: "statfs" }
  | { type: "opendir" }
  | { type: "readdirplus"; handle: number; offset: number; size: number }
  | { type: "fsyncdir" }
  | { type: "releasedir"; handle: number }
  | { type: "invalidName"; isLookup: boolean }
  | { type: "unsupported" };

/** A request, or the request of one type. */
export type Request<Type extends Body["type"] = Body["type"]> = Header & Extract<Body, { type: Type }>;

/** Reads the fields of a record in order. */
class Fields {
  hasInvalidName = false;
  readonly view: DataView;
  private readonly bytes: Buffer;
  private at = REQUEST_HEADER_SIZE;

  constructor(bytes: Buffer) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  skip(count: number): this {
    this.at += count;
    return this;
  }

  u32(): number {
    this.at += 4;
    return this.view.getUint32(this.at - 4, true);
  }

  /** Exact up to 2 ** 53, which holds for the IDs that we give out and for any size that a `FakeFS` can have. */
  i64(): number {
    return this.u32() + (this.u32() | 0) * 2 ** 32;
  }

  name(): string {
    const { bytes, at } = this;
    const end = bytes.indexOf(0, at);
    const text = bytes.toString(undefined, at, end);
    if (text.includes("\ufffd") && !bytes.subarray(at, end).equals(Buffer.from(text))) this.hasInvalidName = true;
    this.at = end + 1;
    return text;
  }

  copy(count: number): Buffer {
    return Buffer.from(this.bytes.subarray(this.at, this.at + count));
  }
}

/** Decodes one whole message. The result shares no memory with it. */
export function decodeRequest(message: Buffer): Request {
  const fields = new Fields(message);
  const { view } = fields;
  const opcode = view.getUint32(4, true);
  const nodeId = view.getUint32(16, true) + view.getUint32(20, true) * 2 ** 32;
  const body = decodeBody(opcode, nodeId, fields);
  // The body is given the header's fields one by one, which is cheaper than `Object.assign`.
  const request = (
    fields.hasInvalidName ? { type: "invalidName", isLookup: opcode === Opcode.LOOKUP } : body
  ) as Request;
  request.unique = view.getBigUint64(8, true);
  request.nodeId = nodeId;
  request.uid = view.getUint32(24, true);
  request.gid = view.getUint32(28, true);
  request.pid = view.getUint32(32, true);
  return request;
}

// Each object lists its members in the order of the record, because they are read as it is built.
function decodeBody(opcode: number, nodeId: number, fields: Fields): Body {
  switch (opcode) {
    case Opcode.INIT:
      return {
        type: "init",
        major: fields.u32(),
        minor: fields.u32(),
        maxReadahead: fields.u32(),
        flags: fields.u32(),
      };
    case Opcode.INTERRUPT:
      return { type: "interrupt", target: fields.copy(8).readBigUInt64LE() };
    case Opcode.FORGET:
      return { type: "forget", nodes: [{ nodeId, lookups: fields.i64() }] };
    case Opcode.BATCH_FORGET: {
      const length = fields.u32();
      fields.skip(4);
      return { type: "forget", nodes: Array.from({ length }, () => ({ nodeId: fields.i64(), lookups: fields.i64() })) };
    }
    case Opcode.LOOKUP:
      return { type: "lookup", name: fields.name() };
    case Opcode.GETATTR:
      return { type: "getattr", handle: fields.u32() & 1 ? fields.skip(4).i64() : undefined };
    case Opcode.SETATTR:
      return decodeSetattr(fields);
    case Opcode.READLINK:
      return { type: "readlink" };
    case Opcode.SYMLINK:
      return { type: "symlink", name: fields.name(), target: fields.name() };
    case Opcode.MKNOD:
      return { type: "mknod", mode: fields.u32(), name: fields.skip(12).name() };
    case Opcode.MKDIR:
      return { type: "mkdir", mode: fields.u32(), name: fields.skip(4).name() };
    case Opcode.UNLINK:
      return { type: "unlink", name: fields.name() };
    case Opcode.RMDIR:
      return { type: "rmdir", name: fields.name() };
    case Opcode.RENAME:
      return { type: "rename", newParentId: fields.i64(), flags: 0, name: fields.name(), newName: fields.name() };
    case Opcode.RENAME2: {
      const [newParentId, flags] = [fields.i64(), fields.u32()];
      return { type: "rename", newParentId, flags, name: fields.skip(4).name(), newName: fields.name() };
    }
    case Opcode.LINK:
      return { type: "link", existingId: fields.i64(), name: fields.name() };
    case Opcode.OPEN:
      return { type: "open", flags: fields.u32() };
    case Opcode.CREATE:
      return { type: "create", flags: fields.u32(), mode: fields.u32(), name: fields.skip(8).name() };
    case Opcode.READ:
      return { type: "read", handle: fields.i64(), offset: fields.i64(), size: fields.u32() };
    case Opcode.WRITE: {
      const [handle, offset, size] = [fields.i64(), fields.i64(), fields.u32()];
      const [isWriteback, flags] = [(fields.u32() & 1) !== 0, fields.skip(8).u32()];
      return { type: "write", handle, offset, isWriteback, flags, data: fields.skip(4).copy(size) };
    }
    case Opcode.FSYNC:
      return { type: "fsync", handle: fields.i64() };
    case Opcode.RELEASE:
      return { type: "release", handle: fields.i64() };
    case Opcode.STATFS:
      return { type: "statfs" };
    case Opcode.OPENDIR:
      return { type: "opendir" };
    case Opcode.READDIRPLUS:
      return { type: "readdirplus", handle: fields.i64(), offset: fields.i64(), size: fields.u32() };
    case Opcode.FSYNCDIR:
      return { type: "fsyncdir" };
    case Opcode.RELEASEDIR:
      return { type: "releasedir", handle: fields.i64() };
    default:
      return { type: "unsupported" };
  }
}

function decodeSetattr(fields: Fields): Body {
  const valid = fields.u32();
  const given = (flag: number, value: number) => (valid & flag ? value : undefined);
  const handle = given(SetattrFlag.FH, fields.skip(4).i64());
  const size = given(SetattrFlag.SIZE, fields.i64());
  const [atimeSeconds, mtimeSeconds] = [fields.skip(8).i64(), fields.i64()];
  const changes = {
    size,
    atime: given(SetattrFlag.ATIME, atimeSeconds + fields.skip(8).u32() / 1e9),
    mtime: given(SetattrFlag.MTIME, mtimeSeconds + fields.u32() / 1e9),
    mode: given(SetattrFlag.MODE, fields.skip(4).u32() & 0o7777),
    uid: given(SetattrFlag.UID, fields.skip(4).u32()),
    gid: given(SetattrFlag.GID, fields.u32()),
  };
  return { type: "setattr", handle, changes };
}
