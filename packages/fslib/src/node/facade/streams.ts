import { realFs } from "../../base/real-fs.ts";
import { checkOptions } from "../../interface/arguments.ts";
import { type Method, methodsOf } from "../../interface/task.ts";
import { nativePath } from "./arguments.ts";
import type { NativeFS } from "./native-fs.ts";

interface StreamOptions {
  fd?: number | object | null;
  fs?: object;
}

/** `fs.createReadStream` or `fs.createWriteStream`. */
export function streamFactory(fs: NativeFS, name: "createReadStream" | "createWriteStream"): Method {
  return (path, given) => {
    const options = checkOptions(given as StreamOptions);
    const { fd, ...rest } = options;
    if (typeof fd === "object" && fd !== null && name in fd) return methodsOf(fd)[name]!(rest);
    if (options.fs) return methodsOf(realFs)[name]!(path, options);
    return methodsOf(fs)[name]!(fd === undefined || fd === null ? nativePath(path) : null, options);
  };
}

/**
 * Node's stream class, bound to the callback functions of `facade`. It is a plain function because programs call it
 * without `new`, and graceful-fs applies it to an object of its own.
 */
export function streamClass(facade: object, name: "ReadStream" | "WriteStream"): unknown {
  const base = realFs[name];
  function Stream(this: unknown, path: unknown, options?: object): unknown {
    const self = this instanceof base ? this : Object.create(base.prototype);
    Reflect.apply(base, self, [path, { fs: facade, ...checkOptions(options) }]);
    return self;
  }
  Stream.prototype = base.prototype;
  return Object.setPrototypeOf(Stream, base);
}

/** The `Utf8Stream` of Node 24 and later, bound to the functions of `facade`. */
export function utf8StreamClass(facade: object): unknown {
  const base = (realFs as { Utf8Stream?: new (options: object) => object }).Utf8Stream!;
  return class Utf8Stream extends base {
    constructor(options: { fs?: object } = {}) {
      super({ ...options, fs: { ...facade, ...options.fs } });
    }
  };
}
