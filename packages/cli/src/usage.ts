// The commands and options, described once for the parser and for the help.
import { parseArgs } from "node:util";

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
  recursive: { type: "boolean", short: "r", help: "Take directories with all that they hold (also -R)" },
  json: { type: "boolean", help: "Print a JSON array" },
  force: { type: "boolean", short: "f", help: "Ignore missing paths" },
  parents: { type: "boolean", short: "p", help: "Make missing parents, and accept what exists" },
  level: { type: "string", value: "0-9|mixed", help: "Compression of what is written; mixed deflates where it helps" },
  encrypt: { type: "boolean", help: "Encrypt what is written into archives, with AES-256" },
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

interface Command {
  operands: string;
  minOperands: number;
  options: OptionName[];
  help: string;
}

const COMMANDS = {
  ls: {
    operands: "[path...]",
    minOperands: 0,
    options: ["long", "recursive", "json"],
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
    options: ["recursive", "level", "encrypt"],
    help: "Copy, pack and unpack",
  },
  mv: { operands: "<source...> <destination>", minOperands: 2, options: ["level", "encrypt"], help: "Move or rename" },
  rm: { operands: "<path...>", minOperands: 1, options: ["recursive", "force", "level"], help: "Remove" },
  mkdir: {
    operands: "<path...>",
    minOperands: 1,
    options: ["parents", "level"],
    help: "Make directories, or with new.zip/ an archive",
  },
  check: { operands: "<archive...>", minOperands: 1, options: [], help: "Verify every entry, and list the warnings" },
  run: {
    operands: "<script> [argument...]",
    minOperands: 1,
    options: [],
    help: "Run a Node script that can read archives, or lies in one",
  },
} satisfies Record<string, Command>;

type CommandName = keyof typeof COMMANDS;

/** Whether `name` is one of the commands. */
export function isCommand(name: string): name is CommandName {
  return Object.hasOwn(COMMANDS, name);
}

/** Parses the arguments that follow a command's name. Throws a `UsageError` for bad ones. */
export function parse(name: CommandName, args: string[]): { flags: Flags; operands: string[] } {
  const command: Command = COMMANDS[name];
  const known = Object.fromEntries([...command.options, ...COMMON_OPTIONS].map((option) => [option, OPTIONS[option]]));
  const options = "recursive" in known ? { ...known, R: { type: "boolean", short: "R" } as const } : known;
  try {
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    const flags = values as Flags & { R?: boolean };
    if (!flags.help && positionals.length < command.minOperands) throw new Error(`${name} needs ${command.operands}`);
    return { flags: { ...flags, recursive: flags.recursive || flags.R }, operands: positionals };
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
  const { operands, help, options }: Command = COMMANDS[name];
  if (name === "run") return `Usage: portafs run ${operands}\n\n${help}.\n`;
  return `Usage: portafs ${name} [options] ${operands}\n\n${help}.\n\nOptions:\n${describeOptions([...options, ...COMMON_OPTIONS])}`;
}

/** The text of `portafs --help`. */
export function generalHelp(): string {
  return `Usage: portafs <command> [options] <path...>

A path may go into ZIP archives: a.zip/docs/guide.md, or a.zip/lib/b.zip/c.
a.zip is the file, and a.zip/ is its root. ls, cat, stat, cp and check also
read https://host/a.zip/inner.

Commands:
${columns(Object.entries(COMMANDS).map(([name, { help }]) => [name, help]))}
Examples:
  portafs cat a.zip/package.json
  portafs cp -r dir out.zip/
  portafs cp -r a.zip/ dir

The password of an encrypted archive is asked for, or read from PORTAFS_PASSWORD.
portafs <command> --help lists a command's options; portafs --version gives the version.
`;
}
