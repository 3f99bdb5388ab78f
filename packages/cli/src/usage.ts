// The commands and options, described once for the parser and for the help.
import { type ParseArgsConfig, parseArgs } from "node:util";
import { isInStandardStream } from "./operands/syntax.ts";

/** A mistake in the command line, which gives exit status 2. */
export class UsageError extends Error {}

interface Option {
  type: "boolean" | "string";
  short?: string;
  multiple?: boolean;
  value?: string;
  help: string;
}

const OPTIONS = {
  long: { type: "boolean", short: "l", help: "Show modes, sizes, times (UTC) and link targets" },
  all: { type: "boolean", short: "a", help: "Show hidden files, which is always done" },
  recursive: { type: "boolean", short: "r", help: "Take directories with all that they hold (also -R)" },
  json: { type: "boolean", help: "Print a JSON array" },
  force: { type: "boolean", short: "f", help: "Ignore missing paths" },
  parents: { type: "boolean", short: "p", help: "Make missing parents, and accept what exists" },
  include: { type: "string", multiple: true, value: "glob", help: "Take only what matches, or lies in what matches" },
  exclude: { type: "string", multiple: true, value: "glob", help: "Leave out what matches, even if it is included" },
  "strip-components": { type: "string", value: "n", help: "Drop the first n names of each path in a source directory" },
  "no-clobber": { type: "boolean", short: "n", help: "Skip what exists, instead of replacing it" },
  "dry-run": { type: "boolean", help: "Print what would be done, and change nothing" },
  verbose: { type: "boolean", short: "v", help: "Print what is done" },
  modes: { type: "boolean", help: "Count other permission bits as a change" },
  format: { type: "string", value: "zip|tar|tgz", help: "Format of an archive on standard output; zip by default" },
  level: { type: "string", value: "0-9|mixed", help: "Compression of what is written; mixed deflates where it helps" },
  encrypt: { type: "boolean", help: "Encrypt what is written into archives, with AES-256" },
  write: { type: "boolean", help: "Let programs change what is mounted, and save it at the end" },
  expand: { type: "boolean", help: "Show archives as directories" },
  mount: { type: "string", multiple: true, value: "source=directory", help: "Show an archive, directory or URL there" },
  apply: { type: "boolean", help: "Write the changes to the directory if the program succeeds" },
  save: { type: "string", value: "archive", help: "Put the added and modified files in an archive" },
  report: { type: "string", value: "file", help: "Write the changes and the files that were read, as JSON" },
  network: { type: "boolean", help: "Let the program use the network" },
  extension: { type: "string", multiple: true, value: ".ext", help: "Take files with this ending as archives too" },
  "filename-encoding": {
    type: "string",
    value: "label",
    help: "Encoding of names that are not Unicode, such as shift_jis",
  },
  limit: {
    type: "string",
    multiple: true,
    value: "name=n",
    help: "Set entries, entrySize, totalSize, directorySize or depth",
  },
  help: { type: "boolean", short: "h", help: "Show this help" },
} as const satisfies Record<string, Option>;

type OptionName = keyof typeof OPTIONS;

/** The parsed options, by their long names. */
export type Flags = {
  [Name in OptionName]?: (typeof OPTIONS)[Name] extends { multiple: true }
    ? string[]
    : (typeof OPTIONS)[Name] extends { type: "string" }
      ? string
      : boolean;
};

const COMMON_OPTIONS: OptionName[] = ["extension", "filename-encoding", "limit", "help"];

const TRANSFER_OPTIONS: OptionName[] = [
  "include",
  "exclude",
  "strip-components",
  "no-clobber",
  "dry-run",
  "verbose",
  "level",
  "encrypt",
];

interface Command {
  operands: string;
  minOperands: number;
  maxOperands?: number;
  options: OptionName[];
  help: string;
  /** What the command's own help says after the options. */
  details?: string;
}

const GLOB_HELP = `A glob without a slash matches a name at any depth, and one with a slash a path
from the top of the source. A final slash matches only directories.`;

