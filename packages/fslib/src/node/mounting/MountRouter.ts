import { debuglog } from "node:util";
import { npath, ppath } from "@portafs/ppath";
import { disk } from "../../base/real-fs.ts";
import { checkPath } from "../../interface/arguments.ts";
import { isVirtualDescriptor } from "../../interface/descriptors.ts";
import { FileHandle } from "../FileHandle.ts";
import type { Router } from "../patching/routing.ts";
import type { Territory } from "./Territory.ts";

const SLASH = 0x2f;

export const log = debuglog("portafs");

/** Decides which calls belong to the mounts. Every call of `node:fs` in the process asks, so a "no" has to be cheap. */
export class MountRouter implements Router {
  /** While the working directory is in a mount, the disk would take any relative path from the wrong place. */
  takesRelativePaths = false;
  private territories: readonly Territory[] = [];
  /** Every mounted path has one of these names, or one of these endings, in it. */
  private names: string[] = [];
  private endings: RegExp | undefined;
  /** The directories whose trees have a mount point in them. */
  private above = new Set<string>();
  private refused: string | undefined;
  private lastCwd = "";
  private cwdHasHint = false;
  private readonly logs = log.enabled;

  setTerritories(territories: readonly Territory[]): void {
    this.territories = territories;
    this.names = [...new Set(territories.flatMap(({ names }) => names))];
    const endings = territories.flatMap(({ endings }) => endings ?? []);
    this.endings = endings.length === 0 ? undefined : new RegExp(endings.join("|"), "i");
    this.above = new Set(territories.flatMap(({ above }) => above));
    this.lastCwd = "";
    this.refused = undefined;
  }

  takes(file: unknown, name: string): boolean {
    if (this.logs) return this.decide(file, name);
    if (typeof file === "number") return isVirtualDescriptor(file) && this.decide(file, name);
    if (typeof file !== "string" || this.mayLeadIn(file)) return this.decide(file, name);
    this.refused = file;
    return false;
  }

  /** `takes` for a binding, which is mostly called with the very string that its public function was just asked about. */
  takesAgain(file: unknown, name: string): boolean {
    const isRefused = file === this.refused || !this.takes(file, name);
    // The answer for a relative path lasts only until the next `chdir`.
    this.refused = undefined;
    return !isRefused;
  }

  private decide(file: unknown, name: string): boolean {
    if (disk.depth > 0) return false;
    const taken = typeof file === "string" ? this.isMounted(file) : this.takesOther(file);
    if (this.logs) this.report(name, file, taken);
    return taken;
  }

  takesTree(given: unknown, name: string): boolean {
    if (disk.depth > 0) return false;
    const path = typeof given === "string" ? given : textOf(given);
    if (!path) return false;
    const taken = this.isAbove(path) || (this.mayLeadIn(path) && (this.isMounted(`${path}/`) || this.isShared(path)));
    if (this.logs) this.report(name, path, taken);
    return taken;
  }

  private isAbove(path: string): boolean {
    return this.above.size > 0 && this.above.has(resolved(path));
  }

  private isShared(path: string): boolean {
    return this.territories.some((territory) => territory.shares(resolved(path)));
  }

  private hasHint(path: string): boolean {
    const { names, endings } = this;
    for (let index = 0; index < names.length; index++) if (path.includes(names[index]!)) return true;
    return endings?.test(path) === true;
  }

  private mayLeadIn(path: string): boolean {
    return this.hasHint(path) || (path.charCodeAt(0) !== SLASH && this.cwdMayLeadIn());
  }

  isMounted(path: string): boolean {
    return this.mayLeadIn(path) && this.leadsIn(path);
  }

  private leadsIn(path: string): boolean {
    if (path === "" || path.includes("\0")) return false;
    if (this.takesRelativePaths && !npath.isAbsolute(path)) return true;
    const absolute = /[\\/]\.?$/.test(path) ? resolved(path).replace(/\/?$/, "/") : resolved(path);
    if (this.territories.some((territory) => territory.includes(absolute))) return true;
    // The disk cannot find its way through a mount and out again.
    const firstClimb = path.search(/[\\/]\.\.([\\/]|$)/);
    return firstClimb > 0 && this.isMounted(`${path.slice(0, firstClimb)}/`);
  }

  private cwdMayLeadIn(): boolean {
    const cwd = currentDirectory();
    if (cwd !== this.lastCwd) this.cwdHasHint = this.hasHint(cwd);
    this.lastCwd = cwd;
    return this.cwdHasHint || this.takesRelativePaths;
  }

  private takesOther(file: unknown): boolean {
    if (this.territories.length === 0) return false;
    if (typeof file === "number") return isVirtualDescriptor(file);
    if (file instanceof FileHandle) return true;
    const path = textOf(file);
    return path !== undefined && this.isMounted(path);
  }

  private report(name: string, file: unknown, taken: boolean): void {
    // The log itself is written to a real descriptor.
    const subject = typeof file === "number" ? taken && file : textOf(file);
    if (subject && this.territories.length > 0) log("%s %j: %s", name, subject, taken ? "mount" : "disk");
  }
}

/** What is no path is left for Node to refuse. */
function textOf(file: unknown): string | undefined {
  if (typeof file !== "string" && !(file instanceof Uint8Array) && !(file as URL | undefined)?.href) return undefined;
  try {
    return checkPath(file);
  } catch {
    return undefined;
  }
}

/** Empty for a relative path once the working directory has been removed. */
function resolved(path: string): string {
  const portable = npath.toPortablePath(path);
  return portable.charCodeAt(0) === SLASH || currentDirectory() ? ppath.resolve(portable) : "";
}

/** Empty if the directory has been removed. */
function currentDirectory(): string {
  try {
    return process.cwd();
  } catch {
    return "";
  }
}
