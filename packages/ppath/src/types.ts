// TypeScript treats two enums of one name and the same members as one type, so these brands are also Yarn's.
declare enum PathType {
  File = 0,
  Portable = 1,
  Native = 2,
}

/** A path with `/` separators that means the same on every OS: `C:\a` is `/C:/a`. */
export type PortablePath = string & { __pathType: PathType.File | PathType.Portable };

/** A path as the operating system spells it. Any plain string is one. */
export type NativePath = string & { __pathType?: PathType.File | PathType.Native };

/** One segment of a path, which is therefore both portable and native. */
export type Filename = string & { __pathType: PathType.File };

/** A path of either kind. */
export type Path = PortablePath | NativePath;

/** A path or an open descriptor. */
export type FSPath<T extends Path> = T | number;

/** The portable paths that need no cast. */
export const PortablePath = {
  root: "/" as PortablePath,
  dot: "." as PortablePath,
  parent: ".." as PortablePath,
};

/** Well-known file names. */
export const Filename = {
  home: "~" as Filename,
  nodeModules: "node_modules" as Filename,
  manifest: "package.json" as Filename,
  lockfile: "yarn.lock" as Filename,
  virtual: "__virtual__" as Filename,
  /** @deprecated Yarn writes `pnpCjs`. */
  pnpJs: ".pnp.js" as Filename,
  pnpCjs: ".pnp.cjs" as Filename,
  pnpData: ".pnp.data.json" as Filename,
  pnpEsmLoader: ".pnp.loader.mjs" as Filename,
  rc: ".yarnrc.yml" as Filename,
  env: ".env" as Filename,
};

/** What `parse` returns. */
export interface ParsedPath<P extends Path> {
  root: P;
  dir: P;
  base: Filename;
  ext: string;
  name: Filename;
}

/** What `format` takes. */
export type FormatInputPathObject<P extends Path> = Partial<ParsedPath<P>>;

/** The functions of `node:path`, for one kind of path. None of them touches a file system. */
export interface PathUtils<P extends Path> {
  readonly sep: P;
  readonly delimiter: string;
  /** The working directory. */
  cwd(): P;
  join(...paths: Array<NoInfer<P> | Filename>): P;
  resolve(...pathSegments: Array<NoInfer<P> | Filename>): P;
  normalize(p: P): P;
  isAbsolute(path: P): boolean;
  relative(from: P, to: P): P;
  dirname(p: P): P;
  basename(p: P, ext?: string): Filename;
  extname(p: P): string;
  parse(pathString: P): ParsedPath<P>;
  format(pathObject: FormatInputPathObject<P>): P;
  /** The way from `from` down to `to`, `.` if they are the same, or `null` if `to` is elsewhere. Ignores symlinks. */
  contains(from: P, to: P): P | null;
}

/** `T` if it is a string literal, otherwise `never`. */
export type ValidateLiteral<T> = T extends `${infer _}` ? T : never;

/** Segments that are each a string literal, a portable path or a file name. */
export type TolerateLiterals<T> = { [K in keyof T]: ValidateLiteral<T[K]> | PortablePath | Filename };

/** The overloads by which `ppath` takes string literals without a cast. */
export interface PortablePathGenerics {
  join<T extends Array<string>>(...segments: TolerateLiterals<T>): PortablePath;
  resolve<T extends string>(...pathSegments: Array<PortablePath | Filename | TolerateLiterals<T>>): PortablePath;
}

/** Conversion between the two kinds of path. A path that is already of the wanted kind keeps its meaning. */
export interface ConvertUtils {
  fromPortablePath: (p: Path) => NativePath;
  toPortablePath: (p: Path) => PortablePath;
}
