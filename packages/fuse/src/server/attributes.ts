// The requests that read and change attributes.
import type { Task } from "@portafs/io";
import { Reply } from "../protocol/replies.ts";
import type { Request } from "../protocol/requests.ts";
import { ifSupported } from "./Calls.ts";
import type { Descriptor } from "./NodeTable.ts";
import type { ServedFS } from "./ServedFS.ts";

/** For a file system with no `statfs`. Programs refuse to write where they see no room. */
const AMPLE = { bsize: 4096, blocks: 2 ** 32, bfree: 2 ** 32, bavail: 2 ** 32, files: 2 ** 32, ffree: 2 ** 32 };

/** Answers `GETATTR`. */
export function* getattr(served: ServedFS, nodeId: number, descriptor: Descriptor | undefined): Task<Reply> {
  const node = served.nodes.get(nodeId);
  // A removed directory may still be a program's current one.
  if (node.isRemoved && node.descriptors.length === 0) {
    return new Reply().attributes({ ...served.attributesOf(node), nlink: 0 }, 0);
  }
  const file = yield* served.reach(node, descriptor);
  const isNameless = typeof file === "number" && node.dentries.length === 0;
  return new Reply().attributes(served.attributesOf(node), isNameless ? 0 : served.attributeSeconds(node));
}

/** Node takes a negative number for the present. */
const toTime = (seconds: number) => (seconds < 0 ? new Date(seconds * 1000) : seconds);

/** Answers `SETATTR`. */
export function* setattr(served: ServedFS, request: Request<"setattr">, descriptor?: Descriptor): Task<Reply> {
  const { calls, options } = served;
  const { size, mode, atime, mtime } = request.changes;
  const node = served.nodes.get(request.nodeId);
  const file = yield* served.reach(node, descriptor);
  const isOpen = typeof file === "number";

  const [uid, gid] = (["uid", "gid"] as const).map((id) => {
    const given = request.changes[id];
    return given === undefined || given === options.owner?.[id] ? -1 : given;
  }) as [number, number];
  // A change of owner clears the set-ID bits, and one of size sets the time, so those two come first.
  if (uid !== -1 || gid !== -1) {
    yield* isOpen ? calls.call("fchown", file, uid, gid) : calls.call("lchown", file, uid, gid);
  }
  if (size !== undefined) yield* isOpen ? calls.call("ftruncate", file, size) : calls.call("truncate", file, size);
  if (mode !== undefined) yield* isOpen ? calls.call("fchmod", file, mode) : calls.call("chmod", file, mode);
  if (atime !== undefined || mtime !== undefined) {
    const times = [toTime(atime ?? node.stats.atimeMs / 1000), toTime(mtime ?? node.stats.mtimeMs / 1000)] as const;
    if (isOpen) yield* calls.call("futimes", file, ...times);
    else yield* calls.call(node.stats.isSymbolicLink() ? "lutimes" : "utimes", file, ...times);
  }
  return yield* getattr(served, node.id, descriptor);
}

/** Answers `STATFS`. */
export function* statfs(served: ServedFS, { nodeId }: Request<"statfs">): Task<Reply> {
  const { nodes, calls } = served;
  const node = nodes.get(nodeId);
  const path = (node.stats.isSymbolicLink() ? undefined : nodes.pathOf(node)) ?? nodes.pathOf(nodes.root)!;
  return new Reply().capacity((yield* ifSupported(calls.call("statfs", path))) ?? AMPLE);
}
