// Runs one program to its end, and passes signals on to it.
import type { ChildProcess, StdioOptions } from "node:child_process";
import type { Stream } from "node:stream";
import { invalidArgument } from "../server/options.ts";

type Stdio = "inherit" | "ignore" | number | Stream;

/** How a program is started. */
export interface ProgramOptions {
  /** Its working directory. By default this process's. */
  cwd?: string | undefined;
  env?: NodeJS.ProcessEnv | undefined;
  /** Its standard input, output and error, as for `spawn`. By default they are this process's. */
  stdio?: [Stdio, Stdio, Stdio] | "inherit" | "ignore" | undefined;
  /** Sends the program `SIGTERM`. The call then rejects, once the program has ended. */
  signal?: AbortSignal | undefined;
  /** Passes this process's signals on to the program, instead of ending by them. */
  forwardSignals?: boolean | undefined;
}

/** How a program ended. A program that cannot be found has the status 127. */
export interface ProgramResult {
  status: number | null;
  signal: NodeJS.Signals | null;
}

/** What a launcher that puts the program in another session needs. */
export interface Session {
  /** Gives the function that signals the program. The launcher has a pipe to this process at descriptor 3. */
  signaller(launcher: ChildProcess): (signal: NodeJS.Signals) => void;
}

const FORWARDED = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM", "SIGUSR1", "SIGUSR2"] as const;

export function checkCommand(command: readonly string[]): void {
  if (!Array.isArray(command) || !command[0] || command.some((argument) => typeof argument !== "string")) {
    throw invalidArgument("The command must be an array of a program and its arguments");
  }
}

/** A terminal sends Ctrl-C to its whole foreground group, so a program in our group has had it already. */
function cameFromTerminal(signal: NodeJS.Signals): boolean {
  if (signal !== "SIGINT" && signal !== "SIGQUIT") return false;
  const stat = process.getBuiltinModule("node:fs").readFileSync("/proc/self/stat", "utf8");
  const [, , group, , , foregroundGroup] = stat.slice(stat.lastIndexOf(") ") + 2).split(" ");
  return group === foregroundGroup;
}

export async function runProgram(
  command: string[],
  options: ProgramOptions,
  session?: Session,
): Promise<ProgramResult> {
  const { env, signal: abortSignal, stdio = "inherit" } = options;
  abortSignal?.throwIfAborted();
  const streams = typeof stdio === "string" ? [stdio, stdio, stdio] : stdio;
  const child = process.getBuiltinModule("node:child_process").spawn(command[0]!, command.slice(1), {
    cwd: "/",
    env,
    detached: session !== undefined,
    stdio: (session ? [...streams, "pipe"] : streams) as StdioOptions,
  });
  const send = session?.signaller(child) ?? ((signal: NodeJS.Signals) => child.kill(signal));
  const forward = (signal: NodeJS.Signals) => {
    if (session || !cameFromTerminal(signal)) send(signal);
  };
  const terminate = () => send("SIGTERM");
  const forwarded = options.forwardSignals ? FORWARDED : [];
  for (const signal of forwarded) process.on(signal, forward);
  abortSignal?.addEventListener("abort", terminate);
  try {
    const result = await new Promise<ProgramResult>((resolve, reject) => {
      child.on("error", reject).on("exit", (status, signal) => resolve({ status, signal }));
    });
    abortSignal?.throwIfAborted();
    return result;
  } finally {
    for (const signal of forwarded) process.off(signal, forward);
    abortSignal?.removeEventListener("abort", terminate);
  }
}
