// A module that loaded before the mount may hold Node's original functions: `const { statSync } = require("fs")`.
// So do Node's own loaders. Those functions end in native bindings, which they look up at each call; routing the
// bindings as well brings such callers to the mounts. The bindings are no public interface, so nothing else relies on
// this file, and one that a version lacks is skipped.
import { npath } from "@portafs/ppath";
import { nextTurn } from "../../base/next-tick.ts";
import { disk } from "../../base/real-fs.ts";
import { codeOf } from "../../interface/errors/system.ts";
import { encodeName } from "../../interface/results.ts";
import { TIME_NAMES, typeBitsOf } from "../../interface/stats/entries.ts";
import { call, type Method, type Task } from "../../interface/task.ts";
import type { Dirent, Stats } from "../../interface/types.ts";
import { nativePath } from "../facade/arguments.ts";
import { checkCopy, cp } from "../facade/cp.ts";
import {
  type Callback,
  callWhenSettled,
  type Implementation,
  mapResult,
  performPromise,
  performSync,
} from "../facade/forms.ts";
import { asCpSync, implementations } from "../facade/functions.ts";
import type { NativeFS } from "../facade/native-fs.ts";
import type { MountRouter } from "../mounting/MountRouter.ts";
import type { Patches } from "../patching/Patches.ts";
import { routed } from "../patching/routing.ts";
import { hasFsBinding, nativeBinding } from "./private-parts.ts";

/** The last argument of a call in callback form. It has a `context` when `fs.readFile` makes the call. */
interface Request {
  oncomplete: Callback;
  context?: { callback?: Callback; encoding?: string; signal?: AbortSignal };
}

/** Node 26 reads, writes and copies in one trip to the thread pool. */
interface Job {
  ondone: Callback;
  context?: object;
  run(): unknown;
}

interface Binding {
  kUsePromises: symbol;
  FSReqCallback: new () => Request;
  ReadFileJob?: { prototype: Job };
}

/** The bindings whose arguments and result are those of the public function. */
const SAME_AS_PUBLIC =
  "access chmod chown close copyFile fchmod fchown fdatasync fsync ftruncate lchown link mkdtemp open " +
  "readlink rename rmdir unlink";

const STATS_FIELDS = ["dev", "mode", "nlink", "uid", "gid", "rdev", "blksize", "ino", "size", "blocks"] as const;
const STATFS_FIELDS = ["type", "bsize", "frsize", "blocks", "bfree", "bavail", "files", "ffree"];

/** libuv's number for each type of file is its index in this list. */
const ENTRY_TYPES = [0, 0o100000, 0o040000, 0o120000, 0o010000, 0o140000, 0o020000, 0o060000];

const packed = (values: number[], bigint: boolean) =>
  bigint === true ? BigInt64Array.from(values, (value) => BigInt(Math.floor(value))) : Float64Array.from(values);

function packStats(stats: Stats, bigint: boolean): unknown {
  const times = TIME_NAMES.flatMap((name) => {
    const seconds = Math.floor(stats[`${name}Ms`] / 1000);
    return [seconds, Math.round((stats[`${name}Ms`] - seconds * 1000) * 1e6)];
  });
  return packed([...STATS_FIELDS.map((name) => stats[name]), ...times], bigint);
}

const stat =
  (name: string): Implementation =>
  (fs, file, bigint, _request, throwIfNoEntry) =>
    mapResult(
      implementations()[name]!(fs, file, name === "fstat" ? undefined : { throwIfNoEntry }),
      (stats?: Stats) => stats && packStats(stats, bigint),
    );

/** A negative number is a date before 1970 here. The public function takes it for "now", unless it is text. */
const utimes =
  (name: string): Implementation =>
  (fs, file, atime, mtime) =>
    implementations()[name]!(fs, file, String(atime), String(mtime));

/** To a binding, no bits mean read-only. The public function would take them for its default, which truncates. */
const writeFlag = (bits: unknown) => bits || "r";

const entryType = (entry: Dirent<string>) => ENTRY_TYPES.indexOf(typeBitsOf(entry));

/** Gives the names, the types, the number of entries in each directory, and the paths of those directories. */
function packTree(root: string, entries: Dirent<string>[], encoding?: string): unknown[] {
  const counts = new Map([["", 0]]);
  for (const { parentPath } of entries) {
    const directory = npath.relative(root, parentPath);
    counts.set(directory, (counts.get(directory) ?? 0) + 1);
  }
  const encode = (name: string) => encodeName(name, encoding);
  return [
    entries.map(({ name }) => encode(name)),
    entries.map(entryType),
    [...counts.values()],
    [...counts.keys()].map(encode),
  ];
}

