import { debuglog } from "node:util";
import { npath, ppath } from "@portafs/ppath";
import { checkPath } from "../../interface/arguments.ts";
import { isVirtualDescriptor } from "../../interface/descriptors.ts";
import { disk } from "../../node/real-fs.ts";
import { FileHandle } from "../FileHandle.ts";
import type { Router } from "../patching/routing.ts";
import type { Territory } from "./Territory.ts";

const SLASH = 0x2f;
const NOTHING = /(?!)/;

export const log = debuglog("portafs");

/** Decides which calls belong to the mounts. Every call of `node:fs` in the process asks, so a "no" has to be cheap. */
export class MountRouter implements Router {
  /** While the working directory is in a mount, the disk would take any relative path from the wrong place. */
  takesRelativePaths = false;
  private territories: readonly Territory[] = [];
  private hint = NOTHING;
  private lastCwd = "";
  private cwdHasHint = false;
  private readonly logs = log.enabled;

  setTerritories(territories: readonly Territory[]): void {
    this.territories = territories;
    this.hint = territories.length === 0 ? NOTHING : new RegExp(territories.map(({ hint }) => hint).join("|"), "i");
    this.lastCwd = "";
  }

  takes(file: unknown, name: string): boolean {
    if (disk.depth > 0) return false;
    const taken = typeof file === "string" ? this.isMounted(file) : this.takesOther(file);
    if (this.logs) this.report(name, file, taken);
    return taken;
  }

  takesTree(given: unknown, name: string): boolean {
    const path = disk.depth > 0 || this.territories.length === 0 ? undefined : textOf(given);
    if (!path) return false;
    const absolute = this.absolute(path);
    const taken =
      absolute === undefined ||
      this.territories.some((territory) => territory.reachesInto(absolute)) ||
      this.isMounted(path);
    if (this.logs) this.report(name, path, taken);
    return taken;
  }

  isMounted(path: string): boolean {
    if (!this.hint.test(path) && (path.charCodeAt(0) === SLASH || !this.cwdMayLeadIn())) return false;
    if (path === "" || path.includes("\0")) return false;
    const absolute = this.absolute(path);
    if (absolute === undefined || this.includes(absolute)) return true;
    // The disk cannot find its way through a mount and out again.
    const firstClimb = path.search(/[\\/]\.\.([\\/]|$)/);
    return firstClimb > 0 && this.isMounted(`${path.slice(0, firstClimb)}/`);
  }

  private includes(absolute: string): boolean {
    return this.territories.some((territory) => territory.includes(absolute));
  }

  /** Gives `undefined` for a path that only the mounts can resolve. */
  private absolute(path: string): string | undefined {
    if (this.takesRelativePaths && !npath.isAbsolute(path)) return undefined;
    const portable = npath.toPortablePath(path);
    const resolved = ppath.isAbsolute(portable) || currentDirectory() ? ppath.resolve(portable) : "/\0";
    return /\/\.?$/.test(portable) && resolved !== "/" ? `${resolved}/` : resolved;
  }

  private cwdMayLeadIn(): boolean {
    const cwd = currentDirectory();
    if (cwd !== this.lastCwd) this.cwdHasHint = this.hint.test(cwd);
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

/** Empty if the directory has been removed. */
function currentDirectory(): string {
  try {
    return process.cwd();
  } catch {
    return "";
  }
}
