// The kernel runs and links only files on the disk, so mounted programs and add-ons are copied to a cache. An entry is
// a directory named by the hash of what it holds. It is built aside and renamed into place, so it is never seen half made.
import { npath } from "@portafs/ppath";
import { onDisk, realFs } from "../../base/real-fs.ts";
import { codeOf, isSystemError } from "../../interface/errors/system.ts";

/** What an entry holds, by relative path: the contents of each file, or `null` for an empty directory. */
export type CacheEntry = ReadonlyMap<string, Uint8Array | null>;

const READ_AND_EXECUTE = 0o500;
const STICKY = 0o1000;
const MAX_ATTEMPTS = 3;

let lastResort: string | undefined;

/** Makes sure that the cache has this entry, and gives its directory, whose name ends in `suffix`. */
export function cached(entry: CacheEntry, suffix = ""): string {
  const hash = process.getBuiltinModule("node:crypto").createHash("sha256");
  for (const [name, contents] of entry) hash.update(`${name}\0${contents?.length}\0`).update(contents ?? "");
  return onDisk(() => {
    const directory = npath.join(cacheRoot(), hash.digest("hex") + suffix);
    if (!holds(directory, entry)) publish(directory, entry);
    return directory;
  });
}

/** Copies one program or library to the cache, and gives the path of the copy. */
export function cachedFile(name: string, contents: Uint8Array): string {
  return npath.join(cached(new Map([[name, contents]])), name);
}

/** The first of the usual places that no other user can change. */
function cacheRoot(): string {
  const { tmpdir } = process.getBuiltinModule("node:os");
  const { XDG_CACHE_HOME, HOME, LOCALAPPDATA } = process.env;
  const userCache = process.platform === "win32" ? LOCALAPPDATA : XDG_CACHE_HOME || (HOME && `${HOME}/.cache`);
  const places = [
    userCache && npath.join(userCache, "portafs"),
    npath.join(tmpdir(), `portafs-${process.geteuid?.() ?? "cache"}`),
  ];
  for (const place of places) {
    try {
      const root = place && npath.isAbsolute(place) ? makeTrusted(place) : undefined;
      if (root && isPrivate(root)) return root;
    } catch (error) {
      if (!isSystemError(error)) throw error;
    }
  }
  if (!lastResort || !realFs.existsSync(lastResort))
    lastResort = realFs.realpathSync(realFs.mkdtempSync(npath.join(tmpdir(), "portafs-")));
  return lastResort;
}

/** Makes a directory and gives its real path, unless another user could replace it or one above it. */
function makeTrusted(path: string): string | undefined {
  if (!realFs.existsSync(path)) {
    if (npath.dirname(path) === path || !makeTrusted(npath.dirname(path))) return undefined;
    realFs.mkdirSync(path, { recursive: true, mode: 0o700 });
  }
  const user = process.geteuid?.();
  if (user === undefined) return realFs.realpathSync(path);
  // Whoever owns a symlink chooses where it leads.
  if (![0, user].includes(realFs.lstatSync(path).uid)) return undefined;
  const real = realFs.realpathSync(path);
  for (let current = real; ; current = npath.dirname(current)) {
    const { uid, mode } = realFs.lstatSync(current);
    if ((uid !== user && uid !== 0) || (mode & 0o022 && !(mode & STICKY))) return undefined;
    if (current === npath.dirname(current)) return real;
  }
}

/** Windows has no modes, and its directories for caches and temporary files are each user's own. */
function isPrivate(directory: string): boolean {
  realFs.accessSync(directory, realFs.constants.W_OK);
  const stats = realFs.lstatSync(directory);
  return stats.isDirectory() && (!process.geteuid || (stats.uid === process.geteuid() && (stats.mode & 0o077) === 0));
}

/** The bytes are compared at each use, since a crash or a cleaner may have damaged an entry. */
function holds(directory: string, entry: CacheEntry): boolean {
  try {
    return [...entry].every(([name, contents]) => {
      const path = npath.join(directory, name);
      realFs.accessSync(path, realFs.constants.X_OK);
      const stats = realFs.lstatSync(path);
      return contents ? stats.isFile() && realFs.readFileSync(path).equals(contents) : stats.isDirectory();
    });
  } catch (error) {
    if (isSystemError(error)) return false;
    throw error;
  }
}

function publish(directory: string, entry: CacheEntry): void {
  const work = realFs.mkdtempSync(`${directory}.new-`);
  const staged = npath.join(work, "entry");
  try {
    for (const [name, contents] of entry) {
      const path = npath.join(staged, name);
      realFs.mkdirSync(contents ? npath.dirname(path) : path, { recursive: true, mode: 0o700 });
      if (contents) realFs.writeFileSync(path, contents, { mode: READ_AND_EXECUTE });
    }
    // A program that writes beside itself must fail, rather than leave its output in the cache.
    setDirectoryModes(staged, READ_AND_EXECUTE);
    for (let attempt = 1; ; attempt++) {
      try {
        realFs.renameSync(staged, directory);
        return;
      } catch (error) {
        if (holds(directory, entry)) return;
        if (attempt === MAX_ATTEMPTS) throw error;
        moveAside(directory, npath.join(work, `damaged-${attempt}`));
      }
    }
  } finally {
    setDirectoryModes(work, 0o700);
    realFs.rmSync(work, { recursive: true, force: true });
  }
}

function moveAside(from: string, to: string): void {
  try {
    realFs.renameSync(from, to);
  } catch (error) {
    // Another process may be repairing the entry too.
    if (codeOf(error) !== "ENOENT") throw error;
  }
}

/** Sets the mode of every directory below this one. */
function setDirectoryModes(directory: string, mode: number): void {
  for (const child of realFs.readdirSync(directory, { withFileTypes: true })) {
    if (!child.isDirectory()) continue;
    realFs.chmodSync(npath.join(directory, child.name), mode);
    setDirectoryModes(npath.join(directory, child.name), mode);
  }
}
