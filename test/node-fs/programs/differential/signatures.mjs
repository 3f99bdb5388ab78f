// The parameters of every function of `node:fs`, each with valid and invalid values. No value names a file outside
// the test's own directory, or a descriptor that the test did not open.
import { Readable } from "node:stream";
import { pathToFileURL } from "node:url";

export const TREE = { a: "hello\nworld\n", "d/b.js": "b", "d/e/c.js": "c", l: { link: "a" }, broken: { link: "no" } };

/** A parameter is a function of the call's context, and of whether to be invalid. A function in a list makes a value. */
const values =
  (valid, invalid = valid) =>
  (c, isInvalid) => {
    const value = c.pick(isInvalid ? invalid : valid);
    return typeof value === "function" ? value(c) : value;
  };

/** An options object, whose properties are now and then inherited, or one of the `bare` values in its place. */
const options =
  (fields, bare = values([undefined], [null, 7, "seven", true, () => []])) =>
  (c, isInvalid) => {
    if (c.chance(0.2)) return bare(c, isInvalid);
    const wrong = isInvalid && c.pick(Object.keys(fields));
    const chosen = Object.keys(fields).filter((key) => key === wrong || c.chance(0.45));
    const object = Object.fromEntries(chosen.map((key) => [key, fields[key](c, key === wrong)]));
    return c.chance(0.2) ? Object.create(object) : object;
  };

const NO_PATHS = [undefined, null, true, -1, 1.5, {}, [], (c) => c.at("a\0b"), () => new URL("data:,a")];
const pathAmong = (...names) => {
  const spell = (c, path) => c.pick([String, String, String, Buffer.from, pathToFileURL])(path);
  return values([(c) => spell(c, c.at(c.pick(names)))], NO_PATHS);
};
const path = pathAmong("a", "a", "a", "l", "d", "d/b.js", "new", "no/new", "a/x", "broken");
const file = pathAmong("a", "a", "a", "l", "new", "no/new");
const directory = pathAmong("d", "d", "d", "d/e", "a", "new");
const vacant = pathAmong("new", "new", "new", "no/new", "d/b.js", "d");

const withoutBytes = (parameter) => (c, isInvalid) => {
  const value = parameter(c, isInvalid);
  return Buffer.isBuffer(value) ? String(value) : value;
};

const NEVER_OPEN = 2 ** 31 - 1;
const descriptors = [...["r+", "r+", "r+", "r+", "r", "a"].map((flags) => (c) => c.open(flags)), NEVER_OPEN];
const fd = values(descriptors, [undefined, null, -1, 1.5, 2 ** 31, Number.NaN, {}, true, 9n]);
const fileOrFd = (c, isInvalid) => c.pick([path, file, fd])(c, isInvalid);

const boolean = values([true, false], [undefined, null, 0, 1, "yes"]);
// Not UTF-16: in it a name of one letter is empty, and Node then lists a tree for ever.
const encodings = ["utf8", "utf-8", "hex", "latin1", "base64", "ascii", "buffer", null, undefined];
const encoding = values(encodings, ["klingon", 7, "", true]);
const encoded = (fields) => options({ encoding, ...fields }, values(encodings, ["klingon", 7, "", true, () => []]));
const mode = values([0o600, 0o755, "640", 0o100644], [undefined, null, -1, 1.5, "rwx", "", 2 ** 32, {}, true]);
const mask = values([undefined, 0, 1, 2], [null, -1, 8, 0.5, Number.NaN, Infinity, "1", {}]);
const flags = values(["r", "r+", "w", "wx", "a", "a+", 2, 66, undefined], [null, "", "z", 0, 1.5, 2 ** 31, {}, true]);
const id = values([-1, process.getuid(), 2 ** 32 - 1], [undefined, null, -2, 1.5, 2 ** 32, "0"]);
const time = values(
  [1, 2.5, "3", "-4", -5, () => new Date(6000), () => new Date(-7000)],
  [undefined, null, Number.NaN, Infinity, "soon", {}, 8n],
);
const length = values([undefined, 0, 3, 20, -1], [null, 1.5, "3", Number.NaN, 2 ** 53, 3n, {}]);
const count = values([0, 1], [undefined, null, -1, 1.5, "1", 2 ** 32]);
const size = values([undefined, 1, 4, 64], [null, 0, -1, 1.5, "8", 2 ** 32]);

