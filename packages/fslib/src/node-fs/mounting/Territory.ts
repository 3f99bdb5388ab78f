import { type PortablePath, ppath } from "@portafs/ppath";
import type { ShadowFS } from "./ShadowFS.ts";

const escaped = (text: string) =>
  text.replace(/[^\w-]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
const asDirectory = (path: string) => (path.endsWith("/") ? path : `${path}/`);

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
  /** The source of a regular expression that every one of the paths matches, which rules out most others cheaply. */
  readonly hint: string;
  private readonly roots: string[];
  private readonly scaffold: string | undefined;
  private readonly shadow: ShadowFS | undefined;
  private readonly entered: RegExp | undefined;

  constructor({ points, top, shadow, fileExtensions }: Parts) {
    this.roots = [...new Set(points)].map(asDirectory);
    this.scaffold = points.includes(top) ? undefined : asDirectory(top);
    this.shadow = shadow;
    this.hint = [...new Set(fileExtensions ?? [top, ...points].map((path) => ppath.basename(path)))]
      .map(escaped)
      .join("|");
    this.entered = fileExtensions && new RegExp(`(?:${this.hint})/`, "i");
  }

  includes(path: string): boolean {
    if (this.entered && !this.entered.test(path)) return false;
    const inner = this.innerPath(path);
    if (inner === undefined) return this.scaffold !== undefined && asDirectory(path).startsWith(this.scaffold);
    return this.shadow?.takesOver(inner) ?? true;
  }

  /** Whether the tree under a directory has any of the paths in it. Archives are not looked for. */
  reachesInto(directory: string): boolean {
    const prefix = asDirectory(directory);
    if (this.includes(prefix)) return true;
    if (this.entered) return false;
    const inner = this.innerPath(directory);
    return inner === undefined ? this.roots.some((root) => root.startsWith(prefix)) : this.shadow!.holds(inner);
  }

  private innerPath(path: string): PortablePath | undefined {
    const root = this.roots.find((prefix) => asDirectory(path).startsWith(prefix));
    return root === undefined ? undefined : (`/${path.slice(root.length)}`.replace(/(?<=.)\/$/, "") as PortablePath);
  }
}
