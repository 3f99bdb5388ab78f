// Calls of every function of `node:fs`. Each starts in a fresh copy of TREE, with `p` naming a path in it and `fd`
// open on its file "a". A case is a list of arguments, or a function for a call that needs more than that.
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { pathToFileURL } from "node:url";

export const TREE = { a: "hello\nworld\n", "d/b.js": "b", "d/e/c.js": "c", "d/.hidden": "h", l: { link: "a" } };

const [uid, gid] = [process.getuid(), process.getgid()];
const recursive = { recursive: true };
const aborted = { signal: AbortSignal.abort() };
const bytes = (size) => Buffer.alloc(size);

/** Each is made in its sync, callback and promise form, where the function has them. */
export const argumentLists = (p, fd) => ({
  access: [[p("a")], [p("a"), 1], [p("no")]],
  appendFile: [
    [p("a"), "!"],
    [p("new"), "ff", "hex"],
  ],
  chmod: [
    [p("a"), 0o600],
    [p("a"), "640"],
    [p("a"), "x"],
  ],
  chown: [[p("a"), uid, gid]],
  copyFile: [
    [p("a"), p("new")],
    [p("a"), p("d/b.js"), 1],
  ],
  cp: [
    [p("a"), p("x/y/new")],
    [p("a"), p("d/b.js")],
    [p("d"), p("new"), recursive],
    [p("d"), p("new"), { ...recursive, filter: (path) => !path.endsWith("e") }],
    [p("l"), p("new"), { verbatimSymlinks: true, ...recursive }],
    [p("a"), p("d/b.js"), { force: false }],
    [p("a"), p("d/b.js"), { force: false, errorOnExist: true }],
    [p("d"), p("new")],
    [p("d"), p("d/e/new"), recursive],
    [p("d"), p("a"), recursive],
    [p("a"), p("a")],
  ],
  exists: [[p("a")], [p("no")], [p("\0")]],
  fchmod: [[fd, 0o600]],
  fchown: [[fd, uid, gid]],
  fdatasync: [[fd]],
  fstat: [[fd], [fd, { bigint: true }]],
  fsync: [[fd]],
  ftruncate: [[fd, 3], [fd]],
  futimes: [[fd, 1, 2]],
  glob: [
    ...["**", "**/*.js", "*", "d/**", "*/", "{a,d/e}", "d/.*", "d/[a-b].js", "d/+(b|x).js", "no/*"].map((pattern) => [
      pattern,
      { cwd: p("") },
    ]),
    [p("d/*/*.js")],
    [["a", "d/*.js"], { cwd: p(""), withFileTypes: true }],
    ["**/*.js", { cwd: p(""), exclude: ["**/e"] }],
    ["**/*.js", { cwd: p(""), exclude: (name) => name === "e" }],
  ],
  lchown: [[p("l"), uid, gid]],
  link: [[p("a"), p("new")]],
  lstat: [[p("l")], [p("no")]],
  lutimes: [[p("l"), 1, 2]],
  mkdir: [[p("new")], [p("new"), 0o700], [p("x/y"), recursive], [p("d")]],
  mkdtemp: [[p("tmp-")], [p("no/tmp-")]],
  read: [
    [fd, bytes(4), 0, 4, 1],
    [fd, bytes(4), { offset: 1, position: 2n }],
    [fd, bytes(4)],
    [fd, bytes(4), 0, 9, 0],
  ],
  readFile: [
    [p("a")],
    [p("l"), "utf8"],
    [Buffer.from(p("a")), { encoding: "hex" }],
    [pathToFileURL(p("a"))],
    [p("no")],
    [p("d")],
    [p("a"), aborted],
    [p("a"), "klingon"],
  ],
  readdir: [
    [p("d")],
    [p("d"), "buffer"],
    [p("d"), { withFileTypes: true }],
    [p("d"), recursive],
    [p("d"), { ...recursive, withFileTypes: true }],
    [p("a")],
  ],
  readlink: [[p("l")], [p("l"), "buffer"], [p("a")]],
  readv: [[fd, [bytes(2), bytes(20)], 1]],
  realpath: [[p("l")], [p("d/../l"), "buffer"]],
  rename: [
    [p("a"), p("new")],
    [p("no"), p("new")],
  ],
  rm: [[p("a")], [p("d"), recursive], [p("no"), { force: true }], [p("no")]],
  rmdir: [[p("d")], [p("a")]],
  stat: [[p("l")], [p("a"), { bigint: true }], [p("a/x")], [p("no")]],
  symlink: [
    ["d", p("new")],
    [p("a"), p("new")],
  ],
  truncate: [[p("a"), 2], [p("a")]],
  unlink: [[p("l")], [p("no")]],
  utimes: [[p("a"), new Date(1000), "2"]],
  write: [
    [fd, Buffer.from("xyz"), 1, 2, 3],
    [fd, "é", 2, "latin1"],
    [fd, "text"],
    [fd, Buffer.from("xyz"), { length: 1 }],
  ],
  writeFile: [
    [p("new"), "x"],
    [p("a"), new Uint16Array([65]), { flag: "a" }],
    [p("new"), "x", { mode: 0o600, flush: true }],
    [p("a"), "x", { flag: "wx" }],
    [p("a"), 1],
    [p("a"), "x", aborted],
  ],
  writev: [[fd, [Buffer.from("x"), Buffer.from("yz")], 2]],
});

async function listDir(dir) {
  const names = [];
  for await (const entry of dir) names.push(entry);
  return names;
}

const usingHandle = (use) => async (handle) => {
  try {
    return await use(handle);
  } finally {
    await handle.close();
  }
};

