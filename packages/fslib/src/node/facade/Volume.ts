// memfs's `Volume`: the functions of `node:fs` and the JSON methods on one object.
import type nodeFs from "node:fs";
import { npath, type PortablePath, ppath, toPortablePath } from "@portafs/ppath";
import { checkObject } from "../../interface/arguments.ts";
import { invalidValue } from "../../interface/errors/arguments.ts";
import type { DirectoryJSON, NestedDirectoryJSON } from "../../stores/memory/json.ts";
import { MemoryFS } from "../../stores/memory/MemoryFS.ts";
import { createFs } from "./create-fs.ts";

/** What a volume takes from a stand-in for `process`. */
export interface VolumeProcess {
  cwd(): string;
  platform?: string;
  getuid?(): number;
  getgid?(): number;
}

/** Options of `memfs`. */
export interface MemfsOptions {
  /** Where relative paths start. By default the root. */
  cwd?: string;
  /** Gives the user, and the working directory unless `cwd` does. */
  process?: VolumeProcess;
}

/** Options of `toTree`. */
export interface TreeOptions {
  /** The directory at the top. By default the root. */
  dir?: string;
  /** How many levels are shown. By default 10. */
  depth?: number;
}

/** An object shaped like `node:fs`, with the volume that it works on. */
export type IFs = typeof nodeFs & { __vol: Volume };

export interface Volume extends Omit<typeof nodeFs, "default"> {}

/** A file system in memory with the interface of memfs. Relative paths start at the process's working directory. */
export class Volume {
  /** The file system that holds the files, for snapshots, mounts and layers. */
  readonly memoryFs: MemoryFS;

  constructor(options?: MemfsOptions) {
    const { cwd, process: host } = checkObject(options);
    if (host?.platform !== undefined && host.platform !== process.platform) {
      throw invalidValue("options.process.platform", host.platform, "must be the platform that is running");
    }
    const user = host?.getuid && host.getgid ? { uid: host.getuid(), gid: host.getgid() } : undefined;
    this.memoryFs = new MemoryFS({ user, currentDirectory: () => cwd ?? (host ?? process).cwd() });
    Object.defineProperties(this, Object.getOwnPropertyDescriptors(createFs(this.memoryFs)));
  }

  /** A new volume that holds `json`. Relative keys start at `cwd`. */
  static fromJSON(json: DirectoryJSON, cwd?: string): Volume {
    return Volume.fromNestedJSON(json, cwd);
  }

  /** `fromJSON`, where an object is a directory. */
  static fromNestedJSON(json: NestedDirectoryJSON, cwd?: string): Volume {
    const volume = new Volume();
    volume.fromNestedJSON(json, cwd);
    return volume;
  }

  /** Adds files and empty directories, making their parents. Relative keys start at `cwd`. */
  fromJSON(json: DirectoryJSON, cwd?: string): void {
    this.memoryFs.fromJSON(json, cwd);
  }

  /** `fromJSON`, where an object is a directory. */
  fromNestedJSON(json: NestedDirectoryJSON, cwd?: string): void {
    this.memoryFs.fromJSON(json, cwd);
  }

  /** `fromJSON` with its arguments the other way round. */
  mountSync(mountPoint: string, json: DirectoryJSON): void {
    this.memoryFs.fromJSON(json, mountPoint);
  }

  /** Files as text and empty directories as `null`, by path, added to `json`. */
  toJSON(
    paths?: string | string[],
    json: DirectoryJSON = {},
    isRelative = false,
    asBuffer = false,
  ): DirectoryJSON<string> {
    return this.memoryFs.toJSON(paths, json as DirectoryJSON<string>, isRelative, asBuffer as false);
  }

  /** Draws the files as a tree, with directories first. */
  toTree({ dir = "/", depth = 10 }: TreeOptions = {}): string {
    const top = toPortablePath(dir);
    return [`${ppath.basename(top)}/`, ...drawChildren(this.memoryFs, top, depth)].join("\n");
  }

  /** Removes everything and closes every descriptor. */
  reset(): void {
    this.memoryFs.reset();
  }
}

function drawChildren(fs: MemoryFS, directory: PortablePath, depth: number): string[] {
  const entries = fs.readdirSync(directory, { withFileTypes: true });
  entries.sort((a, b) => Number(b.isDirectory()) - Number(a.isDirectory()) || a.name.localeCompare(b.name));
  return entries.flatMap((entry, index) => {
    const [branch, indent] = index === entries.length - 1 ? ["└─ ", "   "] : ["├─ ", "│  "];
    const path = ppath.join(directory, entry.name);
    if (entry.isSymbolicLink()) return `${branch}${entry.name} → ${npath.fromPortablePath(fs.readlinkSync(path))}`;
    if (!entry.isDirectory()) return branch + entry.name;
    if (depth <= 1) return `${branch}${entry.name}/ (...)`;
    return [`${branch}${entry.name}/`, ...drawChildren(fs, path, depth - 1).map((line) => indent + line)];
  });
}

/** An object shaped like `node:fs` that works on `volume`. */
export function createFsFromVolume(volume: Volume): IFs {
  return Object.assign(createFs(volume.memoryFs), { __vol: volume });
}

/** A new volume that holds `json`, and an `fs` for it. */
export function memfs(json: NestedDirectoryJSON = {}, given: string | MemfsOptions = "/"): { fs: IFs; vol: Volume } {
  const options = typeof given === "string" ? { cwd: given } : given;
  const vol = new Volume(options.process ? options : { cwd: options.cwd ?? "/" });
  vol.fromNestedJSON(json);
  return { fs: createFsFromVolume(vol), vol };
}
