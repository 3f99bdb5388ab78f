import { isBytes } from "@portafs/io";
import { npath, ppath } from "@portafs/ppath";
import { disk, onDisk, realFs } from "../../base/real-fs.ts";
import { checkPath } from "../../interface/arguments.ts";
import { isVirtualDescriptor } from "../../interface/descriptors.ts";
import { canonicalOnWindows, ON_WINDOWS } from "../../interface/windows.ts";
import { FileHandle } from "../facade/FileHandle.ts";
import type { Router } from "../patching/routing.ts";
import { EnteredArchives } from "./EnteredArchives.ts";
import { loosely, type MountedPaths } from "./MountedPaths.ts";
import { SEES_DIRECTORY } from "./ProcessFS.ts";

const SLASH = 0x2f;

/** Decides which calls belong to the mounts. Every call of `node:fs` in the process asks, so a "no" has to be cheap. */
export class MountRouter implements Router {
  /** While the working directory is in a mount, the disk would resolve every relative path from the wrong directory. */
  hasVirtualCwd = false;
  mounts: readonly MountedPaths[] = [];
  /** The files that make the mounts again in other threads and processes. */
  preloads: readonly string[] = [];
  readonly archives = new EnteredArchives();
  readonly log = process.getBuiltinModule("node:util").debuglog("portafs");
  private readonly isLogging = this.log.enabled;
  /** Every mounted path contains one of these names or extensions. Such a match is called a hint. */
  private names: string[] = [];
  private extensions: RegExp | undefined;
  /** The directories that have a mount point somewhere below them. */
  private ancestors = new Set<string>();
  private lastDiskPath: string | undefined;
  private lastCwd = "";
  private cwdHasHint = false;

  setMounts(mounts: readonly MountedPaths[]): void {
    this.mounts = mounts;
    this.preloads = [...new Set(mounts.flatMap(({ preload }) => preload ?? []))];
    this.names = [...new Set(mounts.flatMap(({ names }) => names))];
    const extensions = mounts.flatMap(({ extensions }) => extensions ?? []);
    this.extensions = extensions.length === 0 ? undefined : new RegExp(extensions.join("|"), "i");
    this.ancestors = new Set(mounts.flatMap(({ ancestors }) => ancestors));
    this.lastCwd = "";
    this.lastDiskPath = undefined;
  }

  handles(file: unknown, name: string): boolean {
    if (this.isLogging) return this.decide(file, name);
    if (typeof file === "number") return isVirtualDescriptor(file) && this.decide(file, name);
    if (typeof file !== "string" || this.mayBeMounted(file)) return this.decide(file, name);
    this.lastDiskPath = file;
    return false;
  }

  /** `handles` for a native binding. It skips the test for the path that the public function has just left to the disk. */
  handlesInBinding(file: unknown, name: string): boolean {
    const isOnDisk = file === this.lastDiskPath || !this.handles(file, name);
    // The answer for a relative path lasts only until the next `chdir`.
    this.lastDiskPath = undefined;
    return !isOnDisk;
  }

  private decide(file: unknown, name: string): boolean {
    if (disk.depth > 0) return false;
    const isHandled =
      (typeof file === "string" ? this.isMounted(file) : this.handlesNonString(file)) ||
      this.isEnteredArchive(file, name);
    if (this.isLogging) this.report(name, file, isHandled);
    return isHandled;
  }

  handlesTree(given: unknown, name: string): boolean {
    if (disk.depth > 0) return false;
    const path = typeof given === "string" ? given : pathTextOf(given);
    if (!path) return false;
    const isHandled =
      this.isAncestor(path) || (this.mayBeMounted(path) && (this.isMounted(`${path}/`) || this.isOverlaid(path)));
    if (this.isLogging) this.report(name, path, isHandled);
    return isHandled;
  }

  holdsOpen(file: unknown): boolean {
    const path = disk.depth === 0 && pathTextOf(file);
    return path ? this.mounts.some((mount) => mount.holdsOpen(absolutePath(path))) : false;
  }

  private isEnteredArchive(file: unknown, name: string): boolean {
    const path = !this.archives.isEmpty && SEES_DIRECTORY.test(name) && pathTextOf(file);
    return path ? this.isMounted(`${path}/`) && this.archives.has(npath.fromPortablePath(absolutePath(path))) : false;
  }