/** Gives 0 for a file, 1 for a directory, and below zero for neither. */
function* moduleStat(fs: NativeFS, path: string): Task<number> {
  return (yield* call(fs, "exists", path)) ? Number((yield* call(fs, "stat", path)).isDirectory()) : -2;
}

const handleOf = (fs: NativeFS, fd: number) => ({ fd, close: () => fs.closePromise(fd), getAsyncId: () => -1 });

/** Unlike the other bindings, this one needs its request, because its promise form gives a handle. */
const mkstemp: Implementation = (fs, prefix, encoding, request) =>
  mapResult(implementations().mkstemp!(fs, prefix, { encoding }), ({ path, fd }: { path: string; fd: number }) => [
    path,
    typeof request === "symbol" ? handleOf(fs, fd) : fd,
  ]);

const copyTree: Implementation = (
  fs,
  from,
  to,
  force,
  dereference,
  errorOnExist,
  verbatimSymlinks,
  preserveTimestamps,
  mode,
) =>
  cp(fs, from, to, { recursive: true, force, dereference, errorOnExist, verbatimSymlinks, preserveTimestamps, mode });

function bindingImplementations(statfsFields: string[]): Record<string, Implementation> {
  const functions = implementations();
  return {
    ...Object.fromEntries(SAME_AS_PUBLIC.split(" ").map((name) => [name, functions[name]!])),
    utimes: utimes("utimes"),
    lutimes: utimes("lutimes"),
    futimes: utimes("futimes"),
    realpath: implementations("promise").realpath!,
    stat: stat("stat"),
    lstat: stat("lstat"),
    fstat: stat("fstat"),
    statfs: (fs, path, bigint) =>
      mapResult(functions.statfs!(fs, path), (stats: Record<string, number>) =>
        packed(
          statfsFields.map((name) => stats[name] ?? stats.bsize!),
          bigint,
        ),
      ),
    existsSync: functions.exists!,
    internalModuleStat: (fs, first, second) => moduleStat(fs, String(second ?? first)),
    openFileHandle: (fs, ...args) => mapResult(functions.open!(fs, ...args), (fd: number) => handleOf(fs, fd)),
    mkstemp,
    read: (fs, fd, buffer, offset, length, at) => functions.read!(fs, fd, buffer, offset, length, at < 0 ? null : at),
    readBuffers: functions.readv!,
    writeBuffer: functions.write!,
    writeBuffers: functions.writev!,
    writeString: functions.write!,
    readFileUtf8: (fs, file, flag) => functions.readFile!(fs, file, { encoding: "utf8", flag }),
    writeFileUtf8: (fs, file, text, flag, mode) =>
      functions.writeFile!(fs, file, text, { flag: writeFlag(flag), mode }),
    mkdir: (fs, path, mode, recursive) => functions.mkdir!(fs, path, { mode, recursive }),
    symlink: (fs, target, path) => functions.symlink!(fs, target, path),
    rmSync: (fs, path, _retries, recursive) => functions.rm!(fs, path, { recursive, force: true }),
    readdir: (fs, path, encoding, withFileTypes) =>
      mapResult(functions.readdir!(fs, path, { encoding, withFileTypes }), (entries: Dirent<string>[]) =>
        withFileTypes ? [entries.map(({ name }) => name), entries.map(entryType)] : entries,
      ),
    readdirRecursive: (fs, path, encoding, withFileTypes) =>
      mapResult(
        functions.readdir!(fs, nativePath(path), {
          encoding: withFileTypes ? null : encoding,
          withFileTypes,
          recursive: true,
        }),
        (entries: Dirent<string>[]) => (withFileTypes ? packTree(nativePath(path), entries, encoding) : entries),
      ),
    cpSyncCheckPaths: (fs, from, to, dereference, recursive) =>
      asCpSync(checkCopy(fs, from, to, { dereference, recursive })),
    cpSyncCopyDir: copyTree,
    cpSyncOverrideFile: (fs, from, to, mode, preserveTimestamps) => cp(fs, from, to, { mode, preserveTimestamps }),
  };
}

const TWO_PATHS = /^(copyFile|link|rename|cpSync.*|CpDirJob)$/;

function testFor(router: MountRouter, name: string): (first: unknown, second: unknown) => boolean {
  if (name === "symlink") return (_target, path) => router.handles(path, name);
  // Some releases of Node 22 pass the binding itself before the path.
  if (name === "internalModuleStat") return (first, second) => router.handlesInBinding(second ?? first, name);
  if (name.startsWith("readdir")) return (path) => router.handlesTree(path, name);
  if (TWO_PATHS.test(name)) return (from, to) => router.handles(from, name) || router.handles(to, name);
  return (file) => router.handlesInBinding(file, name);
}

