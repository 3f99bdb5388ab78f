import { npath } from "@portafs/ppath";

/** The variable, and the key of a worker's environment data, in which the list is passed on. */
export const ARCHIVES_VARIABLE = "PORTAFS_ENTERED_ARCHIVES";

/**
 * The archives that `stat` shows as directories: those that hold the entry script or the working directory.
 * Programs ask that of their own folder, and walk up from it. Any other archive stays a file.
 */
export class EnteredArchives {
  /** The archives that hold the entry script, or that of a parent. */
  list: string[] = [];
  /** The working directory, while it is in a mount. */
  cwd: string | undefined;
  private isShared = false;

  /** Whether a native, absolute path is one of the archives, or a directory above the working directory. */
  has(path: string): boolean {
    return this.list.includes(path) || (this.cwd !== undefined && (this.cwd + npath.sep).startsWith(path + npath.sep));
  }

  get isEmpty(): boolean {
    return this.list.length === 0 && this.cwd === undefined;
  }

  /** Enters each directory above the script that passes `isArchive`. */
  addAround(script: string, isArchive: (path: string) => boolean): void {
    for (let path = npath.dirname(script); path !== npath.dirname(path); path = npath.dirname(path)) {
      if (!this.list.includes(path) && isArchive(path)) this.list.push(path);
    }
    if (this.isShared) this.publish();
  }

  /** Takes over the list of the parent thread or process, and offers it to new workers. */
  share(): void {
    const { getEnvironmentData } = process.getBuiltinModule("node:worker_threads");
    const inherited = getEnvironmentData(ARCHIVES_VARIABLE) ?? parseList(process.env[ARCHIVES_VARIABLE]);
    this.list = [...new Set([...this.list, ...(inherited as string[])])];
    this.isShared = true;
    this.publish();
  }

  private publish(): void {
    process.getBuiltinModule("node:worker_threads").setEnvironmentData(ARCHIVES_VARIABLE, this.list);
  }
}

function parseList(text = "[]"): string[] {
  try {
    return (JSON.parse(text) as unknown[]).filter((path) => typeof path === "string");
  } catch {
    throw new Error(`${ARCHIVES_VARIABLE} must be unset, or a JSON list of paths`);
  }
}
