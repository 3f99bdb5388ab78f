// The requests that find, make, move and remove names.
import type { Stats } from "@portafs/fslib";
import type { Task } from "@portafs/io";
import { RENAME_NOREPLACE } from "../protocol/constants.ts";
import { ENTRY_SIZE, Reply } from "../protocol/replies.ts";
import type { Header, Request } from "../protocol/requests.ts";
import { ifSupported } from "./Calls.ts";
import { Refusal } from "./errors.ts";
import type { Node } from "./NodeTable.ts";
import type { ServedFS } from "./ServedFS.ts";

const SET_GROUP_ID = 0o2000;

/** Answers `LOOKUP`. */
export function* lookup(served: ServedFS, { nodeId, name }: Request<"lookup">): Task<Reply> {
  const parent = served.nodes.get(nodeId);
  const stats = yield* served.calls.find(served.pathIn(parent, name));
  if (stats) return new Reply(ENTRY_SIZE).entry(served.entryOf(parent, name, stats));
  served.nodes.detach(parent, name);
  return new Reply().noEntry(served.absenceSeconds);
}

/** Answers `READLINK`. */
export function* readlink(served: ServedFS, { nodeId }: Request<"readlink">): Task<Reply> {
  const path = yield* served.requirePath(served.nodes.get(nodeId));
  return Reply.of(Buffer.from(yield* served.calls.call("readlink", path)));
}

/**
 * Gives a new file the owner and mode that its maker asked for, and returns its stats. The file system has made it as
 * the server's user, and has applied its own umask on top of the program's.
 */
export function* adopt(served: ServedFS, maker: Header, parent: Node, path: string, mode?: number): Task<Stats> {
  const { calls, options } = served;
  let stats = yield* calls.call("lstat", path);
  if (options.allowOther && !options.owner && stats.uid !== maker.uid) {
    yield* ifSupported(calls.call("lchown", path, maker.uid, parent.stats.mode & SET_GROUP_ID ? -1 : maker.gid));
    stats = yield* calls.call("lstat", path);
  }
  const inherited = stats.isDirectory() ? stats.mode & SET_GROUP_ID : 0;
  const wanted = ((mode ?? stats.mode) | inherited) & 0o7777;
  if (wanted === (stats.mode & 0o7777)) return stats;
  yield* ifSupported(calls.call("chmod", path, wanted));
  return yield* calls.call("lstat", path);
}

/** Answers `MKDIR`, `SYMLINK` and `MKNOD`. */
export function* make(served: ServedFS, request: Request<"mkdir" | "symlink" | "mknod">): Task<Reply> {
  const { calls, nodes } = served;
  const parent = nodes.get(request.nodeId);
  const path = served.pathIn(parent, request.name);
  if (request.type === "symlink") yield* calls.call("symlink", request.target, path);
  else if (request.type === "mkdir") yield* calls.call("mkdir", path, { mode: request.mode & 0o7777 });
  else {
    const { S_IFMT, S_IFREG, O_WRONLY, O_CREAT, O_EXCL } = process.getBuiltinModule("node:fs").constants;
    // A `FakeFS` has no way to make a pipe, a socket or a device.
    if ((request.mode & S_IFMT) !== S_IFREG) throw new Refusal("EPERM");
    yield* calls.call("close", yield* calls.call("open", path, O_WRONLY | O_CREAT | O_EXCL, request.mode & 0o7777));
  }
  const stats = yield* adopt(served, request, parent, path, request.type === "symlink" ? undefined : request.mode);
  nodes.detach(parent, request.name);
  return new Reply().entry(served.entryOf(parent, request.name, stats));
}

/** Answers `LINK`. */
export function* link(served: ServedFS, { nodeId, name, existingId }: Request<"link">): Task<Reply> {
  const { calls, nodes } = served;
  const [parent, node] = [nodes.get(nodeId), nodes.get(existingId)];
  const path = served.pathIn(parent, name);
  yield* calls.call("link", yield* served.requirePath(node), path);
  const stats = yield* calls.call("lstat", path);
  nodes.attach(parent, name, node);
  return new Reply().entry(served.entryOf(parent, name, stats));
}

function markRemoved(node: Node | undefined): void {
  if (node?.dentries.length === 0) node.isRemoved = true;
}

/** Answers `UNLINK` and `RMDIR`. */
export function* remove(served: ServedFS, { type, nodeId, name }: Request<"unlink" | "rmdir">): Task<undefined> {
  const parent = served.nodes.get(nodeId);
  yield* served.calls.call(type, served.pathIn(parent, name));
  markRemoved(served.nodes.detach(parent, name));
}

/** Answers `RENAME` and `RENAME2`. */
export function* rename(served: ServedFS, request: Request<"rename">): Task<undefined> {
  const { calls, nodes } = served;
  const { name, newName, flags } = request;
  // A `FakeFS` cannot exchange two names atomically. Programs take this code to mean that they must do without.
  if (flags & ~RENAME_NOREPLACE) throw new Refusal("EINVAL");
  const [parent, newParent] = [nodes.get(request.nodeId), nodes.get(request.newParentId)];
  const [from, to] = [served.pathIn(parent, name), served.pathIn(newParent, newName)];
  if (served.mountPoint?.startsWith(`${from}/`)) throw new Refusal("EBUSY");
  if (flags & RENAME_NOREPLACE && (yield* calls.find(to))) throw new Refusal("EEXIST");
  yield* calls.call("rename", from, to);
  markRemoved(nodes.detach(newParent, newName));
  const node = nodes.detach(parent, name);
  if (node) nodes.attach(newParent, newName, node);
}
