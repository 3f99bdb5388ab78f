import { npath, type PortablePath, ppath } from "@portafs/ppath";
import { canonicalOnWindows, MAY_FOLD_CASE, ON_WINDOWS } from "../../interface/windows.ts";
import type { UnionFS } from "./UnionFS.ts";

interface PathOptions {
  /** Whether the mounted file system has an archive open at or under one of its own paths. */
  holdsFileUnder?: ((inner: PortablePath) => boolean) | undefined;
  fileExtensions?: readonly string[];
  preload?: string;
}

const escapeRegExp = (text: string) =>
  text.replace(/[^\w-]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
const asDirectory = (path: string) => (path.endsWith("/") ? path : `${path}/`);

/** Equal for the spellings that this system's disks may take for one. The `MountFS` then asks the disk itself. */
export const loosely = (path: string): string => (MAY_FOLD_CASE ? path.normalize().toLowerCase() : path);

function ancestorsOf(path: PortablePath): string[] {
  return path === "/" ? [] : [ppath.dirname(path), ...ancestorsOf(ppath.dirname(path))];
}

/** The paths that one mount takes over. It takes them absolute and normalized, with or without a trailing slash. */
export class MountedPaths {
  /** Every mounted path contains one of these names, or else matches `extensions`. That rules out most others cheaply. */
  readonly names: string[];
  /** The source of a regular expression for the `fileExtensions` option. */
  readonly extensions: string | undefined;
  /** The directories above the mount point. */
  readonly ancestors: string[];
  /** The file that makes this mount in another thread or process. */
  readonly preload: string | undefined;
  private readonly roots: string[];
  /** A directory above the mount point that the disk lacks, so that the mount has to stand in for it. */
  private readonly missingAncestor: string | undefined;
  private readonly union: UnionFS | undefined;
  private readonly insideArchive: RegExp | undefined;

  /**
   * `points` has the mount point as it was given, and its real path. `top` is the highest directory on the way there
   * that the disk lacks, or else the mount point. `union` is given for an `overlay` mount.
   */ private readonly holdsFileUnder: PathOptions["holdsFileUnder"];

  constructor(
    points: PortablePath[],
    top: PortablePath,
    union: UnionFS | undefined,
    { fileExtensions, preload, holdsFileUnder }: PathOptions,
  ) {
    this.preload = preload;
    this.holdsFileUnder = fileExtensions && holdsFileUnder;
    this.roots = [...new Set(points)].map(asDirectory).map(loosely);
    this.missingAncestor = points.includes(top) ? undefined : loosely(asDirectory(top));
    this.ancestors = fileExtensions ? [] : points.flatMap(ancestorsOf).map(loosely);
    this.union = union;
    // A path need not name its drive.
    const nameOf = (path: PortablePath) => loosely(ppath.basename(path)).replace(/^[a-z]:$/, "");
    this.names = fileExtensions ? [] : [top, ...points].map(nameOf);
    this.extensions = fileExtensions?.map(escapeRegExp).join("|");
    this.insideArchive = fileExtensions && new RegExp(`(?:${this.extensions})/`, "i");
  }

  includes(given: string): boolean {
    const path = ON_WINDOWS ? canonicalOnWindows(given) : given;
    if (this.insideArchive && !this.insideArchive.test(path)) return false;
    const inner = this.innerPath(path);
    if (inner === undefined)
      return this.missingAncestor !== undefined && loosely(asDirectory(path)).startsWith(this.missingAncestor);
    return this.union?.isUpperOnly(inner) ?? true;
  }

  /** Whether a path ends in one of `fileExtensions`. */
  namesArchive(path: string): boolean {
    return this.insideArchive?.test(`${npath.basename(path)}/`) === true;
  }

  /** Of two nested mounts, the inner one has the greater number. */
  get depth(): number {
    return this.roots.at(-1)!.length;
  }

  /** Whether an `overlay` mount adds entries to this directory of the disk. */
  overlays(directory: string): boolean {
    const inner = this.union && this.innerPath(directory);
    return inner !== undefined && this.union!.upperHas(inner);
  }

  /** Whether this is a mount of archives, and has one open at or under a path of the disk. */
  holdsOpen(path: string): boolean {
    const inner = this.holdsFileUnder && this.innerPath(path);
    return inner !== undefined && this.holdsFileUnder!(inner);
  }

  private innerPath(path: string): PortablePath | undefined {
    const root = this.roots.find((prefix) => loosely(asDirectory(path)).startsWith(prefix));
    if (root === undefined) return undefined;
    const rest = MAY_FOLD_CASE
      ? path
          .split("/")
          .slice(root.split("/").length - 1)
          .join("/")
      : path.slice(root.length);
    return `/${rest}`.replace(/(?<=.)\/$/, "") as PortablePath;
  }
}
