// Node's own stream classes, told through their `fs` option which functions to call. They look each function up when
// they need it, so a stub or graceful-fs is obeyed.
import { realFs } from "../../base/real-fs.ts";
import { copyOptions } from "../../interface/arguments.ts";
import { nodeError } from "../../interface/errors/arguments.ts";
import { type Method, methodsOf } from "../../interface/task.ts";
import { nativePath } from "./arguments.ts";
import { hasForeignStreams, type NativeFS } from "./native-fs.ts";

interface StreamOptions {
  fd?: number | object | null;
  fs?: object;
}

/** What Node throws for a stream that is given both a `FileHandle` and functions of its own. */
export const handleWithFs = (): Error =>
  nodeError(Error, "ERR_METHOD_NOT_IMPLEMENTED", "The FileHandle with fs method is not implemented");

/** `fs.createReadStream` or `fs.createWriteStream`, whose streams call the functions of `host`. */
export function streamFactory(fs: NativeFS, host: object, name: "createReadStream" | "createWriteStream"): Method {
  return (path, given) => {
    const options = copyOptions(given as StreamOptions);
    const { fd, ...rest } = options;
    if (typeof fd === "object" && fd !== null && name in fd) return methodsOf(fd)[name]!(rest);
    if (options.fs || !hasForeignStreams(fs))
      return methodsOf(realFs)[name]!(path, { ...options, fs: options.fs || host });
    return methodsOf(fs)[name]!(fd === undefined || fd === null ? nativePath(path) : null, options);
  };
}

/**
 * Node's stream class, bound to the callback functions of `host`. It is a plain function because programs call it
 * without `new`, and graceful-fs applies it to an object of its own.
 */
export function streamClass(host: object, name: "ReadStream" | "WriteStream"): unknown {
  const base = realFs[name];
  function Stream(this: unknown, path: unknown, given?: StreamOptions): unknown {
    const self = this instanceof base ? this : Object.create(base.prototype);
    const options = copyOptions(given);
    Reflect.apply(base, self, [path, { ...options, fs: options.fs || host }]);
    return self;
  }
  Stream.prototype = base.prototype;
  Object.defineProperty(Stream, "name", { value: name });
  return Object.setPrototypeOf(Stream, base);
}

/** The `Utf8Stream` of Node 24 and later, bound to the functions of `host`. */
export function utf8StreamClass(host: object): unknown {
  const base = (realFs as { Utf8Stream?: new (options: object) => object }).Utf8Stream!;
  return class Utf8Stream extends base {
    constructor(options: { fs?: object } = {}) {
      super({ ...options, fs: { ...copyOptions(host), ...options.fs } });
    }
  };
}
