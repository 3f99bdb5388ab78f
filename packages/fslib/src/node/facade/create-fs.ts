import type nodeFs from "node:fs";
import { CustomDir } from "../../base/derived/CustomDir.ts";
import { realFs } from "../../base/real-fs.ts";
import { checkTime } from "../../interface/arguments.ts";
import { type Method, methodsOf } from "../../interface/task.ts";
import { checkObject, nativePath } from "./arguments.ts";
import { callbackForm, nameAs, performSync } from "./forms.ts";
import { implementations } from "./functions.ts";
import type { NativeFS } from "./native-fs.ts";
import { type AnyFS, toNativeFS } from "./native-fs.ts";
import { createPromises } from "./promises.ts";
import { streamClass, streamFactory, utf8StreamClass } from "./streams.ts";

/** The exports of `node:fs`, by name. */
export type Facade = Record<string, unknown> & { promises: Record<string, unknown> };

/**
 * An object shaped like `node:fs` whose every function works on `fakeFs`, for libraries that take an `fs` option and
 * for module mocks. It changes nothing else in the process.
 */
export function createFs(fakeFs: AnyFS): typeof nodeFs {
  return createFacade(toNativeFS(fakeFs)) as unknown as typeof nodeFs;
}

/** Builds the exports of `node:fs` on `fs`. None of them depends on `this`. */
export function createFacade(fs: NativeFS): Facade {
  const { constants, Dir, Dirent, Stats } = realFs;
  // This makes `instanceof fs.Dir` hold. It is not done at import, because on Node 20 reading `fs.Dir` loads a module.
  Object.setPrototypeOf(CustomDir.prototype, Dir.prototype);
  const { F_OK, R_OK, W_OK, X_OK } = constants;
  const facade: Facade = { constants, F_OK, R_OK, W_OK, X_OK, Dir, Dirent, Stats, promises: createPromises(fs) };
  for (const [name, method] of Object.entries(createFunctions(fs))) facade[name] = nameAs(name, method);

  // Node loads its stream classes on first use, and so does this.
  for (const name of ["ReadStream", "WriteStream"] as const) {
    defineLazily(facade, name, () => streamClass(facade, name));
    defineLazily(facade, `File${name}`, () => facade[name]);
  }
  if ("Utf8Stream" in realFs) defineLazily(facade, "Utf8Stream", () => utf8StreamClass(facade));
  return facade;
}

function createFunctions(fs: NativeFS): Record<string, Method> {
  const functions: Record<string, Method> = {};
  for (const [name, implementation] of Object.entries(implementations())) {
    functions[name] = callbackForm(fs, name, implementation);
    functions[`${name}Sync`] = (...args) => performSync(implementation(fs, ...args));
  }
  for (const method of [functions.realpath!, functions.realpathSync!]) {
    Object.assign(method, { native: method.bind(undefined) });
  }
  for (const name of ["watch", "watchFile", "unwatchFile"]) {
    functions[name] = (path, ...rest) => methodsOf(fs)[name]!(nativePath(path), ...rest);
  }
  // The global `Blob` of jsdom is another class.
  const blobOf = (data: Buffer<ArrayBuffer>, options: unknown) =>
    new (process.getBuiltinModule("node:buffer").Blob)([data], checkObject(options as object));
  return {
    ...functions,
    createReadStream: streamFactory(fs, "createReadStream"),
    createWriteStream: streamFactory(fs, "createWriteStream"),
    openAsBlob: async (path, options) => blobOf(await fs.readFilePromise(nativePath(path)), options),
    openAsBlobSync: (path, options) => blobOf(fs.readFileSync(nativePath(path)), options),
    mkdtempDisposableSync(...args) {
      const path = performSync(implementations().mkdtemp!(fs, ...args));
      const absolute = fs.resolve(String(path));
      const remove = () => fs.rmSync(absolute, { recursive: true, force: true });
      return { path, remove, [Symbol.dispose]: remove };
    },
    _toUnixTimestamp: (time) => checkTime(time, "time") / 1000,
  };
}

/** Sets an own property, whatever getter or read-only property the object has or inherits under that name. */
export function defineValue(object: object, name: string, value: unknown, enumerable = true): unknown {
  Object.defineProperty(object, name, { value, writable: true, enumerable, configurable: true });
  return value;
}

function defineLazily(object: object, name: string, make: () => unknown): void {
  const set = (value: unknown) => defineValue(object, name, value);
  Object.defineProperty(object, name, { get: () => set(make()), set, enumerable: true, configurable: true });
}
