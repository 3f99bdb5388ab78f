// Node announces each new `ChildProcess` on a public channel, and then starts it with its undocumented method `spawn`.

/** What a child process is about to be started with. */
export interface ChildRequest {
  file: string;
  /** The first is the name that the program is given for itself. */
  args: string[];
  cwd?: string | undefined;
  /** Each is `name=value`. */
  envPairs?: string[] | undefined;
}

interface Child {
  spawn(request: ChildRequest): unknown;
}

/**
 * Lets `hook` change what each asynchronous spawn of this thread starts, until the returned function is called.
 * Returns `undefined` on a runtime where that cannot be done.
 */
export function redirectChildren(hook: (request: ChildRequest) => ChildRequest): (() => void) | undefined {
  if (!("spawn" in process.getBuiltinModule("node:child_process").ChildProcess.prototype)) return undefined;
  const { subscribe, unsubscribe } = process.getBuiltinModule("node:diagnostics_channel");
  const onChild = (message: unknown) => {
    const child = (message as { process: Child }).process;
    const { spawn } = child;
    child.spawn = (request) => spawn.call(child, { ...request, ...hook(request) });
  };
  subscribe("child_process", onChild);
  return () => void unsubscribe("child_process", onChild);
}
