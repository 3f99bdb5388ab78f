import { npath } from "@portafs/ppath";
import { isSystemError } from "../../interface/errors/system.ts";
import { IF_PRESENT } from "../../interface/task.ts";
import type { Backend } from "../facade/work.ts";
import { moduleError } from "./errors.ts";

/** The fields of a `package.json` that resolution uses. */
export interface Manifest {
  path: string;
  name?: string;
  main?: string;
  type?: "module" | "commonjs";
  exports?: unknown;
  imports?: unknown;
}

/** The process's files, as module resolution looks at them. */
export interface ModuleHost {
  readonly fs: Backend;
  /** Whether Node would not find `path` on the disk by itself. */
  isMounted(path: string): boolean;
}

const text = (value: unknown) => (typeof value === "string" ? value : undefined);

/** The questions that both of Node's resolution algorithms ask. Like Node, this reads each manifest once. */
export class ModuleFiles {
  readonly host: ModuleHost;
  private readonly manifests = new Map<string, Manifest>();
  private readonly scopes = new Map<string, Manifest>();

  constructor(host: ModuleHost) {
    this.host = host;
  }

  forget(): void {
    this.manifests.clear();
    this.scopes.clear();
  }

  /** An archive counts as a directory, since nobody means to run its bytes. */
  isFile(path: string): boolean {
    return this.stat(path)?.isFile() === true && !(this.host.isMounted(path + npath.sep) && !this.host.isMounted(path));
  }

  isDirectory(path: string): boolean {
    return this.stat(path + npath.sep)?.isDirectory() === true;
  }

  /** A damaged archive is no system error, and so is reported rather than taken for a missing module. */
  private stat(path: string) {
    try {
      return this.host.fs.statSync(path, IF_PRESENT);
    } catch (error) {
      if (isSystemError(error) || (error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
      throw error;
    }
  }

  manifestIn(directory: string): Manifest | undefined {
    const path = npath.join(directory, "package.json");
    if (!this.manifests.has(path) && this.isFile(path)) this.manifests.set(path, this.parse(path));
    return this.manifests.get(path);
  }

  private parse(path: string): Manifest {
    const source = this.host.fs.readFileSync(path, "utf8");
    try {
      const { name, main, type, exports, imports } = JSON.parse(source.replace(/^\uFEFF/, ""));
      const known = type === "module" || type === "commonjs" ? type : undefined;
      return {
        path,
        name: text(name),
        main: text(main),
        type: known,
        exports: exports ?? undefined,
        imports: imports ?? undefined,
      };
    } catch (cause) {
      throw moduleError("ERR_INVALID_PACKAGE_CONFIG", `Invalid package config ${path}. ${(cause as Error).message}`);
    }
  }

  /** The manifest that governs the files in a directory. */
  scopeOf(directory: string): Manifest | undefined {
    const known = this.scopes.get(directory);
    if (known || npath.basename(directory) === "node_modules") return known;
    const parent = npath.dirname(directory);
    const scope = this.manifestIn(directory) ?? (parent === directory ? undefined : this.scopeOf(parent));
    if (scope) this.scopes.set(directory, scope);
    return scope;
  }
}
