import type { Stats } from "@portafs/fslib";
import type { Task } from "@portafs/io";
import { MAX_NAME_BYTES, OpenFlag } from "../protocol/constants.ts";
import { Reply } from "../protocol/replies.ts";
import type { Request } from "../protocol/requests.ts";
import { ifSupported } from "./Calls.ts";
import { codeOf } from "./errors.ts";
import type { Node } from "./NodeTable.ts";
import type { ServedFS } from "./ServedFS.ts";

/** The inode number, as glibc knows it, of a name whose file could not be looked at. With 0 it would hide the name. */
const UNKNOWN_INO = 0xffff_ffff;

/** The requests on open directories. */
export class OpenDirectories {
  private readonly served: ServedFS;
  /**
   * The names as they were when a listing began, by handle, or by node where the kernel sends no handles. An offset is
   * an index in these, so no name is lost or repeated when the directory changes halfway.
   */
  private readonly listings = new Map<number | Node, string[]>();
  private lastHandle = 0;

  constructor(served: ServedFS) {
    this.served = served;
  }

  /** Directories' handles are negative, so that none is taken for a file's. */
  open(): Reply {
    return new Reply().opened(--this.lastHandle, OpenFlag.NOFLUSH);
  }

  *list({ nodeId, handle, offset, size }: Request<"readdirplus">): Task<Reply> {
    const { served } = this;
    const directory = served.nodes.get(nodeId);
    const key = handle === 0 ? directory : handle;
    let names = offset === 0 ? undefined : this.listings.get(key);
    if (names === undefined) {
      names = [".", "..", ...(yield* served.calls.call("readdir", yield* served.requirePath(directory)))];
      this.listings.set(key, names);
    }
    if (handle === 0 && offset >= names.length) this.listings.delete(key);

    const reply = new Reply(size);
    for (let index = offset; index < names.length; index++) {
      const name = names[index]!;
      const length = Buffer.byteLength(name);
      if (length > MAX_NAME_BYTES) continue;
      if (!reply.fitsDirent(length)) break;
      if (index < 2) {
        const { ino, stats } = (name === ".." && directory.dentries[0]?.parent) || directory;
        reply.noEntry(0).dirent(name, ino, stats.mode, index + 1);
        continue;
      }
      const stats = yield* this.describe(directory, name);
      if (stats === "unknown") reply.noEntry(0).dirent(name, UNKNOWN_INO, 0, index + 1);
      else if (stats) {
        const entry = served.entryOf(directory, name, stats);
        reply.entry(entry).dirent(name, entry.attributes.ino, stats.mode, index + 1);
      }
    }
    return reply;
  }

  /** A name that cannot be looked at is still listed. Whoever asks for it by name gets the error. */
  private *describe(directory: Node, name: string): Task<Stats | "unknown" | undefined> {
    const { served } = this;
    if (served.mountPoint !== undefined && served.nodes.pathIn(directory, name) === served.mountPoint) return undefined;
    try {
      return yield* served.calls.find(served.nodes.pathIn(directory, name));
    } catch {
      return "unknown";
    }
  }

  *fsync({ nodeId }: Request<"fsyncdir">): Task<undefined> {
    const { calls, nodes } = this.served;
    const path = yield* this.served.locate(nodes.get(nodeId));
    if (path === undefined) return;
    try {
      const fd = yield* calls.call("open", path, 0);
      try {
        yield* ifSupported(calls.call("fsync", fd));
      } finally {
        yield* calls.call("close", fd);
      }
    } catch (error) {
      // A file system that cannot open a directory has no way to flush one.
      if (codeOf(error) !== "EISDIR") throw error;
    }
  }

  release(handle: number): undefined {
    this.listings.delete(handle);
  }
}