const abortedBy = (schedule) => (c) => {
  const controller = new AbortController();
  // With an invalid argument as well, the call would be wrong in two ways.
  if (!c.hasInvalidArgument) schedule(() => controller.abort("a reason"));
  c.hasLateAbort = schedule === queueMicrotask || schedule === process.nextTick;
  return controller.signal;
};
const SIGNALS = [undefined, abortedBy(() => {}), abortedBy((abort) => abort())];
const NO_SIGNALS = [null, 7, "stop", {}, () => new AbortController()];
const signal = values([...SIGNALS, abortedBy(queueMicrotask), abortedBy(process.nextTick)], NO_SIGNALS);
const streamSignal = values(SIGNALS, NO_SIGNALS);

const VIEWS = [
  () => Buffer.from("abcdef"),
  () => Buffer.from("abcdef"),
  () => new Uint16Array([1, 2, 3]),
  () => new DataView(new ArrayBuffer(8), 2),
];
const NO_VIEWS = [undefined, null, 7, {}, () => new ArrayBuffer(4), () => Buffer.alloc(0)];
const buffer = values(VIEWS, [...NO_VIEWS, "text"]);
const text = values(["c0ffee", "c0ffe", "é€"], NO_VIEWS);
const CHUNKS = [() => ["ab", Buffer.from("c")], () => Readable.from(["ab", "cd"]), () => ["ab", 7]];
const data = values([...VIEWS, "c0ffee", "c0ffe", "é€"], [...NO_VIEWS.slice(0, -1), ...CHUNKS]);
const buffers = values(
  [() => [Buffer.from("ab"), new Uint16Array(9)], () => [Buffer.alloc(0), Buffer.from("c")], () => []],
  [undefined, null, "text", () => ["text"], () => Buffer.alloc(2)],
);
const offset = values([0, 0, 1, 2, undefined, null], [-1, 1.5, 7, 2 ** 53, "1", true, Number.NaN]);
const span = values([1, 2, 4, undefined, null], [0, -1, 1.5, 7, "2", true, Number.NaN]);
const position = values([0, 3, 20, -1, 2n, null, undefined], [-2, -2n, 1.5, "1", true, {}, Number.NaN]);
const range = { offset, length: span, position };

const stat = options({ bigint: boolean, throwIfNoEntry: boolean, signal });
const reading = encoded({ flag: flags, signal });
const writing = encoded({ flag: flags, mode, flush: boolean, signal });
const retries = { maxRetries: count, retryDelay: count, recursive: boolean };
const streamEdge = values([undefined, 0, 3, 8], [null, -1, 1.5, "1", Number.NaN]);
const streaming = {
  start: streamEdge,
  highWaterMark: values([1, 4, 64], [undefined, null, -1, 1.5, "8"]),
  autoClose: boolean,
  signal: streamSignal,
};
/** A write stream refuses `buffer` too late: nobody gets the stream, and it still opens its file. */
const textEncoding = values(
  encodings.filter((name) => name !== "buffer"),
  ["klingon", 7],
);
const textEncoded = (fields) => options({ encoding: textEncoding, ...fields }, textEncoding);
const readStream = { ...streaming, end: streamEdge };
const writeStream = { ...streaming, flush: boolean };
const listener = values([() => () => {}], [undefined, null, 7, {}]);
const filter = values([undefined, () => (name) => !String(name).endsWith("e"), () => async () => true], [null, 7]);
const ignore = values([undefined, "*.js", /b/, () => () => true, () => ["a", /b/]], [null, 7, "", () => [7]]);
const watching = { persistent: boolean, recursive: boolean, signal: streamSignal, ignore, throwIfNoEntry: boolean };
const PATTERNS = ["*", "**", "**/*.js", "d/**", "*/", "{a,d/e}", "!(a)*", "l", "broken", "no/*", () => ["a", "d/*"]];
const exclude = values(
  [undefined, () => ["**/e"], () => ["d/**"], () => (entry) => (entry.name ?? entry) === "e"],
  [null, 7, "d", () => [7]],
);
const globbing = options({ exclude, withFileTypes: boolean }, () => ({}));

