import { type FakeFS, type PortablePath, ProxiedFS, ppath } from "@portafs/fslib";
import { childOf } from "./walk.ts";

/** The file system and path that an operand names. Errors from `fs` show paths as the user wrote them. */
export interface Location {
  fs: FakeFS<PortablePath>;
  path: PortablePath;
  /** The URL of the outermost archive, if it is remote. Only the promise methods of `fs` can then read files. */
  url?: URL;
  /** The path of the enclosing archive, if it does not exist until the invocation is saved. */
  newArchive?: PortablePath;
}

/** Shows a path of `baseFs`, by default its root, under the name that the user gave it. */
export class PrefixedFS extends ProxiedFS<PortablePath> {
  declare readonly baseFs: FakeFS<PortablePath>;
  private readonly name: string;
  private readonly basePath: string;

  constructor(baseFs: FakeFS<PortablePath>, name: string, basePath = "") {
    super(baseFs);
    this.name = name;
    this.basePath = basePath;
  }

  protected override get renamesOnly(): boolean {
    return true;
  }

  override mapToBase(path: PortablePath): PortablePath {
    return (path.startsWith(this.name) ? this.basePath + path.slice(this.name.length) || "/" : path) as PortablePath;
  }

  protected override mapFromBase(path: PortablePath): PortablePath {
    return (this.name + path.slice(this.basePath.length)) as PortablePath;
  }
}

/** Whether a location is a directory or an archive. A damaged archive is an error, not just a file. */
export async function isListable({ fs, path }: Location): Promise<boolean> {
  try {
    return path !== "" && (await fs.statPromise(childOf(path, ""))).isDirectory();
  } catch (error) {
    if (["ENOTDIR", "ENOENT", "ELOOP"].includes((error as NodeJS.ErrnoException).code ?? "")) return false;
    throw error;
  }
}

/** Drops trailing slashes, but keeps a lone `/`. */
export const withoutFinalSlashes = (path: string): PortablePath => path.replace(/(?<=.)\/+$/, "") as PortablePath;

/** Whether a location is the root of an archive that is yet to be created. */
export const isNewArchiveRoot = ({ path, newArchive }: Location): boolean => withoutFinalSlashes(path) === newArchive;

const isDriveOrShare = (path: string) => process.platform === "win32" && /^\/([a-z]:|unc\/[^/]+\/[^/]+)$/i.test(path);

/** Whether a directory is the root of an archive or of the disk. */
export function isRoot({ fs, path }: Location): boolean {
  const bare = withoutFinalSlashes(path);
  return (
    (fs instanceof PrefixedFS ? fs.mapToBase(bare) : bare) === "/" ||
    isDriveOrShare(bare) ||
    !fs.statSync(bare).isDirectory()
  );
}

/** An archive's root has no name, so like `dir/.` it stands for its contents. */
export const isNameless = (directory: Location): boolean => /(^|\/)\.\.?\/*$/.test(directory.path) || isRoot(directory);

/** The same location by an absolute path that is safe to normalise: no URL, and no symlink or `..` before its last name. */
export function canonicalize({ fs: given, path: named }: Location): Location {
  const [fs, path] = given instanceof PrefixedFS ? [given.baseFs, given.mapToBase(named)] : [given, named];
  const real = (directory: PortablePath): PortablePath =>
    fs.existsSync(childOf(directory, ""))
      ? fs.realpathSync(childOf(directory, ""))
      : childOf(real(ppath.dirname(directory)), ppath.basename(directory));
  const isDirectory = /(^|\/)\.{0,2}$/.test(path);
  return { fs, path: isDirectory ? childOf(real(path), "") : childOf(real(ppath.dirname(path)), ppath.basename(path)) };
}