/** For a result that differs from call to call, or is no data: what to compare in its place. */
export const withResults = (fs, p) => ({
  open: [
    [p("a"), "r"],
    async (file) =>
      file.readFile ? usingHandle(() => file.readFile())(file) : [fs.readSync(file, bytes(99)), fs.closeSync(file)],
  ],
  close: [[fs.openSync(p("a"))], () => {}],
  opendir: [[p("d")], async (dir) => [dir instanceof fs.Dir, await listDir(dir)]],
  statfs: [[p("a"), { bigint: true }], (stats) => typeof stats.bsize],
  mkstemp: [[p("tmp-")], async ({ path, fd, handle }) => [path, handle ? await handle.close() : fs.closeSync(fd)]],
  mkdtempDisposable: [[p("tmp-")], async ({ path, remove }) => [fs.existsSync(path), await remove()]],
});

/** Resolves once `change` has been noticed; repeated because a watcher may take a moment to start. */
async function noticed(event, change) {
  const timer = setInterval(change, 5);
  try {
    return await event;
  } finally {
    clearInterval(timer);
  }
}

async function watchFile(fs, p) {
  const changed = new Promise((resolve) => fs.watchFile(p("a"), { interval: 2 }, resolve));
  const stats = await noticed(changed, () => fs.appendFileSync(p("a"), "x"));
  fs.unwatchFile(p("a"));
  fs.truncateSync(p("a"));
  return stats.isFile();
}

const readStream = (fs, make) => async (p) => {
  const stream = make(p("a"), { start: 1, end: 3 });
  return [stream instanceof fs.ReadStream, stream.path, await text(stream)];
};
const writeStream = (fs, make) => async (p) => {
  const stream = make(p("a"), { flags: "a" });
  await once(stream.end("x"), "close");
  return [stream instanceof fs.WriteStream, stream.bytesWritten];
};
const onHandle = (fs, p, use) => fs.promises.open(p("a"), "r+").then(usingHandle(use));

/** By the name that each stands for in `node:fs`. */
export const scripts = (fs) => ({
  createReadStream: readStream(fs, fs.createReadStream),
  ReadStream: readStream(fs, (...args) => new fs.ReadStream(...args)),
  FileReadStream: readStream(fs, (...args) => fs.FileReadStream(...args)),
  createWriteStream: writeStream(fs, fs.createWriteStream),
  WriteStream: writeStream(fs, (...args) => new fs.WriteStream(...args)),
  FileWriteStream: writeStream(fs, (...args) => new fs.FileWriteStream(...args)),
  Utf8Stream: async (p) => {
    const stream = new fs.Utf8Stream({ dest: p("new") });
    stream.write("x");
    stream.end();
    await once(stream, "close");
  },
  openAsBlob: async (p) => (await fs.openAsBlob(p("a"), { type: "text/plain" })).text(),
  openAsBlobSync: (p) => fs.openAsBlobSync(p("a")).text(),
  async watch(p) {
    const watcher = fs.watch(p("d"));
    const [, name] = await noticed(once(watcher, "change"), () => fs.writeFileSync(p("d/b.js"), "x"));
    watcher.close();
    return name;
  },
  async "promises.watch"(p) {
    const events = fs.promises.watch(p("d"));
    const { value } = await noticed(events.next(), () => fs.writeFileSync(p("d/b.js"), "x"));
    await events.return();
    return value.filename;
  },
  watchFile: (p) => watchFile(fs, p),
  unwatchFile: (p) => watchFile(fs, p),
  // Linux has no `lchmod`, so the disk is no oracle for it.
  "promises.lchmod": (p) => fs.promises.lchmod(p("l"), 0o600).catch(() => "refused"),
  "realpath.native": (p) => [fs.realpathSync.native(p("l")), typeof fs.realpath.native],
  "descriptors as files": async (p, fd) => [
    await new Promise((resolve) => fs.readFile(fd, "utf8", (_error, data) => resolve(data))),
    fs.writeFileSync(fd, "more"),
    await text(fs.createReadStream(p("ignored"), { fd, start: 0, autoClose: false })),
  ],
  "writeFile of chunks": (p) => fs.promises.writeFile(p("new"), ["a", Buffer.from("b")]),
  "FileHandle reads and writes": (p) =>
    onHandle(fs, p, async (handle) => [
      await handle.read(bytes(2), 0, 2, null),
      await handle.read({ buffer: bytes(3), position: 4 }),
      (await handle.read()).bytesRead,
      await handle.write("é", 0),
      await handle.writev([bytes(1)], 3),
      await handle.readv([bytes(2)], 0),
      await handle.appendFile("end"),
      await handle.truncate(14),
      await handle.chmod(0o600),
      await handle.chown(uid, gid),
      await handle.sync(),
      await handle.datasync(),
      await handle.utimes(1, 2),
      await handle.stat(),
    ]),
  "FileHandle as a path": (p) => onHandle(fs, p, (handle) => fs.promises.readFile(handle, "utf8")),
  "FileHandle as a stream's fd": (p) => onHandle(fs, p, (fd) => text(fs.createReadStream(null, { fd }))),
  "FileHandle.readLines": (p) => onHandle(fs, p, (handle) => listDir(handle.readLines())),
  "FileHandle.readableWebStream": (p) => onHandle(fs, p, (handle) => text(handle.readableWebStream({ type: "bytes" }))),
  "FileHandle.createWriteStream": (p) =>
    onHandle(fs, p, async (handle) => [await once(handle.createWriteStream().end("x"), "close"), handle.fd]),
  "FileHandle.close waits for a write": async (p) => {
    const handle = await fs.promises.open(p("a"), "w");
    await Promise.all([handle.writeFile("late"), handle.close(), handle.close()]);
    return [handle.fd, await handle.stat().catch((error) => error.code)];
  },
});