const readsOf = (length) => [
  [buffer, offset, length, position],
  [buffer, options({ ...range, length })],
  [options({ buffer, ...range, length })],
];
const writes = [
  [buffer, offset, span, position],
  [buffer, options(range)],
  [text, position, encoding],
];
const after = (first, overloads) => overloads.map((parameters) => [first, ...parameters]);

/** The overloads of each function, by the name of its callback form. */
export const FUNCTIONS = {
  access: [[path, mask]],
  appendFile: [[fileOrFd, data, writing]],
  chmod: [[path, mode]],
  chown: [[path, id, id]],
  close: [[fd]],
  copyFile: [[file, vacant, mask]],
  cp: [
    [
      withoutBytes(pathAmong("a", "a", "l", "d", "d", "no")),
      withoutBytes(vacant),
      options({
        ...{ dereference: boolean, errorOnExist: boolean, force: boolean, preserveTimestamps: boolean },
        ...{ recursive: values([true, true, false], [null, 1]), verbatimSymlinks: boolean, mode: mask, filter },
      }),
    ],
  ],
  exists: [[path]],
  fchmod: [[fd, mode]],
  fchown: [[fd, id, id]],
  fdatasync: [[fd]],
  fstat: [[fd, stat]],
  fsync: [[fd]],
  ftruncate: [[fd, length]],
  futimes: [[fd, time, time]],
  glob: [
    [values(PATTERNS, [undefined, null, 7, () => [7]]), (c, bad) => Object.assign(globbing(c, bad), { cwd: c.at("") })],
  ],
  lchmod: [[path, mode]],
  lchown: [[path, id, id]],
  link: [[path, vacant]],
  lstat: [[path, stat]],
  lutimes: [[path, time, time]],
  mkdir: [[vacant, options({ recursive: boolean, mode }, mode)]],
  mkdtemp: [[pathAmong("tmp-", "no/tmp-"), encoded()]],
  mkdtempDisposable: [[pathAmong("tmp-", "no/tmp-"), encoded()]],
  open: [[path, flags, mode]],
  opendir: [[directory, encoded({ bufferSize: size, recursive: boolean })]],
  read: after(fd, readsOf(span)),
  readdir: [[directory, encoded({ withFileTypes: boolean, recursive: boolean })]],
  readFile: [[fileOrFd, reading]],
  readlink: [[pathAmong("l", "broken", "a", "no"), encoded()]],
  readv: [[fd, buffers, position]],
  // This one turns anything into text, and looks for that outside the tree.
  realpath: [[(c) => path(c, false), encoded()]],
  "realpath.native": [[path, encoded()]],
  rename: [[path, vacant]],
  rm: [[path, options({ ...retries, force: boolean })]],
  rmdir: [[directory, options(retries)]],
  stat: [[path, stat]],
  statfs: [[path, options({ bigint: boolean })]],
  symlink: [[path, vacant, values([undefined, null, "file", "dir", "junction"], ["soft", "", 7, {}])]],
  truncate: [[fileOrFd, length]],
  unlink: [[path]],
  utimes: [[path, time, time]],
  write: after(fd, writes),
  writeFile: [[fileOrFd, data, writing]],
  writev: [[fd, buffers, position]],
};

const either = (...choices) => values(choices);
const urlOf = (name) => (c) => pathToFileURL(c.at(name));
const treeListing = values(
  ["hex", "buffer", "latin1", "utf8"].flatMap((encoding) =>
    [true, false].map((withFileTypes) => ({ recursive: true, encoding, withFileTypes })),
  ),
);

