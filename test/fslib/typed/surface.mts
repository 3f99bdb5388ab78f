// Compiles only if @portafs/fslib offers all that @yarnpkg/fslib does. An error names what is missing.
import type * as ours from "@portafs/fslib";
import type * as yarn from "@yarnpkg/fslib";

type Ours = typeof ours;
// `default` is how an ES module sees a CommonJS one, and no export of Yarn's.
type Yarn = Omit<typeof yarn, "default">;
type Portable = yarn.PortablePath;

declare function none<_Missing extends never>(): void;

/** The public members of `Theirs` that `Mine` lacks. */
type Lacking<Theirs, Mine> = Exclude<keyof Theirs, keyof Mine>;

/** Each package's form of these takes its own `FakeFS`. usage.mts calls them. */
type TakesFileSystem = "copyPromise" | "copySync";

/** The same, and those that cannot stand in for theirs. */
type Unfit<Theirs, Mine> = {
  [Key in keyof Theirs]-?: Key extends keyof Mine ? (Mine[Key] extends Theirs[Key] ? never : Key) : Key;
}[Exclude<keyof Theirs, TakesFileSystem>];

type InstanceOf<Class> = Class extends { prototype: infer Instance } ? Instance : object;

none<Lacking<Yarn, Ours>>();
none<{ [Name in keyof Yarn]: `${Name}.${string & Lacking<Yarn[Name], Ours[Name & keyof Ours]>}` }[keyof Yarn]>();
none<
  {
    [Name in keyof Yarn]: `${Name}#${string & Lacking<InstanceOf<Yarn[Name]>, InstanceOf<Ours[Name & keyof Ours]>>}`;
  }[keyof Yarn]
>();

none<Unfit<yarn.FakeFS<Portable>, ours.FakeFS<Portable>>>();
none<Unfit<yarn.FakeFS<yarn.NativePath>, ours.FakeFS<yarn.NativePath>>>();
none<Unfit<yarn.XFS, ours.XFS>>();
none<Unfit<yarn.VirtualFS, ours.VirtualFS>>();
none<Unfit<yarn.CwdFS, ours.CwdFS>>();
none<Unfit<yarn.CustomDir<Portable>, ours.CustomDir<Portable>>>();
none<Unfit<Yarn["constants"], Ours["constants"]>>();
none<Unfit<Yarn["errors"], Ours["errors"]>>();
none<Unfit<Pick<Yarn, "ppath" | "npath" | "Filename" | "PortablePath" | "normalizeLineEndings">, Ours>>();
