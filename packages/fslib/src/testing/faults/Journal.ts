import { type PortablePath, ppath } from "@portafs/ppath";
import type { FakeFS } from "../../base/FakeFS.ts";
import { checkPath } from "../../interface/arguments.ts";
import { writesWith } from "../../interface/flags.ts";
import type { Operation } from "../../interface/operations.ts";
import { replacePrefix } from "../../interface/path-text.ts";
import type { Stats } from "../../interface/types.ts";

/** A file that has been opened for writing. */
interface TrackedFile {
  /** Its real paths, as far as they are known. */
  paths: Set<PortablePath>;
  /** What a crash would leave in it, where that may not be what it holds now. */
  durable: Buffer | undefined;
}

interface NameChange {
  directories: PortablePath[];
  undo(): void;
}

type OnSuccess = (result: unknown) => void;

/** An undo log of what has not been synced. As in a journalling file system, changes of names become durable in order. */
export class Journal {
  private readonly fs: FakeFS<PortablePath>;
  private readonly files = new Set<TrackedFile>();
  private readonly descriptors = new Map<unknown, { path: PortablePath; file: TrackedFile | undefined }>();
  private nameChanges: NameChange[] = [];

  constructor(fs: FakeFS<PortablePath>) {
    this.fs = fs;
  }

  /** Records what a call is about to change. Call the returned function if the call succeeds. */
  before(operation: Operation, args: unknown[]): OnSuccess | undefined {
    const [first, second] = args as [PortablePath, PortablePath];
    const open = this.descriptors.get(first);
    switch (operation.name) {
      case "open":
        return this.beforeOpen(checkPath(first), writesWith(operation.flags!(args)));
      case "write":
      case "ftruncate":
        if (open?.file) this.preserve(open.file);
        return undefined;
      case "fsync":
        return open && (() => this.sync(open.path, open.file));
      case "close":
        this.descriptors.delete(first);
        return undefined;
      case "mkdir":
        return () => this.added(this.realName(first));
      case "symlink":
        return () => this.added(this.realName(second));
      case "link":
        return () => {
          this.fileAt(this.realName(first))?.paths.add(this.realName(second));
          this.added(this.realName(second));
        };
      case "unlink":
      case "rmdir":
        return this.beforeRemoval(checkPath(first));
      case "rename":
        return this.beforeRename(checkPath(first), checkPath(second));
      default:
        return undefined;
    }
  }

  /** Undoes what was not synced. With `keepNames`, only contents are undone. */
  rollBack(keepNames: boolean): void {
    if (!keepNames) for (const change of this.nameChanges.reverse()) change.undo();
    for (const { paths, durable } of this.files) {
      if (durable !== undefined) for (const path of paths) this.overwrite(path, durable);
    }
    this.nameChanges = [];
    this.files.clear();
    this.descriptors.clear();
  }

  /** The path with its parent resolved. A symlink at its end is not followed. */
  private realName(given: PortablePath): PortablePath {
    const path = checkPath(given);
    return ppath.join(this.fs.realpathSync(ppath.dirname(path)), ppath.basename(path));
  }

  private fileAt(path: PortablePath): TrackedFile | undefined {
    for (const file of this.files) if (file.paths.has(path)) return file;
    return undefined;
  }

  private track(path: PortablePath): TrackedFile {
    const file = this.fileAt(path) ?? { paths: new Set([path]), durable: undefined };
    this.files.add(file);
    return file;
  }

  private preserve(file: TrackedFile): void {
    const [path] = file.paths;
    if (path !== undefined) file.durable ??= this.fs.readFileSync(path);
  }

  private beforeOpen(path: PortablePath, writes: boolean): OnSuccess {
    const existed = this.fs.existsSync(path);
    if (existed && writes && this.fs.statSync(path).isFile()) this.preserve(this.track(this.fs.realpathSync(path)));
    return (fd) => {
      const real = this.fs.realpathSync(path);
      if (!existed) {
        this.track(real).durable = Buffer.alloc(0);
        this.added(real);
      }
      this.descriptors.set(fd, { path: real, file: this.fileAt(real) });
    };
  }

  private sync(path: PortablePath, file: TrackedFile | undefined): void {
    if (file) file.durable = undefined;
    else
      this.nameChanges.splice(0, this.nameChanges.findLastIndex(({ directories }) => directories.includes(path)) + 1);
  }

  private log(paths: PortablePath[], undo: () => void): void {
    this.nameChanges.push({ directories: paths.map((path) => ppath.dirname(path)), undo });
  }

  private added(path: PortablePath): void {
    this.log([path], () => {
      this.fileAt(path)?.paths.delete(path);
      this.fs.rmSync(path, { recursive: true, force: true });
    });
  }

  /** Gives `undefined` for any failure: the name is free, or the call that is about to use it will report the error. */
  private lstat(path: PortablePath): Stats | undefined {
    try {
      return this.fs.lstatSync(path);
    } catch {
      return undefined;
    }
  }

  private beforeRemoval(given: PortablePath): (() => void) | undefined {
    const stats = this.lstat(given);
    if (stats === undefined) return undefined;
    const { fs } = this;
    const path = this.realName(given);
    const file = this.fileAt(path);
    const content = stats.isFile() ? fs.readFileSync(path) : stats.isSymbolicLink() ? fs.readlinkSync(path) : undefined;
    return () => {
      file?.paths.delete(path);
      this.log([path], () => {
        if (typeof content === "string") return fs.symlinkSync(content, path);
        if (content === undefined) fs.mkdirSync(path);
        else fs.writeFileSync(path, content);
        fs.chmodSync(path, stats.mode);
        fs.utimesSync(path, stats.atime, stats.mtime);
        file?.paths.add(path);
      });
    };
  }

  private beforeRename(source: PortablePath, destination: PortablePath): OnSuccess | undefined {
    const [moved, replaced] = [this.lstat(source), this.lstat(destination)];
    if (moved === undefined) return undefined;
    if (replaced !== undefined && replaced.ino !== 0 && replaced.ino === moved.ino) return undefined;
    const from = this.realName(source);
    const to = this.fs.existsSync(ppath.dirname(destination)) ? this.realName(destination) : destination;
    const removed = this.beforeRemoval(destination);
    return () => {
      removed?.();
      this.move(from, to);
      this.log([from, to], () => {
        this.fs.renameSync(to, from);
        this.move(to, from);
      });
    };
  }

  private move(from: PortablePath, to: PortablePath): void {
    const moved = (path: PortablePath) => replacePrefix(path, from, to) ?? path;
    for (const file of this.files) file.paths = new Set(Array.from(file.paths, moved));
    for (const open of this.descriptors.values()) open.path = moved(open.path);
  }

  private overwrite(path: PortablePath, content: Buffer): void {
    const { mode } = this.fs.statSync(path);
    this.fs.chmodSync(path, 0o600);
    this.fs.writeFileSync(path, content);
    this.fs.chmodSync(path, mode);
  }
}
