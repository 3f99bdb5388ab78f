import { BasePortableFakeFS } from "../base/FakeFS.ts";
import { defineOperations } from "../interface/define.ts";
import { ENOSYS } from "../interface/errors/factories.ts";

function refuse(call: string): never {
  throw Object.assign(ENOSYS("no file system is available", call), { syscall: call });
}

/** Fails every call with `ENOSYS`, `exists` included: for code that must not touch any file. */
export class NoFS extends BasePortableFakeFS {
  /** A shared instance. */
  static readonly instance: NoFS = new NoFS();

  // biome-ignore lint/complexity/noUselessConstructor: the inherited one is protected.
  constructor() {
    super();
  }

  override getExtractHint(): never {
    return refuse("getExtractHint");
  }

  override getRealPath(): never {
    return refuse("getRealPath");
  }

  override resolve(): never {
    return refuse("resolve");
  }
}

defineOperations(NoFS.prototype, ({ name }, form) =>
  form === "promise" ? async () => refuse(name) : () => refuse(name),
);