/**
 * A native function is entered quickly only from a call site of its own with a fixed number of arguments. These are the
 * calls so cheap that the slow way would show; `stat` and `lstat` must not share their code.
 */
const FIXED_ARITY_ROUTES: Record<string, typeof routed | undefined> = {
  existsSync: (real, virtual, handles) => (path) => (handles(path, 0) ? virtual(path) : real(path)),
  stat: (real, virtual, handles) => (a, b, c, d) => (handles(a, 0) ? virtual(a, b, c, d) : real(a, b, c, d)),
  lstat: (real, virtual, handles) => (a, b, c, d) => (handles(a, 0) ? virtual(a, b, c, d) : real(a, b, c, d)),
};

/** Sends the calls of native bindings that `router` handles to `fs`. Does nothing where the bindings are out of reach. */
export function routeBindings(fs: NativeFS, router: MountRouter, patches: Patches): void {
  if (!hasFsBinding()) return;
  const binding = nativeBinding("fs") as Binding;
  const { length } = (binding as { statFsValues?: Float64Array }).statFsValues ?? STATFS_FIELDS;
  const statfsFields = STATFS_FIELDS.filter((name) => name !== "frsize" || length === STATFS_FIELDS.length);

  for (const [name, implementation] of Object.entries(bindingImplementations(statfsFields))) {
    const virtual: Method = (...args) => callVirtual(fs, binding, implementation, args);
    patches.wrap(binding, name, (original) =>
      (FIXED_ARITY_ROUTES[name] ?? routed)(original, virtual, testFor(router, name)),
    );
  }
  routeJobs(fs, binding, router, patches);
}

/** A call is async if one of its arguments is a request or asks for a promise. */
function callVirtual(
  fs: NativeFS,
  { kUsePromises, FSReqCallback }: Binding,
  implementation: Implementation,
  args: unknown[],
): unknown {
  const request = args.find((arg): arg is Request | symbol => arg === kUsePromises || arg instanceof FSReqCallback);
  if (request === undefined) return performSync(implementation(fs, ...args));
  // The rest of `fs.readFile` runs on bindings that it took in advance, so it is finished here.
  const { callback, encoding, signal } = (request as Request).context ?? {};
  if (callback) return callWhenSettled(readWhole(fs, args[0], { encoding, signal, flag: args[1] }), callback);
  const action = implementation(
    fs,
    ...args.map((arg) => (arg === request && implementation !== mkstemp ? undefined : arg)),
  );
  // Node looks at a signal between two calls, so each must last long enough for one to abort.
  const outcome = performPromise(action).finally(nextTurn);
  return typeof request === "symbol" ? outcome : callWhenSettled(outcome, request.oncomplete.bind(request));
}

const readWhole = async (fs: NativeFS, file: unknown, options?: object) =>
  performPromise(implementations("callback").readFile!(fs, file, options));

/** A descriptor of -1 says that the whole file is in the buffer. */
const finishRead = (job: Job, reading: Promise<unknown>) => callWhenSettled(reading, job.ondone.bind(job), -1);

function routeJobs(fs: NativeFS, binding: Binding, router: MountRouter, patches: Patches): void {
  // `fs.readFile` holds this class itself, so the path shows only in the error of a read that fails on the disk.
  patches.wrap(
    binding.ReadFileJob?.prototype ?? {},
    "run",
    (original) =>
      function (this: unknown, ...args) {
        // Some versions pass the path again in `args`, and abort the process without it.
        const job = this as Job;
        if (disk.depth > 0) return original.apply(job, args);
        const { ondone } = job;
        job.ondone = (error, ...results) => {
          job.ondone = ondone;
          const { path } = (error ?? {}) as { path?: string };
          const isMissing = codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR";
          if (isMissing && router.handles(path, "readFile")) finishRead(job, readWhole(fs, path));
          else job.ondone(error, ...results);
        };
        return original.apply(job, args);
      },
  );

  const jobs: Record<string, (job: Job, args: unknown[]) => void> = {
    ReadFileJob: (job, [path, flag]) => finishRead(job, readWhole(fs, path, { flag })),
    WriteFileJob: (job, [path, flag, mode, data]) =>
      callWhenSettled(
        performPromise(implementations().writeFile!(fs, path, data, { flag: writeFlag(flag), mode })),
        job.ondone,
      ),
    CpDirJob: (job, args) => callWhenSettled(performPromise(copyTree(fs, ...args)), job.ondone),
  };
  for (const [name, start] of Object.entries(jobs)) {
    const handles = testFor(router, name);
    const construct = (original: Method, args: unknown[]) =>
      handles(args[0], args[1])
        ? {
            run(this: Job) {
              start(this, args);
            },
          }
        : Reflect.construct(original, args);
    patches.wrap(binding, name, (original) => new Proxy(original, { construct }));
  }
}
