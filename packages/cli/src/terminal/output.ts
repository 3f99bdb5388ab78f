import type { SystemError } from "@portafs/fslib";

/** The reader of standard output has closed it, as `head` does. The command stops without failing. */
export class BrokenPipeError extends Error {}

/** The characters that can move a terminal's cursor, or reorder the text around it. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

const hex = (character: string, digits: number) => character.charCodeAt(0).toString(16).padStart(digits, "0");

/** Makes text safe to show on a terminal. */
export function escapeControls(text: string): string {
  return text.replace(UNSAFE, (character) =>
    character <= "\xff" ? `\\x${hex(character, 2)}` : `\\u${hex(character, 4)}`,
  );
}

/** A name for standard output: exact for a program, harmless on a terminal. */
export const displayName = (name: string): string => (process.stdout.isTTY ? escapeControls(name) : name);

/** Formats JSON that is also safe to show on a terminal. */
export function toJson(value: unknown): string {
  const escaped = JSON.stringify(value, null, 2).replace(UNSAFE, (character) =>
    character === "\n" ? character : `\\u${hex(character, 4)}`,
  );
  return `${escaped}\n`;
}

function ignore(): void {}

/** A failed write reports to its callback; without a listener it would be an uncaught exception too. */
function ignoreErrors(stream: NodeJS.WriteStream): void {
  if (!stream.listeners("error").includes(ignore)) stream.on("error", ignore);
}

/** Prints a line of a log. A reader that has had enough of the log does not stop the work. */
export function printLine(stream: NodeJS.WriteStream, line: string): void {
  ignoreErrors(stream);
  stream.write(`${stream.isTTY ? escapeControls(line) : line}\n`);
}

/** Resolves once the data is written, so its buffer may then be used again. */
export function print(data: string | Uint8Array): Promise<void> {
  ignoreErrors(process.stdout);
  return new Promise((resolve, reject) => {
    process.stdout.write(data, (error?: NodeJS.ErrnoException | null) => {
      if (error) reject(error.code === "EPIPE" ? new BrokenPipeError() : error);
      else resolve();
    });
  });
}

/** The libraries' errors name their own options, so these hints name the command's equivalent. */
const HINTS: Record<string, string> = {
  ZIP_PASSWORD_REQUIRED: " (set PORTAFS_PASSWORD)",
  ZIP_LIMIT: " (see --limit)",
  TAR_LIMIT: " (see --limit)",
  ERR_TRANSFER_LIMIT: " (see --limit)",
};

function describe(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { code, syscall, path, dest, message } = error as SystemError;
  const cause = syscall && new RegExp(`^E[A-Z]+: (.+?), ${syscall}(?: '|$)`, "s").exec(message)?.[1];
  if (!cause) return message + (HINTS[code] ?? "");
  if (path === undefined) return cause;
  return `${path}${dest === undefined ? "" : ` -> ${dest}`}: ${cause}`;
}

/** Prints an error as one line on standard error. */
export function printError(error: unknown): void {
  const clearBar = process.stderr.isTTY ? "\r\x1b[K" : "";
  const text = describe(error).replace(/\bfilenameEncoding\b/, "--filename-encoding");
  ignoreErrors(process.stderr);
  process.stderr.write(`${clearBar}portafs: ${escapeControls(text)}\n`);
}
