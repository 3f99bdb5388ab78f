// `spawn` blocks the event loop until the child has changed directory and loaded its program. If either lies on this
// process's own mount, the child waits for the event loop, and neither ever goes on. So such a child starts as a shell,
// which does both after `spawn` has returned.
import { type ChildRequest, redirectChildren } from "@portafs/fslib/internals";

function usesMount(directory: string, { file, cwd, envPairs }: ChildRequest): boolean {
  const { resolve } = process.getBuiltinModule("node:path");
  const search = envPairs?.find((pair) => pair.startsWith("PATH="))?.slice("PATH=".length) ?? "";
  const paths = [".", ...(file.includes("/") ? [file] : search.split(":"))];
  return paths.some((path) => `${resolve(cwd ?? "", path)}/`.startsWith(`${directory}/`));
}

function throughShell(request: ChildRequest): ChildRequest {
  const { file, args, cwd } = request;
  const directory = process.getBuiltinModule("node:path").resolve(cwd ?? "");
  const script = ["sh", "-c", 'cd -P "$1" && shift && exec "$@"', "sh", directory, file, ...args.slice(1)];
  return { ...request, file: "/bin/sh", args: script, cwd: "/" };
}

/** Lets this process start children in or from these directories, until the returned function is called. */
export function allowSpawningIn(directories: string[]): () => void {
  const stop = redirectChildren((request) =>
    directories.some((path) => usesMount(path, request)) ? throughShell(request) : request,
  );
  if (stop) return stop;
  const loss = "A child that this process starts in or from its kernel mount will hang";
  process.emitWarning(`${loss}, because this runtime has no ChildProcess.prototype.spawn`, {
    code: "PORTAFS_MOUNT_LIMITED",
  });
  return () => {};
}
