// The methods of `FileHandle`.
import type { WriteStream } from "node:fs";
import type { Path } from "@portafs/ppath";
import type { FakeFS } from "../../base/FakeFS.ts";
import { realFs } from "../../base/real-fs.ts";
import { checkOptions } from "../../interface/arguments.ts";
import { methodsOf } from "../../interface/task.ts";
import type { FileHandle } from "../FileHandle.ts";
import { checkObject, withReadBuffer } from "./arguments.ts";
import { completed } from "./backend.ts";
import { callbackForm, settle, TRANSFERS } from "./callbacks.ts";
import { bodies } from "./functions.ts";
import { perform } from "./promises.ts";
import type { Backend } from "./work.ts";

export interface OpenHandle {
  handle: FileHandle;
  fs: FakeFS<Path>;
  hold(): () => void;
}

/** The methods that `node:fs` has under another name. */
const FUNCTION_NAMES: Record<string, string | undefined> = {
  appendFile: "writeFile",
  chmod: "fchmod",
  chown: "fchown",
  datasync: "fdatasync",
  stat: "fstat",
  sync: "fsync",
  truncate: "ftruncate",
  utimes: "futimes",
};

const WEB_CHUNK_SIZE = 64 * 1024;
const withWebStream = new WeakSet<FileHandle>();

/** No method takes a path, so the kind that the file system takes does not matter. */
const backendOf = ({ fs }: OpenHandle) => completed(fs) as Backend;

export function callHandle(open: OpenHandle, name: string, args: unknown[]): unknown {
  const options = args[0] as object | undefined;
  switch (name) {
    case "createReadStream":
    case "createWriteStream":
      return createStream(open, name, options);
    case "readLines": {
      const input = createStream(open, "createReadStream", options) as NodeJS.ReadableStream;
      return process.getBuiltinModule("node:readline").createInterface({ input, crlfDelay: Infinity });
    }
    case "readableWebStream":
      return createWebStream(open.handle, checkObject(options));
    default:
      return callFunction(open, FUNCTION_NAMES[name] ?? name, name === "read" ? withReadBuffer(args) : args);
  }
}

async function callFunction(open: OpenHandle, name: string, args: unknown[]): Promise<unknown> {
  const { fd } = open.handle;
  if (fd === -1) throw Object.assign(new Error("file closed"), { code: "EBADF", syscall: name });
  const release = open.hold();
  try {
    const result = await perform(backendOf(open), name, [fd, ...args]);
    const count = TRANSFERS[name]?.[0];
    return count ? { [count]: result, [name.endsWith("v") ? "buffers" : "buffer"]: args[0] } : result;
  } finally {
    release();
  }
}

/** As in Node, closing either the stream or the handle closes the other. */
function createStream(open: OpenHandle, name: string, options: object | undefined): unknown {
  const { handle } = open;
  const forms = ["read", "write", "writev", "fsync"].map((form) => [
    form,
    callbackForm(backendOf(open), form, bodies[form]!),
  ]);
  const close = (_fd: number, callback: (error: unknown) => void) => {
    release();
    settle(handle.close(), callback);
  };
  const fs = { ...Object.fromEntries(forms), close };
  const stream = methodsOf(realFs)[name]!("", { ...checkOptions(options), fd: handle.fd, fs }) as WriteStream;
  const release = open.hold();
  handle.once("close", () => stream.close());
  return stream;
}

function createWebStream(handle: FileHandle, { autoClose }: { autoClose?: boolean }): ReadableStream<Uint8Array> {
  if (handle.fd === -1 || withWebStream.has(handle)) {
    const error = new Error(`Invalid state: The FileHandle is ${handle.fd === -1 ? "closed" : "locked"}`);
    throw Object.assign(error, { code: "ERR_INVALID_STATE" });
  }
  withWebStream.add(handle);
  const finish = () => (autoClose ? handle.close() : undefined);
  return new ReadableStream({
    type: "bytes",
    autoAllocateChunkSize: WEB_CHUNK_SIZE,
    async pull(controller) {
      const request = controller.byobRequest!;
      const count = handle.fd === -1 ? 0 : (await handle.read(request.view as Uint8Array)).bytesRead;
      if (count === 0) {
        await finish();
        controller.close();
      }
      request.respond(count);
    },
    cancel: finish,
  });
}