const COMMANDS = {
  ls: {
    operands: "[path...]",
    minOperands: 0,
    options: ["long", "all", "recursive", "json"],
    help: "List directories and archives",
  },
  cat: { operands: "<file...>", minOperands: 1, options: [], help: "Print files" },
  stat: {
    operands: "<path...>",
    minOperands: 1,
    options: ["json"],
    help: "Describe files, without following a final symlink",
  },
  cp: {
    operands: "<source...> <destination>",
    minOperands: 2,
    options: ["recursive", ...TRANSFER_OPTIONS, "format"],
    help: "Copy, pack and unpack",
    details: `${GLOB_HELP}
With SOURCE_DATE_EPOCH set, the same files always pack to the same bytes.

Examples:
  portafs cp -r dir out.zip/             Pack
  portafs cp -r a.tgz/ dir               Unpack
  portafs cp -r a.tgz/ b.zip/            Convert
  portafs cp - a.zip/notes.txt           Add standard input as a file
  portafs cp -r -/ dir                   Unpack standard input
  portafs cp -r --format tgz dir -/      Pack to standard output`,
  },
  mv: {
    operands: "<source...> <destination>",
    minOperands: 2,
    options: TRANSFER_OPTIONS,
    help: "Move or rename",
    details: `${GLOB_HELP}\nA source is removed only once its copy is safely stored. What is skipped stays.`,
  },
  rm: {
    operands: "<path...>",
    minOperands: 1,
    options: ["recursive", "force", "dry-run", "verbose", "level"],
    help: "Remove",
  },
  mkdir: {
    operands: "<path...>",
    minOperands: 1,
    options: ["parents", "level"],
    help: "Make directories, or with new.zip/ an archive",
  },
  diff: {
    operands: "<a> <b>",
    minOperands: 2,
    maxOperands: 2,
    options: ["include", "exclude", "modes", "json"],
    help: "List the paths that are added, removed or changed from one tree to another",
    details: `${GLOB_HELP}\nThe exit status is 0 if nothing differs, 1 if something does, and 2 after a failure.`,
  },
  check: { operands: "<archive...>", minOperands: 1, options: [], help: "Verify every entry, and list the warnings" },
  run: {
    operands: "<script> [argument...]",
    minOperands: 1,
    options: [],
    help: "Run a Node script that can read archives, or lies in one",
  },
  mount: {
    operands: "<source> <directory>",
    minOperands: 2,
    maxOperands: 2,
    options: ["write", "expand"],
    help: "Show an archive, directory or URL to every program, on Linux",
    details: "It serves until the directory is unmounted or a signal comes, and then saves.",
  },
  exec: {
    operands: "-- <program> [argument...]",
    minOperands: 1,
    options: ["mount", "expand", "write"],
    help: "Run any program with mounts that only it sees, on Linux",
    details: "Example:\n  portafs exec --expand -- esbuild main.js --bundle",
  },
  sandbox: {
    operands: "-- <program> [argument...]",
    minOperands: 1,
    options: ["apply", "save", "report", "network", "mount", "expand"],
    help: "Run a program confined, with its changes held back, on Linux",
    details: "The current directory is behind an overlay, and the rest of the disk is read-only.",
  },
} satisfies Record<string, Command>;

type CommandName = keyof typeof COMMANDS;

/** Whether `name` is one of the commands. */
export function isCommand(name: string): name is CommandName {
  return Object.hasOwn(COMMANDS, name);
}

/** Parses the arguments that follow a command's name. Throws a `UsageError` for bad ones. */
export function parse(name: CommandName, given: string[]): { flags: Flags; operands: string[] } {
  const command: Command = COMMANDS[name];
  const known = Object.fromEntries([...command.options, ...COMMON_OPTIONS].map((option) => [option, OPTIONS[option]]));
  const options = "recursive" in known ? { ...known, R: { type: "boolean", short: "R" } as const } : known;
  const args = name === "exec" || name === "sandbox" ? endingAtProgram(given, options) : given;
  try {
    // The parser would take `-/inner` for options, so it is shown `-`, and the operand is read from `args`.
    const masked = args.map((arg) => (isInStandardStream(arg) ? "-" : arg));
    const { values, tokens } = parseArgs({ args: masked, options, allowPositionals: true, tokens: true });
    const operands = tokens.flatMap(({ kind, index }) => (kind === "positional" ? args[index]! : []));
    const flags = values as Flags & { R?: boolean };
    if (flags.include?.includes("") || flags.exclude?.includes("")) throw new Error("a glob cannot be empty");
    const { minOperands, maxOperands = Infinity } = command;
    if (!flags.help && (operands.length < minOperands || operands.length > maxOperands))
      throw new Error(`${name} needs ${command.operands}`);
    return { flags: { ...flags, recursive: flags.recursive || flags.R }, operands };
  } catch (error) {
    throw new UsageError((error as Error).message.split(/\.\s/)[0]);
  }
}

function columns(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}\n`).join("");
}

function describeOptions(names: OptionName[]): string {
  return columns(
    names.map((name) => {
      const { short, value, help }: Option = OPTIONS[name];
      return [`${short ? `-${short},` : "   "} --${name}${value ? ` <${value}>` : ""}`, help];
    }),
  );
}

/** The text of `portafs <command> --help`. */
export function helpFor(name: CommandName): string {
  const { operands, help, options, details }: Command = COMMANDS[name];
  if (name === "run") return `Usage: portafs run ${operands}\n\n${help}.\n`;
  const table = describeOptions([...options, ...COMMON_OPTIONS]);
  return `Usage: portafs ${name} [options] ${operands}\n\n${help}.\n\nOptions:\n${table}${details ? `\n${details}\n` : ""}`;
}

/** The text of `portafs --help`. */
export function generalHelp(): string {
  return `Usage: portafs <command> [options] <path...>

A path may go into ZIP archives and tarballs: a.zip/docs/guide.md, or
a.tgz/lib/b.zip/c. a.zip is the file, and a.zip/ is its root. In the same way,
- is standard input or output, and -/ is the root of the archive there. What is
only read may also be a URL: https://host/a.zip/inner.

Commands:
${columns(Object.entries(COMMANDS).map(([name, { help }]) => [name, help]))}
Examples:
  portafs cat a.zip/package.json
  portafs cp -r dir out.zip/
  portafs cp -r a.zip/ dir

The password of an encrypted archive is asked for, or read from PORTAFS_PASSWORD.
portafs help <command> lists a command's options; portafs --version gives the version.
`;
}

/** Whatever follows a program's name is its own, even if the `--` was forgotten. */
function endingAtProgram(args: string[], options: ParseArgsConfig["options"]): string[] {
  const { tokens } = parseArgs({ args, options, strict: false, tokens: true });
  const first = tokens.find(({ kind }) => kind !== "option");
  return first?.kind === "positional" ? args.toSpliced(first.index, 0, "--") : args;
}
