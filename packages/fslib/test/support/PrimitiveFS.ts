import { BasePortableFakeFS, MemoryFS } from "@portafs/fslib";

const PRIMITIVES = `open close read write fstat ftruncate fchmod fchown futimes stat lstat statfs readlink unlink rename
  link symlink chmod chown lchown utimes lutimes`.split(/\s+/);

/** Has only the `Sync` form of the primitives, so all else that it does is what `FakeFS` derives. */
export class PrimitiveFS extends BasePortableFakeFS {
  readonly store = new MemoryFS();

  // biome-ignore lint/complexity/noUselessConstructor: the base class's is protected.
  constructor() {
    super();
  }

  mkdirSync(path, options) {
    return options?.recursive ? super.mkdirSync(path, options) : this.store.mkdirSync(path, options);
  }

  readdirSync(path, options) {
    return options?.recursive ? super.readdirSync(path, options) : this.store.readdirSync(path, options);
  }

  rmdirSync(path, options) {
    return options?.recursive ? super.rmdirSync(path, options) : this.store.rmdirSync(path, options);
  }

  watch(...args) {
    return this.store.watch(...args);
  }

  static {
    for (const name of PRIMITIVES) {
      PrimitiveFS.prototype[`${name}Sync`] = function (...args) {
        return this.store[`${name}Sync`](...args);
      };
    }
  }
}

/** Has only the `Promise` form of the primitives, and answers each on a later turn of the event loop. */
export class PromiseOnlyFS extends BasePortableFakeFS {
  readonly store = new MemoryFS();

  // biome-ignore lint/complexity/noUselessConstructor: the base class's is protected.
  constructor() {
    super();
  }

  watch(...args) {
    return this.store.watch(...args);
  }

  static {
    for (const name of [...PRIMITIVES, "mkdir", "readdir", "rmdir"]) {
      PromiseOnlyFS.prototype[`${name}Promise`] = async function (...args) {
        if (args[1]?.recursive) return BasePortableFakeFS.prototype[`${name}Promise`].apply(this, args);
        await new Promise(setImmediate);
        return this.store[`${name}Sync`](...args);
      };
    }
  }
}
