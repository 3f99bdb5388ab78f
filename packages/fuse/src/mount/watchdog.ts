import { findProgram } from "./requirements.ts";

// `setpriv` has the shell signalled when the serving thread dies. Its input ends when the process's descriptors close.
const SCRIPT = `trap 'timeout 1 cat || "$@"; exit' USR1; read -r line`;

/**
 * Starts a process that aborts the mount if the server is killed and yet its device stays open. That happens when
 * another thread of the server is inside a call on the mount: the thread waits for a reply, and the descriptors wait
 * for the thread. Gives the function that ends the watchdog.
 */
export function startWatchdog(abortCommand: string[]): () => void {
  const setpriv = findProgram("setpriv");
  if (setpriv === undefined) return () => {};
  const args = ["--pdeathsig", "USR1", "sh", "-c", SCRIPT, "portafs-watchdog", ...abortCommand];
  const { spawn } = process.getBuiltinModule("node:child_process");
  const child = spawn(setpriv, args, { cwd: "/", stdio: ["pipe", "ignore", "ignore"], detached: true });
  child.on("error", () => {}).unref();
  return () => child.stdin?.destroy();
}
