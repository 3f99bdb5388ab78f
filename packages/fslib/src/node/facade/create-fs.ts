import type nodeFs from "node:fs";
import { CustomDir } from "../../base/derived/CustomDir.ts";
import { realFs } from "../../base/real-fs.ts";
import { checkTime } from "../../interface/arguments.ts";
import type { Method } from "../../interface/task.ts";
import { openAsBlob } from "./blob.ts";
import { callbackForm, type Implementation, nameAs, performPromise, performSync } from "./forms.ts";
import { implementations } from "./functions.ts";
import type { NativeFS } from "./native-fs.ts";
import { type AnyFS, toNativeFS } from "./native-fs.ts";
import { createPromises } from "./promises.ts";
import { streamClass, streamFactory, utf8StreamClass } from "./streams.ts";
import { disposable } from "./temporary.ts";
import { unwatchFile, watch, watchFile } from "./watch.ts";

/** The exports of `node:fs`, by name. */
export type Facade = Record<string, unknown> & { promises: Record<string, unknown> };

/**
 * An object shaped like `node:fs` whose every function works on `fakeFs`, for libraries that take an `fs` option and
 * for module mocks. It changes nothing else in the process.
 */
export function createFs(fakeFs: AnyFS): typeof nodeFs {
  return createFacade(toNativeFS(fakeFs)) as unknown as typeof nodeFs;
}

/** Builds the exports of `node:fs` on `fs`. None of them depends on `this`. Streams call the functions of `host`, if given. */
export function createFacade(fs: NativeFS, host?: object): Facade {
  const { constants, Dir, Dirent, Stats } = realFs;
  // This makes `instanceof fs.Dir` hold. It is not done at import, because on Node 20 reading `fs.Dir` loads a module.
  Object.setPrototypeOf(CustomDir.prototype, Dir.prototype);
  const { F_OK, R_OK, W_OK, X_OK } = constants;
  const facade: Facade = { constants, F_OK, R_OK, W_OK, X_OK, Dir, Dirent, Stats, promises: createPromises(fs) };
  for (const [name, method] of Object.entries(createFunctions(fs, host ?? facade))) facade[name] = nameAs(name, method);

  // Node loads its stream classes on first use, and so does this.
  for (const name of ["ReadStream", "WriteStream"] as const) {
    defineLazily(facade, name, () => streamClass(host ?? facade, name));
    defineLazily(facade, `File${name}`, () => facade[name]);
  }
  if ("Utf8Stream" in realFs) defineLazily(facade, "Utf8Stream", () => utf8StreamClass(host ?? facade));
  return facade;
}

function createFunctions(fs: NativeFS, host: object): Record<string, Method> {
  const functions: Record<string, Method> = {};
  const syncForm =
    (implementation: Implementation): Method =>
    (...args) =>
      performSync(implementation(fs, ...args));
  for (const [name, implementation] of Object.entries(implementations("sync"))) {
    functions[name] = callbackForm(fs, name, implementations("callback")[name]!);
    functions[`${name}Sync`] = syncForm(implementation);
  }
  const native = implementations("promise").realpath!;
  Object.assign(functions.realpath!, { native: callbackForm(fs, "realpath", native) });
  Object.assign(functions.realpathSync!, { native: syncForm(native) });
  return {
    ...functions,
    createReadStream: streamFactory(fs, host, "createReadStream"),
    createWriteStream: streamFactory(fs, host, "createWriteStream"),
    openAsBlob: (path, options) => performPromise(openAsBlob(fs, path, options)),
    openAsBlobSync: (path, options) => performSync(openAsBlob(fs, path, options)),
    watch: (path, options, listener) => watch(fs, path, options, listener),
    watchFile: (path, options, listener) => watchFile(fs, path, options, listener),
    unwatchFile: (path, listener) => unwatchFile(fs, path, listener),
    mkdtempDisposableSync(...args) {
      const path = performSync(implementations().mkdtemp!(fs, ...args));
      return disposable(fs, path, Symbol.dispose, (absolute) => fs.rmSync(absolute, { recursive: true, force: true }));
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
