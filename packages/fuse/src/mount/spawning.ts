// `spawn` blocks the event loop until the child has changed directory and loaded its program. If either lies on this
// process's own mount, the child waits for the event loop, and neither ever goes on. So such a child starts as a shell,
// which does both after `spawn` has returned.

/** What Node passes to a new `ChildProcess`. */
interface SpawnOptions {
  file: string;
  args: string[];
  cwd?: string | undefined;
  envPairs?: string[] | undefined;
}

function usesMount(directory: string, { file, cwd, envPairs }: SpawnOptions): boolean {
  const { resolve } = process.getBuiltinModule("node:path");
  const search = envPairs?.find((pair) => pair.startsWith("PATH="))?.slice("PATH=".length) ?? "";
  const paths = [".", ...(file.includes("/") ? [file] : search.split(":"))];
  return paths.some((path) => `${resolve(cwd ?? "", path)}/`.startsWith(`${directory}/`));
}

function throughShell(options: SpawnOptions): SpawnOptions {
  const { file, args, cwd } = options;
  const directory = process.getBuiltinModule("node:path").resolve(cwd ?? "");
  const script = ["sh", "-c", 'cd -P "$1" && shift && exec "$@"', "sh", directory, file, ...args.slice(1)];
  return { ...options, file: "/bin/sh", args: script, cwd: "/" };
}

/** Lets this process start children in or from these directories, until the returned function is called. */
export function allowSpawningIn(directories: string[]): () => void {
  const { subscribe, unsubscribe } = process.getBuiltinModule("node:diagnostics_channel");
  const onChild = (message: unknown) => {
    const child = (message as { process: { spawn(options: SpawnOptions): unknown } }).process;
    const { spawn } = child;
    child.spawn = (options) =>
      spawn.call(child, directories.some((path) => usesMount(path, options)) ? throughShell(options) : options);
  };
  subscribe("child_process", onChild);
  return () => void unsubscribe("child_process", onChild);
}
