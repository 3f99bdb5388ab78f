import { type Path, type PathUtils, type PortablePath, ppath } from "@portafs/ppath";
import type { FakeFS } from "../base/FakeFS.ts";
import { ProxiedFS } from "./ProxiedFS.ts";

/** Makes the file system of a `LazyFS`. */
export type LazyFSFactory<P extends Path> = () => FakeFS<P>;

/** Options of `LazyFS`. */
export type LazyFSOptions<P extends Path> = {
  /** By default, `ppath`. */
  pathUtils?: PathUtils<P>;
};

/** Makes its file system when the first call needs it. A factory that throws is tried again by the next call. */
export class LazyFS<P extends Path = PortablePath> extends ProxiedFS<P, P> {
  private readonly factory: LazyFSFactory<P>;
  private instance: FakeFS<P> | undefined;

  constructor(factory: LazyFSFactory<P>, options: PathUtils<P> | LazyFSOptions<P> = {}) {
    super("join" in options ? options : (options.pathUtils ?? (ppath as PathUtils<Path> as PathUtils<P>)));
    this.factory = factory;
  }

  static {
    // TypeScript does not let an accessor stand in for an inherited field.
    Object.defineProperty(LazyFS.prototype, "baseFs", {
      get(this: LazyFS<Path>) {
        this.instance ??= this.factory();
        return this.instance;
      },
      set(this: LazyFS<Path>, fs: FakeFS<Path>) {
        this.instance = fs;
      },
      configurable: true,
    });
  }
}
