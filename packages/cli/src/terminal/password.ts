import { closeSync, openSync, readSync, writeSync } from "node:fs";
import { escapeControls } from "./output.ts";

const INTERRUPT = 0x03;
const ENDS = [0x04, 0x0a, 0x0d];
const ERASES = [0x08, 0x7f];

/** Asks on the terminal. A slip in a new password would lock the files away for good, so that is asked for twice. */
export function askPassword(archive: string, isNew: boolean, onCancel: () => void): string | undefined {
  const password = ask(`Password for ${escapeControls(archive)}: `, onCancel);
  if (isNew && password !== undefined && ask("Password again: ", onCancel) !== password)
    throw new Error(`${archive}: the two passwords differ`);
  return password;
}

/** Reads a line without echo. It blocks, because a password is wanted in the middle of a read. */
function ask(prompt: string, onCancel: () => void): string | undefined {
  if (!process.stderr.isTTY) return undefined;
  const device = process.platform === "win32" ? "\\\\.\\CONIN$" : "/dev/tty";
  let input: number;
  try {
    input = openSync(device, "r+");
  } catch {
    return undefined;
  }
  // A stream makes its descriptor non-blocking, so the one that turns echo off gets a descriptor of its own.
  const modes = new (process.getBuiltinModule("node:tty").ReadStream)(openSync(device, "r+")).setRawMode(true);
  let typed: string | undefined;
  try {
    writeSync(process.stderr.fd, `\r\x1b[K${prompt}`);
    typed = readLine(input);
  } finally {
    modes.setRawMode(false).destroy();
    closeSync(input);
    writeSync(process.stderr.fd, "\n");
  }
  if (typed === undefined) onCancel();
  return typed || undefined;
}

/** Gives `undefined` on Ctrl-C. */
function readLine(fd: number): string | undefined {
  const byte = Buffer.alloc(1);
  let line = Buffer.alloc(0);
  while (readSync(fd, byte, 0, 1, null) > 0 && !ENDS.includes(byte[0]!)) {
    if (byte[0] === INTERRUPT) return undefined;
    line = ERASES.includes(byte[0]!)
      ? Buffer.from([...line.toString()].slice(0, -1).join(""))
      : Buffer.concat([line, byte]);
  }
  return line.toString();
}
