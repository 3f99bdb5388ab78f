// Turns what a call gave into plain data that can be compared.
import { Readable, Writable } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";

/** A time that a call chose is compared exactly. */
const timeOf = (milliseconds) => (Math.abs(Number(milliseconds)) < 1e6 ? Number(milliseconds) : "now");
const withoutRandomName = (text) => text.replace(/tmp-\w{6}/, "tmp-*");

function plainError({ name, code, syscall, path, dest, filename, errno, message, cause }) {
  const fields = { error: name, code, syscall, path, dest, filename, errno, cause };
  // The wording of an error about an argument changes from one release of Node to the next.
  if (errno < 0 || process.env.PORTAFS_MESSAGES) fields.message = message;
  return plain(Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)));
}

/** Describes a value that needs no waiting. */
export function plain(value) {
  if (typeof value === "string") return withoutRandomName(value);
  if (typeof value === "function") return "function";
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Error) return plainError(value);
  if (ArrayBuffer.isView(value)) {
    const bytes = Buffer.from(value.buffer, value.byteOffset, value.byteLength).subarray(0, 80);
    return `${value.constructor.name} ${withoutRandomName(bytes.toString("latin1"))}`;
  }
  if (Array.isArray(value)) return value.map(plain);
  if ("parentPath" in value) return plain([value.parentPath, value.name, value.isDirectory(), value.isSymbolicLink()]);
  if ("bsize" in value) return Object.entries(value).map(([key, field]) => `${key} ${typeof field}`);
  if (value.isFile) return [value.mode, value.isDirectory() || value.size, value.uid, timeOf(value.mtime)];
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(item)]));
}

export const sorted = (items) => items.map((item) => JSON.stringify(plain(item))).sort();

async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

/** Reads a stream to its end or writes to it, and gives its events. */
async function drain(stream) {
  const events = [];
  const chunks = [];
  for (const name of ["open", "ready", "finish", "end"]) stream.on(name, () => events.push(name));
  await new Promise((resolve) => {
    stream.on("error", (error) => resolve(events.push(plain(error))));
    stream.on(stream.autoClose ? "close" : stream instanceof Writable ? "finish" : "end", resolve).on("close", resolve);
    if (stream instanceof Writable) stream.end("c0ffee");
    else stream.on("data", (chunk) => chunks.push(chunk));
  });
  const { path, bytesRead, bytesWritten, destroyed } = stream;
  // A stream that was aborted from the start still opens its file, and no event says when that is over.
  do await nextTurn();
  while (!(stream._writableState ?? stream._readableState).constructed);
  if (!stream.closed) await new Promise((resolve) => stream.on("close", resolve).destroy());
  return plain({ events, chunks, path, bytesRead, bytesWritten, destroyed });
}

/** `fs.promises.watch` reports a failure at its first `next`. Nothing changes, so otherwise that call waits. */
const waitsForEvent = (events) => Promise.race([events.next(), nextTurn().then(() => nextTurn("waits"))]);

/** Describes the result of the function `name`, after using and closing whatever it opened. */
export async function settle(name, value, fs, args) {
  if (value instanceof Readable || value instanceof Writable) return drain(value);
  if (name === "open") {
    const stats = value.stat ? await value.stat() : fs.fstatSync(value);
    await (value.close ? value.close() : fs.closeSync(value));
    return plain(stats);
  }
  if (name === "opendir") return [value instanceof fs.Dir, plain(value.path), sorted(await collect(value))];
  if (name === "readdir" || name === "glob") return sorted(await collect(value));
  if (name === "readLines") return collect(value);
  if (name === "readableWebStream")
    return (await collect(value)).map((chunk) => `${chunk.constructor.name} ${Buffer.from(chunk)}`);
  if (name.startsWith("openAsBlob")) return [value.type, value.size, await value.text()];
  if (name === "watch") return [typeof value.ref, value.close()];
  if (name === "watchFile") return [value.listenerCount("change"), fs.unwatchFile(args[0])];
  if (name === "promises.watch") return waitsForEvent(value);
  if (name === "mkdtemp") return Buffer.isBuffer(value) ? plain(value) : value.length;
  if (name === "mkdtempDisposable") return [value.path.length, typeof value.remove];
  return plain(value);
}

/** Everything under a directory, by path. */
export function snapshot(fs, root, path = "", found = {}) {
  const stats = fs.lstatSync(root + path);
  let content = "";
  if (stats.isFile()) content = `${stats.nlink} ${fs.readFileSync(root + path, "latin1")}`;
  else if (stats.isSymbolicLink()) content = fs.readlinkSync(root + path);
  else for (const name of fs.readdirSync(root + path)) snapshot(fs, root, `${path}/${name}`, found);
  found[plain(path)] = `${stats.mode.toString(8)} ${stats.uid}:${stats.gid} ${timeOf(stats.mtimeMs)} ${content}`;
  return found;
}
