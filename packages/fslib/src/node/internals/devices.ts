// `new Socket({ fd })` refuses a character device, although libuv can poll it. Only the binding `pipe_wrap` gets past that.
import type { Socket, SocketConstructorOpts } from "node:net";

interface PipeBinding {
  Pipe: new (type: number) => { open(fd: number): number };
  constants: { SOCKET: number };
}

/** Takes over `fd`, and calls `onRead` with the size of each read into `buffer`. */
export type DevicePoller = (fd: number, buffer: Uint8Array, onRead: (size: number) => void) => Socket;

/** Gives a way for the event loop to poll a character device. Throws `ENOTSUP` on a runtime that has none. */
export function devicePoller(): DevicePoller {
  const { Pipe, constants } = pipeBinding();
  return (fd, buffer, onRead) => {
    const handle = new Pipe(constants.SOCKET);
    const status = handle.open(fd);
    if (status !== 0) throw new Error(`The event loop cannot poll the device: error ${status}`);
    const callback = (size: number) => {
      onRead(size);
      return true;
    };
    const { Socket } = process.getBuiltinModule("node:net");
    return new Socket({ handle, onread: { buffer, callback }, writable: false } as SocketConstructorOpts);
  };
}

/** A `DevicePoller` as the text of an expression, for a process that has none of this package's files. */
export const DEVICE_POLLER_SOURCE: string = `(fd, buffer, callback) => {
  const { Pipe, constants } = process.binding("pipe_wrap"), { Socket } = process.getBuiltinModule("node:net");
  const handle = new Pipe(constants.SOCKET);
  handle.open(fd);
  return new Socket({ handle, onread: { buffer, callback: (size) => void callback(size) }, writable: false });
}`;

function pipeBinding(): PipeBinding {
  let cause: unknown;
  try {
    const binding = (process as unknown as { binding(name: string): PipeBinding }).binding("pipe_wrap");
    if (typeof binding.Pipe?.prototype.open === "function") return binding;
  } catch (error) {
    cause = error;
  }
  const message = "ENOTSUP: kernel mounts need Node's binding pipe_wrap, which this runtime lacks";
  throw Object.assign(new Error(message, { cause }), { code: "ENOTSUP", syscall: "mount" });
}
