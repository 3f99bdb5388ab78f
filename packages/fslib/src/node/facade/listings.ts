// `readdir` and `opendir`. Node walks a tree by joining the names that it has already encoded, so a path in bytes or an
// encoding such as `hex` gives other results than a file system's own recursive listing.
import { npath } from "@portafs/ppath";
import { CustomDir } from "../../base/derived/CustomDir.ts";
import { checkBufferSize } from "../../interface/arguments.ts";
import { codeOf } from "../../interface/errors/system.ts";
import { NODE_MAJOR } from "../../interface/limits.ts";
import { operations } from "../../interface/operations.ts";
import type { NodeForm } from "../../interface/parameters.ts";
import { encodeName } from "../../interface/results.ts";
import { Call, call, either, runPromise, runSync, type Task } from "../../interface/task.ts";
import type { Dir, Dirent, OpendirOptions, ReaddirOptions } from "../../interface/types.ts";
import { checkCall, textPath } from "./arguments.ts";
import { type Action, type Implementation, mapResult, performSync } from "./forms.ts";
import type { NativeFS } from "./native-fs.ts";

type Entry = Dirent<string>;

const isBytes = (path: unknown): boolean => ArrayBuffer.isView(path);
const isPlainText = (path: unknown, encoding?: string | null) => !isBytes(path) && /^utf-?8$/i.test(encoding || "utf8");
const joinAsText = (directory: unknown, name: unknown) => npath.join(textPath(directory), textPath(name));

/** The entries of a directory that was named by bytes have bytes as their `parentPath`. */
function withByteParent(entry: Entry): Entry {
  return Object.assign(entry, { parentPath: Buffer.from(entry.parentPath) });
}

/** Makes `readdir` for one form. */
export const readdir =
  (form: NodeForm): Implementation =>
  (fs, ...args) => {
    const checked = checkCall(operations.readdir, args, form) as [string, ReaddirOptions?];
    const [path, options] = checked;
    if (options?.recursive && NODE_MAJOR < 26) {
      const isPlain = isPlainText(args[0], options.encoding);
      const walk = () => (isPlain ? new Call(fs, "readdir", checked) : walkAsText(fs, path, args[0], options, form));
      if (NODE_MAJOR <= 20 && form === "callback") throwEarly(isPlain ? new Call(fs, "readdir", [path]) : walk());
      if (!isPlain) return walk();
    }
    const action = new Call(fs, "readdir", checked);
    if (!options?.withFileTypes || isPlainText(args[0], options.recursive ? options.encoding : null)) return action;
    return mapResult(action, (entries: Entry[]) =>
      entries.map((entry) => {
        if (options.recursive) encodeParent(entry, path, options.encoding);
        return isBytes(args[0]) ? withByteParent(entry) : entry;
      }),
    );
  };

/** Node 26 encodes the part of a `parentPath` that lies below the root of the listing. */
function encodeParent(entry: Entry, root: string, encoding: ReaddirOptions["encoding"]): void {
  if (entry.parentPath === root) return;
  const below = encodeName(npath.relative(root, entry.parentPath), encoding);
  if (typeof below === "string") entry.parentPath = npath.join(root, below);
  else withByteParent(entry);
}

/** Node 20 lists a tree before the callback form returns, and so throws what others would call back with. */
function throwEarly(listing: Action): void {
  try {
    performSync(listing);
  } catch (error) {
    if (codeOf(error) !== "ENOSYS") throw error;
  }
}

/** The recursive `readdir` of Node before version 26. `given` is the path as the caller wrote it. */
function* walkAsText(
  fs: NativeFS,
  root: string,
  given: unknown,
  options: ReaddirOptions,
  form: NodeForm,
): Task<unknown[]> {
  const joinsEveryName = !options.withFileTypes || (NODE_MAJOR > 20 && form !== "promise");
  const results: unknown[] = [];
  const directories = [root];
  for (const directory of directories) {
    const listing = (yield new Call(fs, "readdir", [directory, { ...options, recursive: false }])) as unknown[];
    for (const item of listing) {
      const entry = options.withFileTypes ? (item as Entry) : undefined;
      if (entry) results.push(isBytes(given) ? withByteParent(entry) : entry);
      if (!joinsEveryName && !entry?.isDirectory()) continue;
      const path = joinAsText(isBytes(given) ? given : directory, entry?.name ?? item);
      if (!entry) results.push(npath.relative(root, path));
      if (entry ? entry.isDirectory() : yield* isDirectory(fs, path)) directories.push(path);
    }
  }
  return results;
}

function* isDirectory(fs: NativeFS, path: string): Task<boolean> {
  return (yield* call(fs, "exists", path)) && (yield* call(fs, "stat", path)).isDirectory();
}

/** Makes `opendir` for one form. */
export const opendir =
  (form: NodeForm): Implementation =>
  (fs, ...args) => {
    const [path, options] = checkCall(operations.opendir, args, form) as [string, OpendirOptions];
    return (function* () {
      try {
        if ("bufferSize" in options) checkBufferSize(options.bufferSize);
      } catch (error) {
        (yield* call(fs, "opendir", path)).closeSync();
        throw error;
      }
      const dir = yield* call(fs, "opendir", path, options);
      return isPlainText(args[0], options.recursive ? options.encoding : null)
        ? dir
        : dirAsText(fs, dir, args[0], options);
    })();
  };

/** A recursive `Dir` of Node opens each directory by its joined name as it reads the entry, and fails if it cannot. */
function dirAsText(fs: NativeFS, dir: Dir<string>, given: unknown, { recursive }: OpendirOptions): Dir<string> {
  function* next(): Task<Entry | null> {
    const entry = (yield* either<unknown>(
      () => dir.readSync(),
      () => dir.read(),
    )) as Entry | null;
    if (entry && isBytes(given)) withByteParent(entry);
    if (recursive && entry?.isDirectory())
      (yield* call(fs, "opendir", joinAsText(entry.parentPath, entry.name))).closeSync();
    return entry;
  }
  const options = { onClose: () => dir.closeSync(), readPromise: () => runPromise(next()) };
  return new CustomDir(isBytes(given) ? (given as string) : dir.path, () => runSync(next()), options);
}
