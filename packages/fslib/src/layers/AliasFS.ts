import type { Path, PathUtils, PortablePath } from "@portafs/ppath";
import type { FakeFS } from "../base/FakeFS.ts";
import { replacePrefix } from "../interface/path-text.ts";
import { NodeFS } from "../stores/NodeFS.ts";
import { ProxiedFS } from "./ProxiedFS.ts";

/** Options of `AliasFS`. */
export type AliasFSOptions<P extends Path> = {
  baseFs: FakeFS<P>;
  /** By default, those of `baseFs`. */
  pathUtils?: PathUtils<P>;
};

/**
 * Gives paths other names. Each key of `aliases` leads to its value, like a symlink that no listing shows. The longest
 * key wins, and only whole segments match. `getRealPath` reports `target`.
 */
export class AliasFS<P extends Path = PortablePath> extends ProxiedFS<P, P> {
  declare protected readonly baseFs: FakeFS<P>;
  private readonly target: P;
  private readonly aliases: (readonly [from: P, to: P])[];

  constructor(target: P, options: AliasFSOptions<P>);
  constructor(target: P, aliases: ReadonlyMap<P, P>, options?: Partial<AliasFSOptions<P>>);
  constructor(target: P, second: ReadonlyMap<P, P> | AliasFSOptions<P>, third: Partial<AliasFSOptions<P>> = {}) {
    const [aliases, options] = Symbol.iterator in second ? [second, third] : [[], second];
    const baseFs = options.baseFs ?? (new NodeFS() as FakeFS<Path> as FakeFS<P>);
    super(options.pathUtils ?? baseFs.pathUtils);
    this.baseFs = baseFs;
    this.target = target;
    const absolute = (path: P) => this.pathUtils.resolve(this.resolve(path));
    this.aliases = Array.from(aliases, ([from, to]) => [absolute(from), absolute(to)] as const);
    this.aliases.sort(([a], [b]) => b.length - a.length);
  }

  override getRealPath(): P {
    return this.target;
  }

  /** The file system beneath. */
  getBaseFs(): FakeFS<P> {
    return this.baseFs;
  }

  override resolve(path: P): P {
    return this.baseFs.resolve(path);
  }

  protected override mapToBase(path: P): P {
    if (this.aliases.length === 0) return path;
    const { pathUtils } = this;
    const absolute = pathUtils.isAbsolute(path) ? path : pathUtils.join(this.resolve("." as P), path);
    // Normalising `alias/..` would remove the alias, so a path with `..` is first matched as written.
    const normal = pathUtils.normalize(absolute);
    const climbs = absolute.includes("..");
    return (climbs ? this.expand(absolute) : undefined) ?? this.expand(normal) ?? path;
  }

  private expand(path: P): P | undefined {
    for (const [from, to] of this.aliases) {
      const expanded = replacePrefix(path, from, to, this.pathUtils.sep);
      if (expanded !== undefined) return expanded;
    }
    return undefined;
  }
}
