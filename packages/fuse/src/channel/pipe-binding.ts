// The one private part of Node that this package uses. `new Socket({ fd })` refuses a character device, although libuv
// can poll it, and only the binding gets past that.

/** The part of Node's binding for libuv's pipes that is used here. */
interface PipeBinding {
  Pipe: new (type: number) => { open(fd: number): number };
  constants: { SOCKET: number };
}

/** Throws an error that says what is lost, on a runtime that lacks the binding. */
export function pipeBinding(): PipeBinding {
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
