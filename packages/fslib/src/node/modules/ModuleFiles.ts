import { npath } from "@portafs/ppath";
import { type NativeFS, tryStat } from "../facade/native-fs.ts";
import { manifestError } from "./errors.ts";
import { isNodeAtLeast } from "./options.ts";

/** The fields of a `package.json` that resolution uses. */
export interface Manifest {
  path: string;
  name?: string;
  main?: string;
  type?: "module" | "commonjs";
  exports?: unknown;
  imports?: unknown;
}

const text = (value: unknown) => (typeof value === "string" ? value : undefined);

/** From version 21 on, Node ignores a number or a boolean in `exports` or `imports`. */
const mapping = (value: unknown) =>
  isNodeAtLeast(21) && typeof value !== "object" ? text(value) : (value ?? undefined);

/** The file lookups that `require` and `import` share. Like Node, this reads each manifest once. */
export class ModuleFiles {
  readonly fs: NativeFS;
  /** Whether a path is in a mount, where Node would not find it by itself. */
  readonly isMounted: (path: string) => boolean;
  private readonly manifests = new Map<string, Manifest>();
  private readonly scopes = new Map<string, Manifest>();

  constructor(fs: NativeFS, isMounted: (path: string) => boolean) {
    this.fs = fs;
    this.isMounted = isMounted;
  }

  forget(): void {
    this.manifests.clear();
    this.scopes.clear();
  }

  /** An archive counts as a directory, since nobody means to run its bytes. */
  isFile(path: string): boolean {
    return (
      tryStat(this.fs, "statSync", path)?.isFile() === true &&
      !(this.isMounted(path + npath.sep) && !this.isMounted(path))
    );
  }

  isDirectory(path: string): boolean {
    return tryStat(this.fs, "statSync", path + npath.sep)?.isDirectory() === true;
  }

  /** `importing` is for the message of an error, and is given by `import` alone. */
  manifestIn(directory: string, importing?: string): Manifest | undefined {
    const path = npath.join(directory, "package.json");
    if (!this.manifests.has(path) && this.isFile(path)) this.manifests.set(path, this.parse(path, importing));
    return this.manifests.get(path);
  }

  private parse(path: string, importing: string | undefined): Manifest {
    const source = this.fs.readFileSync(path, "utf8");
    try {
      const { name, main, type, exports, imports } = JSON.parse(source.replace(/^\uFEFF/, ""));
      const known = type === "module" || type === "commonjs" ? type : undefined;
      return {
        path,
        name: text(name),
        main: text(main),
        type: known,
        exports: mapping(exports),
        imports: mapping(imports),
      };
    } catch (cause) {
      throw manifestError(path, cause as Error, importing);
    }
  }

  /** The nearest manifest at or above a directory, which Node calls its package scope. */
  scopeOf(directory: string, importing?: string): Manifest | undefined {
    const known = this.scopes.get(directory);
    if (known || npath.basename(directory) === "node_modules") return known;
    const parent = npath.dirname(directory);
    const scope =
      this.manifestIn(directory, importing) ?? (parent === directory ? undefined : this.scopeOf(parent, importing));
    if (scope) this.scopes.set(directory, scope);
    return scope;
  }
}
