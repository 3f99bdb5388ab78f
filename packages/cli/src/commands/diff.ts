import { type Stats, selectPaths } from "@portafs/fslib";
import type { Invocation } from "../Invocation.ts";
import { isListable, type Location } from "../operands/Location.ts";
import { childOf, type FileType, typeOf, type WalkEntry, walk } from "../operands/walk.ts";
import { displayName, print, toJson } from "../terminal/output.ts";

const CHUNK_SIZE = 1024 * 1024;
/** Reads of a remote archive that are made together are merged into fewer requests. */
const REMOTE_CONCURRENCY = 16;

/** A difference as `--json` gives it. */
interface Difference {
  /** Relative to the operands. */
  path: string;
  change: "added" | "removed" | "changed";
  /** The type in the second tree, or in the first for what is removed. */
  type: FileType;
  reason?: "type" | "content" | "target" | "mode";
}

/** One of the two operands, and what it holds by relative path. A lone file is held under `.`. */
interface Side extends Location {
  entries: Map<string, WalkEntry>;
}

async function survey(invocation: Invocation, operand: string, onError: (path: string, error: unknown) => void) {
  const location = await invocation.source(operand);
  const { fs, path } = location;
  const side: Side = { ...location, entries: new Map() };
  if (!(await isListable(location))) {
    side.entries.set(".", { path, relative: ".", stats: await fs.statPromise(path) });
    return side;
  }
  const { isExcluded, isIncluded } = selectPaths(invocation.flags, path);
  const enters = ({ relative }: WalkEntry) => !isExcluded(relative, true);
  for (const entry of walk(fs, path, enters, (error, relative) => onError(relative, error))) {
    const isDirectory = entry.stats.isDirectory();
    if (isIncluded(entry.relative, isDirectory) && !isExcluded(entry.relative, isDirectory))
      side.entries.set(entry.relative, entry);
  }
  return side;
}

/** Yields a file's bytes in chunks that are full, but for the last. A chunk is valid until the next is asked for. */
async function* chunksOf({ fs }: Location, { path, stats }: WalkEntry): AsyncGenerator<Buffer, void> {
  if (stats.isFile() && stats.size <= CHUNK_SIZE) return yield await fs.readFilePromise(path);
  const chunk = Buffer.allocUnsafe(CHUNK_SIZE);
  const fd = await fs.openPromise(path, "r");
  try {
    for (let length = 0, count = 1; count > 0; length %= CHUNK_SIZE) {
      count = await fs.readPromise(fd, chunk, length, CHUNK_SIZE - length, null);
      length += count;
      if (length === CHUNK_SIZE || (count === 0 && length > 0)) yield chunk.subarray(0, length);
    }
  } finally {
    fs.closeSync(fd);
  }
}

async function haveSameBytes(a: AsyncGenerator<Buffer, void>, b: AsyncGenerator<Buffer, void>): Promise<boolean> {
  const nothing = Buffer.alloc(0);
  try {
    for (;;) {
      const [left, right] = await Promise.all([a.next(), b.next()]);
      if (left.done && right.done) return true;
      if (!(left.value ?? nothing).equals(right.value ?? nothing)) return false;
    }
  } finally {
    await Promise.all([a.return(), b.return()]);
  }
}

/** Equal CRCs prove nothing, since they are easy to match and may belong to damaged bytes. Unequal ones spare a read. */
const surelyDiffer = (a: Stats, b: Stats) =>
  a.isFile() && b.isFile() && (a.size !== b.size || (a.crc !== undefined && b.crc !== undefined && a.crc !== b.crc));

async function compare(a: Side, b: Side, relative: string, modes: boolean): Promise<Difference["reason"]> {
  const [before, after] = [a.entries.get(relative)!, b.entries.get(relative)!];
  const type = typeOf(after.stats);
  // A pipe that is named as an operand, as by `<(program)`, is read like a file.
  if (relative !== "." && typeOf(before.stats) !== type) return "type";
  if (type === "symlink")
    return a.fs.readlinkSync(before.path) === b.fs.readlinkSync(after.path) ? undefined : "target";
  if (type === "file" || relative === ".") {
    if (surelyDiffer(before.stats, after.stats)) return "content";
    if (!(await haveSameBytes(chunksOf(a, before), chunksOf(b, after)))) return "content";
  }
  return modes && (before.stats.mode ^ after.stats.mode) & 0o7777 ? "mode" : undefined;
}

/** Inode numbers follow an archive's order, and a compressed tarball is read fastest in that order. */
function inReadingOrder(paths: string[], side: Side): string[] {
  return paths.sort((x, y) => side.entries.get(x)!.stats.ino - side.entries.get(y)!.stats.ino);
}

/** `portafs diff`. Gives 1 if anything differs. */
export async function diff(invocation: Invocation, operands: string[]): Promise<number> {
  const unread: string[] = [];
  const onError = (relative: string, error: unknown) => {
    unread.push(relative);
    invocation.fail(error);
  };
  const a = await survey(invocation, operands[0]!, onError);
  const b = await survey(invocation, operands[1]!, onError);
  if (a.entries.has(".") !== b.entries.has(".")) {
    const [file, tree] = a.entries.has(".") ? [a, b] : [b, a];
    throw new Error(`${file.path} is a file, and ${tree.path} is a tree`);
  }

  // What could not be read on one side is unknown, not missing.
  const isKnown = (path: string) => !unread.some((at) => at === "" || childOf(path, "").startsWith(childOf(at, "")));
  const onlyIn = (side: Side, other: Side, change: Difference["change"]) =>
    [...side.entries]
      .filter(([path]) => !other.entries.has(path) && isKnown(path))
      .map(([path, { stats }]): Difference => ({ path, change, type: typeOf(stats) }));
  const differences = [...onlyIn(a, b, "removed"), ...onlyIn(b, a, "added")];

  const shared = [...a.entries.keys()].filter((path) => b.entries.has(path));
  const queue = inReadingOrder(
    shared,
    shared.length > 1 && invocation.archiveAround({ ...b, path: childOf(b.path, "") })?.format.name === "tar" ? b : a,
  ).values();
  const compareRest = async () => {
    for (const path of queue) {
      const reason = await compare(a, b, path, invocation.flags.modes === true).catch((error) =>
        invocation.fail(error),
      );
      if (reason) differences.push({ path, change: "changed", type: typeOf(b.entries.get(path)!.stats), reason });
    }
  };
  await Promise.all(Array.from({ length: a.url || b.url ? REMOTE_CONCURRENCY : 1 }, compareRest));

  differences.sort((x, y) => (x.path < y.path ? -1 : 1));
  const line = ({ change, path, type }: Difference) =>
    `${change.padEnd("changed".length)} ${displayName(path === "." ? b.path : path)}${type === "directory" ? "/" : ""}\n`;
  await print(invocation.flags.json ? toJson(differences) : differences.map(line).join(""));
  return differences.length > 0 ? 1 : 0;
}
