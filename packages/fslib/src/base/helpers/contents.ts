// Reading, comparing and rewriting whole files.
import type { Path } from "@portafs/ppath";
import { checkData, checkPath } from "../../interface/arguments.ts";
import { invalidValue } from "../../interface/errors/arguments.ts";
import { call, type Task } from "../../interface/task.ts";
import { withOpenFile } from "../derived/files.ts";
import type { FakeFS } from "../FakeFS.ts";
import type { ChangeFileOptions } from "./options.ts";
import { tolerating } from "./trees.ts";

const SMALL_CHUNK = 64 * 1024;
const LARGE_CHUNK = 1024 * 1024;

/** Hands a file to `use` piece by piece. A piece is valid only until `use` is done with it. */
export function* readChunks<P extends Path>(
  fs: FakeFS<P>,
  path: P,
  use: (chunk: Buffer) => Task<void> | undefined,
): Task<void> {
  yield* withOpenFile(fs, path, "r", undefined, function* (fd) {
    let chunk = Buffer.allocUnsafe(SMALL_CHUNK);
    for (;;) {
      const count = yield* call(fs, "read", fd, chunk, 0, chunk.length, null);
      if (count === 0) return;
      const using = use(chunk.subarray(0, count));
      if (using) yield* using;
      if (count === SMALL_CHUNK) chunk = Buffer.allocUnsafe(LARGE_CHUNK);
    }
  });
}

/** The body of `checksumFilePromise`. */
export function* checksumFile<P extends Path>(fs: FakeFS<P>, path: P, algorithm: string): Task<string> {
  const hash = process.getBuiltinModule("node:crypto").createHash(algorithm);
  yield* readChunks(fs, path, (chunk) => void hash.update(chunk));
  return hash.digest("hex");
}

/** Gives `newContent` the line ending that most lines of `originalContent` have, or else this system's. */
export function normalizeLineEndings(originalContent: string, newContent: string): string {
  const endings = originalContent.match(/\r?\n/g);
  const crlf = endings
    ? endings.filter((ending) => ending === "\r\n").length * 2 > endings.length
    : process.platform === "win32";
  return newContent.replace(/\r?\n/g, crlf ? "\r\n" : "\n");
}

/** Writes a file unless it has that content already. */
export function* changeFile<P extends Path>(
  fs: FakeFS<P>,
  path: P,
  content: string | Uint8Array,
  { automaticNewlines, mode }: ChangeFileOptions = {},
): Task<void> {
  const current = yield* tolerating(call(fs, "readFile", path), "ENOENT", "EACCES");
  const convertsNewlines = automaticNewlines && typeof content === "string";
  const wanted = convertsNewlines ? normalizeLineEndings(current?.toString() ?? "", content) : content;
  if (!current?.equals(checkData(wanted))) yield* call(fs, "writeFile", path, wanted, { mode });
}

/** JSON starts with an ASCII character, so even without a byte-order mark its first bytes tell the encoding. */
function encodingOf(bytes: Buffer): "UTF-8" | "UTF-16LE" | "UTF-16BE" | "UTF-32" {
  const start = bytes.toString("hex", 0, 4);
  if (/^(0000(feff|00[^0].|00.[^0])|fffe0000|(?!00)..000000)/.test(start)) return "UTF-32";
  if (/^(fffe|(?!00)..00)/.test(start)) return "UTF-16LE";
  return /^(feff|00(?!00)..)/.test(start) ? "UTF-16BE" : "UTF-8";
}

function decodeJson(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  try {
    // jsdom has no global `TextDecoder`.
    const { TextDecoder } = process.getBuiltinModule("node:util");
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    const fault = encoding === "UTF-32" ? "is in UTF-32" : `is not valid ${encoding}`;
    throw new SyntaxError(`The text ${fault}; save it as UTF-8`, { cause });
  }
}

/** Parses a JSON file, and names the file in a `SyntaxError`. */
export function* readJson<P extends Path>(fs: FakeFS<P>, path: P): Task<unknown> {
  const bytes = yield* call(fs, "readFile", path);
  try {
    return JSON.parse(decodeJson(bytes));
  } catch (cause) {
    const file = checkPath(path);
    throw Object.assign(new SyntaxError(`${(cause as Error).message} (in ${file})`, { cause }), { path: file });
  }
}

/** Writes JSON and a final newline. */
export function* writeJson<P extends Path>(fs: FakeFS<P>, path: P, data: unknown, compact: boolean): Task<void> {
  const text: string | undefined = JSON.stringify(data, null, compact ? 0 : 2);
  if (text === undefined) throw invalidValue("data", data, "has no JSON form");
  yield* call(fs, "writeFile", path, `${text}\n`);
}

/** Runs `change`, then puts the times that `path` had on it, or on the path that `change` returns. */
export function* preserveTime<P extends Path>(fs: FakeFS<P>, path: P, change: Task<unknown>): Task<void> {
  const { atime, mtime } = yield* call(fs, "lstat", path);
  const movedTo = yield* change;
  yield* call(fs, "lutimes", typeof movedTo === "string" ? (movedTo as P) : path, atime, mtime);
}
