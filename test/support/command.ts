import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

export const BIN = fileURLToPath(new URL("../../packages/cli/dist/bin.cjs", import.meta.url));
export const SAMPLE = fileURLToPath(new URL("../../examples/sample.zip", import.meta.url));

/** Runs a program to its end without blocking, so that servers in the test's own process can answer it. */
export async function run(file, args, { input, ...options } = {}) {
  const child = spawn(file, args, {
    stdio: [input === undefined ? "ignore" : "pipe", "pipe", "pipe"],
    ...options,
    env: { ...process.env, ...options.env },
  });
  // A program that fails need not read all of its input.
  child.stdin?.on("error", () => {}).end(input);
  const [stdout, stderr, [status]] = await Promise.all([
    child.stdout.toArray(),
    child.stderr.toArray(),
    once(child, "close"),
  ]);
  const bytes = Buffer.concat(stdout);
  return { status, bytes, stdout: bytes.toString(), stderr: Buffer.concat(stderr).toString() };
}

/** The built command, run in `cwd`, with `input` on its standard input. */
export const commandIn =
  (cwd, env = {}, input = undefined) =>
  (...args) =>
    run(process.execPath, [BIN, ...args], { cwd, env, input });

const IN_TERMINAL = `
import os, pty, sys
answers = sys.argv[1].encode().split()
pid, fd = pty.fork()
if pid == 0: os.execv(sys.argv[2], sys.argv[2:])
seen = b""
while True:
    try: data = os.read(fd, 65536)
    except OSError: break
    if not data: break
    seen += data
    if answers and b"Password" in seen and seen.endswith(b": "):
        os.write(fd, answers.pop(0) + b"\\r")
sys.stdout.buffer.write(seen)
sys.exit(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))
`;

/** The built command on a real pseudo-terminal, which needs python3. `answers` are typed at its password prompts. */
export const commandOnTerminal = (cwd, args, ...answers) =>
  run("python3", ["-c", IN_TERMINAL, answers.join(" "), process.execPath, BIN, ...args], { cwd });