/** Calls that the parameters above draw too seldom for a short run. */
export const RARE_CALLS = {
  cp: [
    [urlOf("d"), urlOf("no/new")],
    [urlOf("l"), urlOf("d/b.js"), either({ verbatimSymlinks: true })],
    [urlOf("l"), withoutBytes(vacant), either({ dereference: true }, { dereference: true, recursive: true })],
  ],
  opendir: [[pathAmong("d"), treeListing]],
  read: [[either(descriptors[0]), either(VIEWS[0]), either(0), either(4), either(-2n)]],
  readdir: [[pathAmong("d"), treeListing]],
  readFile: [
    [path, either("buffer")],
    [either(descriptors[0]), either({ encoding: "utf8", flag: {} })],
  ],
  rm: [[urlOf("d")], [urlOf("a/x"), either({ recursive: true, force: true })]],
  watch: [[urlOf("new"), either({}, { recursive: true }), either(7)]],
  write: [[either(-1), either("c0ffe"), either(null), either("hex")]],
  writeFile: [
    [either(-1, NEVER_OPEN), either("", "text")],
    [either(NEVER_OPEN), either("text"), either({ encoding: "utf8", mode: -1 }, { encoding: "utf8", flag: "z" })],
    [either(-1), either("", "text"), either({ encoding: "utf8", flush: true })],
    [urlOf("a"), either("text"), either({ encoding: "buffer", mode: -1 })],
  ],
};

/** The functions that have one form, by their whole name. */
export const SINGLES = {
  createReadStream: [[path, encoded({ ...readStream, flags, fd })]],
  createWriteStream: [[path, textEncoded({ ...writeStream, flags, mode, fd })]],
  ReadStream: [[path, encoded({ ...readStream, flags })]],
  WriteStream: [[path, textEncoded({ ...writeStream, flags, mode })]],
  openAsBlob: [[file, options({ type: values(["text/plain", "", undefined], [null, 7]) })]],
  openAsBlobSync: [[file, options({ type: values(["text/plain", "", undefined], [null, 7]) })]],
  watch: [[path, encoded(watching), listener]],
  "promises.watch": [[path, encoded({ ...watching, maxQueue: size, overflow: values(["ignore", "error"], ["x", 7]) })]],
  watchFile: [[path, options({ bigint: boolean, persistent: boolean, interval: count }), listener]],
  unwatchFile: [[path, listener]],
  _toUnixTimestamp: [[values([1, 2.5, "3", "-4", () => new Date(6000)], [undefined, Number.NaN, "soon", {}])]],
};

/** The methods of a `FileHandle`. */
export const HANDLE_METHODS = {
  appendFile: [[data, writing]],
  chmod: [[mode]],
  chown: [[id, id]],
  close: [[]],
  createReadStream: [[encoded(readStream)]],
  createWriteStream: [[textEncoded(writeStream)]],
  datasync: [[]],
  // A length that is no integer aborts the process.
  read: readsOf(values([1, 2, 4, undefined, null], [0, -1, 7])),
  readableWebStream: [[options({ type: () => "bytes", autoClose: boolean })]],
  readFile: [[reading]],
  readLines: [[options({ start: streamEdge, end: streamEdge, autoClose: boolean })]],
  readv: [[buffers, position]],
  stat: [[stat]],
  sync: [[]],
  truncate: [[length]],
  utimes: [[time, time]],
  write: writes,
  writeFile: [[data, writing]],
  writev: [[buffers, position]],
};

/** Draws the arguments of one call. Half of the calls have one that is invalid, and some leave the last ones out. */
export function drawArguments(overloads, c) {
  const parameters = c.pick(overloads);
  const wrong = c.chance(0.5) && c.pick(parameters);
  const wrongIndex = c.pick([parameters.indexOf(wrong), parameters.lastIndexOf(wrong)]);
  c.hasInvalidArgument = wrongIndex >= 0;
  const args = parameters.map((parameter, index) => parameter(c, index === wrongIndex));
  while (args.length > 1 && args.at(-1) === undefined && c.chance(0.7)) args.pop();
  return args;
}
