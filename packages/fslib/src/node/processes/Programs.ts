import { npath } from "@portafs/ppath";
import { onDisk, realFs } from "../../base/real-fs.ts";
import { isSystemError, systemError } from "../../interface/errors/system.ts";
import { type NativeFS, tryStat } from "../facade/native-fs.ts";
import type { MountRouter } from "../mounting/MountRouter.ts";
import { cached, cachedFile } from "./cache.ts";
import { mirror } from "./mirror.ts";
import { quote } from "./shell.ts";

const isWindows = process.platform === "win32";
/** Linux reads this much of a `#!` line, and follows this many scripts that interpret one another. */
const MAX_LINE = 256;
const MAX_INTERPRETERS = 4;

/** Whether a program is Node itself, going by its name. */
export const isNode = (path: string): boolean =>
  path === process.execPath || /^node(js|\d*)(\.exe)?$/i.test(npath.basename(path));

/** Turns mounted programs into commands that the kernel can start. `searchPath` is always the child's `PATH`. */
export class Programs {
  private readonly fs: NativeFS;
  private readonly router: MountRouter;
  /** The copies of binaries in archives. Reading and hashing a large one at each spawn would be slow. */
  private readonly copies = new Map<string, { version: string; copy: string }>();

  constructor(fs: NativeFS, router: MountRouter) {
    this.fs = fs;
    this.router = router;
  }

  /** The first program of this name in these directories, as `execvp` finds it. */
  find(name: string, searchPath: readonly string[]): string | undefined {
    const candidates = searchPath.flatMap((directory) => withEndings(`${directory}${npath.sep}${name}`));
    return candidates.find((path) => this.isExecutable(path));
  }

  isExecutable(path: string): boolean {
    const stats = tryStat(this.fs, "statSync", path);
    return stats?.isFile() === true && (isWindows || (stats.mode & 0o111) !== 0);
  }

  /** The words that start the program at a mounted path. Throws what `execve` would fail with. */
  commandFor(given: string, searchPath: readonly string[], depth = 0): string[] {
    const path = withEndings(given).find((candidate) => this.isExecutable(candidate));
    const real = this.fs.realpathSync(path ?? given);
    if (path === undefined) throw systemError("EACCES", "spawn", given);
    if (depth > MAX_INTERPRETERS) throw systemError("ELOOP", "spawn", given);
    const mount = this.router.mountOf(real);
    // The kernel can follow a path through a real directory that is only named like an archive.
    if (!mount) return [this.router.mountOf(npath.resolve(path)) ? real : npath.resolve(path)];

    const [interpreter, ...argument] = this.interpreterOf(real) ?? [];
    if (interpreter === undefined) return [this.copyOfBinary(real)];
    const keepsPath = mount.preload !== undefined && this.runsNode([interpreter, ...argument], searchPath);
    const script = keepsPath ? npath.resolve(path) : this.copyOfScript(npath.resolve(path));
    const start = this.router.isMounted(interpreter)
      ? this.commandFor(interpreter, searchPath, depth + 1)
      : [interpreter];
    return [...start, ...argument, script];
  }

  /** A copy that an interpreter other than Node can read. */
  copyOfScript(path: string): string {
    return mirror(path, this.fs.readFileSync(path));
  }

  /** A real directory with a launcher for each program of a mounted one, for children that search `PATH` themselves. */
  launchersFor(directory: string, searchPath: readonly string[]): string | undefined {
    const launchers = new Map<string, Uint8Array>();
    for (const name of this.fs.readdirSync(directory).sort()) {
      const path = npath.join(directory, name);
      if (!this.isExecutable(path)) continue;
      try {
        const command = this.commandFor(path, searchPath).map(quote).join(" ");
        launchers.set(name, Buffer.from(`#!/bin/sh\nexec ${command} "$@"\n`));
      } catch (error) {
        // A program whose interpreter is missing must not keep the others from running.
        if (!isSystemError(error) || !this.interpreterOf(path)) throw error;
      }
    }
    return launchers.size > 0 ? cached(launchers) : undefined;
  }

  private copyOfBinary(path: string): string {
    const version = versionOfArchive(path);
    const known = this.copies.get(path);
    if (known && known.version === version && onDisk(() => realFs.existsSync(known.copy))) return known.copy;
    const copy = cachedFile(npath.basename(path), this.fs.readFileSync(path));
    if (version !== undefined && this.router.mountOf(path)?.extensions) this.copies.set(path, { version, copy });
    return copy;
  }

  /** The interpreter that a `#!` line names, and its one argument if it has one. */
  private interpreterOf(path: string): string[] | undefined {
    if (isWindows) return undefined;
    const head = Buffer.alloc(MAX_LINE);
    const fd = this.fs.openSync(path, "r");
    try {
      const text = head.toString("utf8", 0, this.fs.readSync(fd, head, 0, MAX_LINE, 0));
      return /^#![ \t]*([^ \t\n\0]+)[ \t]*([^\n\0]*?)[ \t]*(?:[\n\0]|$)/.exec(text)?.slice(1).filter(Boolean);
    } finally {
      this.fs.closeSync(fd);
    }
  }

  /** Whether a `#!` line leads to Node: directly, through `env`, or through another Node script, such as tsx. */
  private runsNode([interpreter = "", argument = ""]: string[], searchPath: readonly string[], depth = 0): boolean {
    const name =
      npath.basename(interpreter) === "env" ? argument.split(/\s+/).find((word) => !/^-|=/.test(word)) : interpreter;
    if (!name || depth > MAX_INTERPRETERS) return false;
    if (isNode(name)) return true;
    const path = name.includes("/") ? name : this.find(name, searchPath);
    const next = path && this.isExecutable(path) && this.interpreterOf(path);
    return next ? this.runsNode(next, searchPath, depth + 1) : false;
  }
}

/** Windows adds these to the name of a program. */
const withEndings = (path: string) =>
  isWindows && !/\.(com|exe)$/i.test(path) ? [`${path}.com`, `${path}.exe`] : [path];

/** A text that changes whenever the file on the disk that holds this path does. */
function versionOfArchive(path: string): string | undefined {
  let archive = path;
  while (archive !== npath.dirname(archive) && !onDisk(() => realFs.existsSync(archive)))
    archive = npath.dirname(archive);
  const stats = onDisk(() => realFs.statSync(archive, { bigint: true, throwIfNoEntry: false }));
  return stats?.isFile() ? [stats.dev, stats.ino, stats.size, stats.ctimeNs].join() : undefined;
}
