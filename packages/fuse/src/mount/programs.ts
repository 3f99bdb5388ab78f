import type { ChildProcess } from "node:child_process";

/** Resolves when a child and its output have ended: to `undefined` if it succeeded, and otherwise to its complaint. */
export function complaintOf(child: ChildProcess): Promise<string | undefined> {
  let output = "";
  child.stderr?.setEncoding("utf8").on("data", (text: string) => {
    output += text;
  });
  return new Promise((resolve) => {
    child.on("error", (error) => resolve(error.message));
    child.on("close", (status, signal) => {
      resolve(status === 0 ? undefined : output.trim().replace(/\s+/g, " ") || `it ended with ${signal ?? status}`);
    });
  });
}

/** Runs a program with these descriptors from 3 on. Resolves as `complaintOf` does. */
export function run([program, ...args]: string[], ...descriptors: number[]): Promise<string | undefined> {
  const { spawn } = process.getBuiltinModule("node:child_process");
  return complaintOf(spawn(program!, args, { cwd: "/", stdio: ["ignore", "ignore", "pipe", ...descriptors] }));
}