  /** Shows the archives that hold the entry script as directories. */
  enterArchivesAround(script: string): void {
    if (!this.isMounted(script)) return;
    const isArchive = (path: string) => this.mountOf(path + npath.sep)?.namesArchive(path) === true;
    this.archives.addAround(script, isArchive);
  }

  /** The mount that holds an absolute path. A real directory that is only named like an archive is in none. */
  mountOf(path: string): MountedPaths | undefined {
    const portable = npath.toPortablePath(path);
    const holders = this.mounts.filter((mount) => mount.includes(portable) && !(mount.extensions && isOnDisk(path)));
    return holders.sort((a, b) => b.depth - a.depth)[0];
  }

  private isAncestor(path: string): boolean {
    return this.ancestors.size > 0 && this.ancestors.has(loosely(absolutePath(path)));
  }

  private isOverlaid(path: string): boolean {
    return this.mounts.some((mount) => mount.overlays(absolutePath(path)));
  }

  private hasHint(path: string): boolean {
    const { names, extensions } = this;
    const loose = loosely(path);
    for (let index = 0; index < names.length; index++) if (loose.includes(names[index]!)) return true;
    return extensions?.test(path) === true;
  }

  private mayBeMounted(path: string): boolean {
    return this.hasHint(path) || (path.charCodeAt(0) !== SLASH && this.cwdMayBeMounted());
  }

  isMounted(path: string): boolean {
    return this.mayBeMounted(path) && this.resolvesIntoMount(path);
  }

  private resolvesIntoMount(path: string): boolean {
    if (path === "" || path.includes("\0")) return false;
    if (this.hasVirtualCwd && !npath.isAbsolute(path)) return true;
    const absolute = /[\\/]\.?$/.test(path) ? absolutePath(path).replace(/\/?$/, "/") : absolutePath(path);
    if (this.mounts.some((mount) => mount.includes(absolute))) return true;
    // The disk cannot resolve a path that enters a mount and leaves it again by `..`.
    const firstDotDot = path.search(/[\\/]\.\.([\\/]|$)/);
    return firstDotDot > 0 && this.isMounted(`${path.slice(0, firstDotDot)}/`);
  }

  private cwdMayBeMounted(): boolean {
    const cwd = currentDirectory();
    if (cwd !== this.lastCwd) this.cwdHasHint = this.hasHint(cwd);
    this.lastCwd = cwd;
    return this.cwdHasHint || this.hasVirtualCwd;
  }

  private handlesNonString(file: unknown): boolean {
    if (this.mounts.length === 0) return false;
    if (typeof file === "number") return isVirtualDescriptor(file);
    if (file instanceof FileHandle) return true;
    const path = pathTextOf(file);
    return path !== undefined && this.isMounted(path);
  }

  private report(name: string, file: unknown, isHandled: boolean): void {
    // Real descriptors are not logged, because writing the log uses one.
    const subject = typeof file === "number" ? isHandled && file : pathTextOf(file);
    if (subject && this.mounts.length > 0) this.log("%s %j: %s", name, subject, isHandled ? "mount" : "disk");
  }
}

/** Deno and Windows overlook a final slash after the name of a file. */
const isOnDisk = (path: string) =>
  onDisk(() => realFs.existsSync(path) && (!path.endsWith(npath.sep) || realFs.statSync(path).isDirectory()));

/** Gives `undefined` for an invalid path, which is left for Node to refuse. */
function pathTextOf(file: unknown): string | undefined {
  if (typeof file !== "string" && !isBytes(file) && !(file as URL | undefined)?.href) return undefined;
  try {
    return checkPath(file);
  } catch {
    return undefined;
  }
}

/** Gives an empty string for a relative path once the working directory has been removed. */
function absolutePath(path: string): string {
  const portable = ON_WINDOWS ? canonicalOnWindows(npath.toPortablePath(path)) : npath.toPortablePath(path);
  return portable.charCodeAt(0) === SLASH || currentDirectory() ? ppath.resolve(portable) : "";
}

/** Gives an empty string if the directory has been removed. */
export function currentDirectory(): string {
  try {
    return process.cwd();
  } catch {
    return "";
  }
}
