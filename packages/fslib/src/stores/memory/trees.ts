import { Directory } from "../../backend/tree/inodes.ts";
import type { Request } from "../../backend/tree/Request.ts";
import { Tree, type TreeOptions } from "../../backend/tree/Tree.ts";

const { posix } = process.getBuiltinModule("node:path");

/** A tree that has a working directory and can be emptied. */
export class MemoryTree extends Tree {
  protected readonly cwd: string;
  /** Where relative paths start, if that is not `cwd`. Such a directory is not made. */
  currentDirectory: (() => string) | undefined = undefined;

  constructor(options: TreeOptions, cwd: string) {
    super(options);
    this.cwd = cwd;
  }

  override absolute(path: string): string {
    return path.startsWith("/") ? path : `${this.currentDirectory?.() ?? this.cwd}/${path}`;
  }

  /** Leaves only the working directory and those above it. */
  clear(): void {
    this.used = 0;
    this.hasHardLinks = false;
    this.revision++;
    this.setRoot(new Directory(this.attributes(0o755)));
    this.makeDirectories(this.cwd);
  }

  protected makeDirectories(path: string): void {
    let parent = this.root;
    for (const name of posix.resolve(path).split("/").filter(Boolean)) {
      if (parent.get(name) === undefined) parent.add(name, new Directory(this.attributes(0o755)));
      parent = parent.get(name) as Directory;
    }
  }
}

const DRIVE = /^\/?([a-z]):/i;
// biome-ignore lint/suspicious/noControlCharactersInRegex: Windows refuses these too.
const FORBIDDEN_IN_NAMES = /[<>:"|?*\u0001-\u001f]/;

/** Drives are directories of the root, named as in portable paths: `/C:`. */
export class WindowsTree extends MemoryTree {
  override foldName = (name: string) => name.toUpperCase();
  override separator = "\\";
  private readonly drives: readonly string[];

  constructor(options: TreeOptions, cwd: string, drives: readonly string[]) {
    const slashed = cwd.replaceAll("\\", "/");
    const drive = DRIVE.exec(slashed)?.[1] ?? drives[0] ?? "C";
    super(options, `/${drive.toUpperCase()}:${posix.resolve("/", slashed.replace(DRIVE, ""))}`);
    this.drives = drives;
  }

  /** Windows drops `.` and `..` as text, before it looks at any file, and never leaves the drive. */
  override absolute(path: string): string {
    const slashed = path.replaceAll("\\", "/");
    const current = this.cwd[1]!;
    const drive = DRIVE.exec(slashed)?.[1]?.toUpperCase() ?? current;
    const rest = slashed.replace(DRIVE, "");
    const fromRoot = rest.startsWith("/") || drive !== current || (rest === "" && slashed.startsWith("/"));
    return `/${drive}:${posix.join(fromRoot ? "/" : this.cwd.slice("/C:".length), rest)}`;
  }

  override targetPath(target: string): string {
    const slashed = target.replaceAll("\\", "/");
    return slashed.startsWith("/") || DRIVE.test(slashed) ? this.absolute(slashed) : slashed;
  }

  override allowsName(name: string): boolean {
    return !FORBIDDEN_IN_NAMES.test(name);
  }

  override requireOneVolume(request: Request, from: Directory, to: Directory): void {
    if (from === this.root || to === this.root) throw request.fail("EBUSY");
    if (from !== to && from.path()[1] !== to.path()[1]) throw request.fail("EXDEV");
  }

  override clear(): void {
    super.clear();
    for (const drive of this.drives) this.makeDirectories(`/${drive.toUpperCase()}:`);
  }
}
