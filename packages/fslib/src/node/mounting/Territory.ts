import { type PortablePath, ppath } from "@portafs/ppath";
import type { ShadowFS } from "./ShadowFS.ts";

const escaped = (text: string) =>
  text.replace(/[^\w-]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
const asDirectory = (path: string) => (path.endsWith("/") ? path : `${path}/`);

function ancestorsOf(path: PortablePath): string[] {
  return path === "/" ? [] : [ppath.dirname(path), ...ancestorsOf(ppath.dirname(path))];
}

interface Parts {
  /** The mount point as it was given, and its real path. */
  points: PortablePath[];
  /** The highest directory on the way to the mount point that is not on the disk, or else the mount point. */
  top: PortablePath;
  shadow: ShadowFS | undefined;
  fileExtensions: readonly string[] | undefined;
}

/** The paths that one mount takes over. They are told by their text: absolute, normalized, perhaps with a final slash. */
export class Territory {
  /** Every one of the paths has one of these in it, or else matches `endings`. That rules out most others cheaply. */
  readonly names: string[];
  /** The source of a regular expression. */
  readonly endings: string | undefined;
  /** The directories that list the way to the mount point. */
  readonly above: string[];
  private readonly roots: string[];
  private readonly scaffold: string | undefined;
  private readonly shadow: ShadowFS | undefined;
  private readonly entered: RegExp | undefined;

  constructor({ points, top, shadow, fileExtensions }: Parts) {
    this.roots = [...new Set(points)].map(asDirectory);
    this.scaffold = points.includes(top) ? undefined : asDirectory(top);
    this.above = fileExtensions ? [] : points.flatMap(ancestorsOf);
    this.shadow = shadow;
    this.names = fileExtensions ? [] : [top, ...points].map((path) => ppath.basename(path));
    this.endings = fileExtensions?.map(escaped).join("|");
    this.entered = fileExtensions && new RegExp(`(?:${this.endings})/`, "i");
  }

  includes(path: string): boolean {
    if (this.entered && !this.entered.test(path)) return false;
    const inner = this.innerPath(path);
    if (inner === undefined) return this.scaffold !== undefined && asDirectory(path).startsWith(this.scaffold);
    return this.shadow?.takesOver(inner) ?? true;
  }

  /** Whether an overlay adds to this directory of the disk. */
  shares(directory: string): boolean {
    const inner = this.shadow && this.innerPath(directory);
    return inner !== undefined && this.shadow!.holds(inner);
  }

  private innerPath(path: string): PortablePath | undefined {
    const root = this.roots.find((prefix) => asDirectory(path).startsWith(prefix));
    return root === undefined ? undefined : (`/${path.slice(root.length)}`.replace(/(?<=.)\/$/, "") as PortablePath);
  }
}
