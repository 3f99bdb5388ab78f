import nodeFs from "node:fs";
import { CustomDir } from "../../base/derived/CustomDir.ts";
import { checkTime } from "../../interface/arguments.ts";
import { type Method, methodsOf } from "../../interface/task.ts";
import { checkObject, nativePath } from "./arguments.ts";
import { callbackForm, posingAs } from "./callbacks.ts";
import { bodies } from "./functions.ts";
import { promisesOf } from "./promises.ts";
import { streamClass, streamFactory, utf8StreamClass } from "./streams.ts";
import { type Backend, performSync } from "./work.ts";

export type Facade = Record<string, unknown> & { promises: Record<string, unknown> };

// Here rather than beside the class, since on Node 20 reading `fs.Dir` loads a module.
Object.setPrototypeOf(CustomDir.prototype, nodeFs.Dir.prototype);

/** The exports of `node:fs`, on `fs`. None of them depends on `this`. */
export function facadeOf(fs: Backend): Facade {
  const { constants, Dir, Dirent, Stats } = nodeFs;
  const { F_OK, R_OK, W_OK, X_OK } = constants;
  const facade: Facade = { constants, F_OK, R_OK, W_OK, X_OK, Dir, Dirent, Stats, promises: promisesOf(fs) };
  for (const [name, method] of Object.entries(functionsOf(fs))) facade[name] = posingAs(name, method);

  // Node loads its stream classes on first use, and so does this.
  for (const name of ["ReadStream", "WriteStream"] as const) {
    defineLazily(facade, name, () => streamClass(facade, name));
    defineLazily(facade, `File${name}`, () => facade[name]);
  }
  if ("Utf8Stream" in nodeFs) defineLazily(facade, "Utf8Stream", () => utf8StreamClass(facade));
  return facade;
}

function functionsOf(fs: Backend): Record<string, Method> {
  const functions: Record<string, Method> = {};
  for (const [name, body] of Object.entries(bodies)) {
    functions[name] = callbackForm(fs, name, body);
    functions[`${name}Sync`] = (...args) => performSync(body(fs, ...args));
  }
  for (const method of [functions.realpath!, functions.realpathSync!]) {
    Object.assign(method, { native: method.bind(undefined) });
  }
  for (const name of ["watch", "watchFile", "unwatchFile"]) {
    functions[name] = (path, ...rest) => methodsOf(fs)[name]!(nativePath(path), ...rest);
  }
  const blobOf = (data: Buffer<ArrayBuffer>, options: unknown) => new Blob([data], checkObject(options as object));
  return {
    ...functions,
    createReadStream: streamFactory(fs, "createReadStream"),
    createWriteStream: streamFactory(fs, "createWriteStream"),
    openAsBlob: async (path, options) => blobOf(await fs.readFilePromise(nativePath(path)), options),
    openAsBlobSync: (path, options) => blobOf(fs.readFileSync(nativePath(path)), options),
    mkdtempDisposableSync(...args) {
      const path = performSync(bodies.mkdtemp!(fs, ...args));
      const whole = fs.resolve(String(path));
      const remove = () => fs.rmSync(whole, { recursive: true, force: true });
      return { path, remove, [Symbol.dispose]: remove };
    },
    _toUnixTimestamp: (time) => checkTime(time, "time") / 1000,
  };
}

function defineLazily(object: object, name: string, make: () => unknown): void {
  const set = (value: unknown) => {
    Object.defineProperty(object, name, { value, writable: true, enumerable: true, configurable: true });
    return value;
  };
  Object.defineProperty(object, name, { get: () => set(make()), set, enumerable: true, configurable: true });
}
