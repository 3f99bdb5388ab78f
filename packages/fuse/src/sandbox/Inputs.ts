// What a sandboxed program has taken from the real directory. It is noted below the overlay, so that files which the
// program made itself do not count, and a file that it renamed counts under its old name.
import { type FakeFS, ObservedFS, type OverlayChange, type PortablePath, ppath, type Stats } from "@portafs/fslib";
import { isMissing } from "../server/errors.ts";

const READING = new Set(["open", "readFile", "readlink", "copyFile"]);

/** A directory's times change with its children, which are compared one by one. */
function versionOf(stats: Stats | undefined): string {
  return !stats
    ? ""
    : stats.isDirectory()
      ? "directory"
      : [stats.mode, stats.size, stats.mtimeMs, stats.ctimeMs].join();
}

export class Inputs {
  /** The lower layer for the overlay. */
  readonly fs: FakeFS<PortablePath>;
  private readonly directory: FakeFS<PortablePath>;
  private readonly startMs = Date.now();
  private readonly read = new Set<PortablePath>();
  /** What each path was when it was first looked at. */
  private readonly versions = new Map<PortablePath, string>();
  private isRecording = true;

  constructor(directory: FakeFS<PortablePath>) {
    this.directory = directory;
    this.fs = new ObservedFS(directory, ({ name, paths: [path], result, error }) => {
      if (!this.isRecording || path === undefined) return;
      if (READING.has(name) && !error) this.read.add(path);
      if (name === "lstat" && !this.versions.has(path) && (!error || isMissing(error))) {
        this.versions.set(path, versionOf(result as Stats | undefined));
      }
    });
  }

  /** Stops recording, and gives the files and symlinks that were read. */
  finish(): PortablePath[] {
    this.isRecording = false;
    return [...this.read].sort();
  }

  /** The paths that these changes would overwrite or remove, and that have changed outside since the start. */
  async conflictsWith(changes: readonly OverlayChange[], result: FakeFS<PortablePath>): Promise<PortablePath[]> {
    const conflicts: PortablePath[] = [];
    const paths = new Set(changes.map(({ path }) => path));
    for (const path of paths) {
      const stats = await find(this.directory, path);
      // An entry of an archive may be dated in the future, which is no sign of a change.
      const isFresh =
        stats && !stats.isDirectory() && stats.ctimeMs > this.startMs + 1 && stats.ctimeMs <= Date.now() + 1;
      if (isFresh || (this.versions.get(path) ?? versionOf(stats)) !== versionOf(stats)) conflicts.push(path);
      else if (stats?.isDirectory() && !(await find(result, path))?.isDirectory()) {
        for (const name of await this.directory.readdirPromise(path)) paths.add(ppath.join(path, name));
      }
    }
    return conflicts;
  }
}

function find(fs: FakeFS<PortablePath>, path: PortablePath): Promise<Stats | undefined> {
  return fs.lstatPromise(path).catch((error) => (isMissing(error) ? undefined : Promise.reject(error)));
}
