// The real directory that sequences run in. Tests may run as root, so two things keep every call inside it:
//
// - a step is dropped if `locate` finds that one of its paths would leave the root;
// - the root lies deeper in the scratch directory than any generated path can climb. Linux follows at most 40 symlinks
//   in one path, a generated target holds at most one `..`, and a generated path at most two.
import fs from "node:fs";
import { tmpdir } from "node:os";

export const MAX_CLIMB_OF_TARGET = 1;
export const MAX_CLIMB_OF_PATH = 2;
const MAX_SYMLINKS = 40;
const PADDING = "/_".repeat(MAX_SYMLINKS * MAX_CLIMB_OF_TARGET + MAX_CLIMB_OF_PATH + 1);

export type Kind = "file" | "directory" | "symlink" | "missing";

/** Where a path leads: relative to the root, with no symlink before its last segment. The root is "". */
export interface Place {
  path: string;
  kind: Kind;
  stats: fs.Stats | undefined;
  /** Every name that was looked up on the way. */
  passed: string[];
}

const kindOf = (entry: fs.Stats | fs.Dirent | undefined): Kind =>
  !entry ? "missing" : entry.isDirectory() ? "directory" : entry.isSymbolicLink() ? "symlink" : "file";

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Removes a tree whatever its modes, without following symlinks. */
function remove(directory: string): void {
  fs.chmodSync(directory, 0o700);
  for (const entry of fs.readdirSync(directory, { withFileTypes: true })) {
    (entry.isDirectory() ? remove : fs.unlinkSync)(`${directory}/${entry.name}`);
  }
  fs.rmdirSync(directory);
}

/** Hands out empty real directories. */
export class Scratch {
  private readonly top = fs.realpathSync(fs.mkdtempSync(`${tmpdir()}/portafs-`));
  private readonly made: string[] = [];
  private serial = 0;

  constructor() {
    fs.chmodSync(this.top, 0o755);
    fs.mkdirSync(this.top + PADDING, { recursive: true });
  }

  directory(): string {
    const path = `${this.top}${PADDING}/r${this.serial++}`;
    fs.mkdirSync(path);
    this.made.push(path);
    return path;
  }

  clear(): void {
    for (const path of this.made.splice(0)) remove(path);
  }

  dispose(): void {
    remove(this.top);
  }
}

/** Answers questions about the tree that a sequence has built so far. */
export class Disk {
  constructor(readonly root: string) {}

  /** Gives `undefined` if the path leaves the root. What is missing counts as a directory: `mkdir` may make it one. */
  locate(relative: string, follow: boolean): Place | undefined {
    const pending = relative.split(/\/+/).reverse();
    const at: string[] = [];
    const passed: string[] = [];
    const look = () => attempt(() => fs.lstatSync([this.root, ...at].join("/"), { throwIfNoEntry: false }));
    for (let links = 0; pending.length > 0; ) {
      const name = pending.pop()!;
      if (name === "" || name === ".") continue;
      if (name === "..") {
        if (at.pop() === undefined) return undefined;
        continue;
      }
      at.push(name);
      passed.push(at.join("/"));
      if (!follow && pending.every((rest) => rest === "")) break;
      if (!look()?.isSymbolicLink()) continue;
      if (++links > MAX_SYMLINKS) break;
      let target = fs.readlinkSync([this.root, ...at].join("/"));
      at.pop();
      if (target.startsWith("/")) {
        if (!target.startsWith(`${this.root}/`)) return undefined;
        target = target.slice(this.root.length);
        at.length = 0;
      }
      pending.push(...target.split(/\/+/).reverse());
    }
    const stats = look();
    return { path: at.join("/"), kind: kindOf(stats), stats, passed };
  }

  /** Everything under a directory that can be listed, without following symlinks. */
  list(directory = ""): { path: string; kind: Kind }[] {
    const entries = attempt(() => fs.readdirSync(`${this.root}/${directory}`, { withFileTypes: true })) ?? [];
    return entries.flatMap((entry) => {
      const path = directory === "" ? entry.name : `${directory}/${entry.name}`;
      return [{ path, kind: kindOf(entry) }, ...(entry.isDirectory() ? this.list(path) : [])];
    });
  }
}
