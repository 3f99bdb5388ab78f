import { type FakeFS, NodeFS, type PortablePath, ProxiedFS, ppath } from "@portafs/fslib";
import { childOf } from "./walk.ts";

/** What an operand names. Errors from `fs` speak of paths as the user wrote them. */
export interface Place {
  fs: FakeFS<PortablePath>;
  path: PortablePath;
  /** For a place behind a URL, which can be read only asynchronously: that of the outermost archive. */
  url?: URL;
  /** For a place in an archive that is made when the invocation is saved: that archive's path. */
  newArchive?: PortablePath;
}

/** Shows an archive's root under the name that the user gave it. */
export class NamedFS extends ProxiedFS<PortablePath> {
  declare readonly baseFs: FakeFS<PortablePath>;
  private readonly name: string;

  constructor(baseFs: FakeFS<PortablePath>, name: string) {
    super(baseFs);
    this.name = name;
  }

  override mapToBase(path: PortablePath): PortablePath {
    return (path.startsWith(this.name) ? path.slice(this.name.length) || "/" : path) as PortablePath;
  }

  protected override mapFromBase(path: PortablePath): PortablePath {
    return (this.name + path) as PortablePath;
  }
}

export const withoutFinalSlashes = (path: string): PortablePath => path.replace(/(?<=.)\/+$/, "") as PortablePath;

export const isNewRoot = ({ path, newArchive }: Place): boolean => withoutFinalSlashes(path) === newArchive;

/** Whether a directory is the root of an archive, or of everything. */
export function isRoot({ fs, path }: Place): boolean {
  const bare = withoutFinalSlashes(path);
  return (fs instanceof NamedFS ? fs.mapToBase(bare) : bare) === "/" || !fs.statSync(bare).isDirectory();
}

/** The same place by an absolute path that is safe to normalise: no URL, and no symlink or `..` before its last name. */
export function plainly({ fs: given, path: named }: Place): Place {
  const [fs, path] = given instanceof NamedFS ? [given.baseFs, given.mapToBase(named)] : [given, named];
  const real = (directory: PortablePath): PortablePath =>
    fs.existsSync(childOf(directory, ""))
      ? fs.realpathSync(childOf(directory, ""))
      : childOf(real(ppath.dirname(directory)), ppath.basename(directory));
  const isDirectory = /(^|\/)\.{0,2}$/.test(path);
  return { fs, path: isDirectory ? childOf(real(path), "") : childOf(real(ppath.dirname(path)), ppath.basename(path)) };
}

/** The real path of the file on the disk that a local place lies in, if it lies in an archive. That file may be yet to come. */
export function archiveAround(place: Place, root: FakeFS<PortablePath>): PortablePath | undefined {
  const disk = new NodeFS();
  const { path } = plainly({ fs: root, path: place.newArchive ?? place.path });
  for (let end = path.indexOf("/", 1); end !== -1; end = path.indexOf("/", end + 1)) {
    const prefix = path.slice(0, end) as PortablePath;
    if (disk.statSync(prefix, { throwIfNoEntry: false })?.isFile()) return prefix;
  }
  return place.newArchive === undefined ? undefined : path;
}
