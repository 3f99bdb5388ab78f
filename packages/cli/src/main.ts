import { version } from "../package.json";
import { cat } from "./commands/cat.ts";
import { check } from "./commands/check.ts";
import { ls, stat } from "./commands/describe.ts";
import { diff } from "./commands/diff.ts";
import { mkdir, rm } from "./commands/edit.ts";
import { exec, sandbox } from "./commands/exec.ts";
import { mount } from "./commands/mount.ts";
import { runScript } from "./commands/run.ts";
import { cp, mv } from "./commands/transfer.ts";
import { Invocation } from "./Invocation.ts";
import { BrokenPipeError, print, printError } from "./terminal/output.ts";
import { generalHelp, helpFor, isCommand, parse, UsageError } from "./usage.ts";

const HANDLERS = { ls, cat, stat, cp, mv, rm, mkdir, diff, check, mount, exec, sandbox };

/** Runs the `portafs` command with these arguments, and gives its exit status: 0, 1 for a failure, 2 for bad usage. */
export async function main(args: string[]): Promise<number> {
  const [name, ...rest] = args;
  // For `diff`, 1 says that the trees differ.
  const failure = name === "diff" ? 2 : 1;
  let invocation: Invocation | undefined;
  try {
    if (name === undefined) throw new UsageError("a command is needed");
    if (name === "--version" || name === "-V") return await succeedWith(`${version}\n`);
    if (name === "--help" || name === "-h" || name === "help") return await succeedWith(helpOn(rest[0]));
    if (!isCommand(name)) throw noSuchCommand(name);
    // Every argument after the script belongs to the script, even one that looks like an option.
    if (name === "run" && rest[0] !== undefined && !rest[0].startsWith("-")) {
      runScript(rest[0], rest.slice(1));
      return 0;
    }

    const { flags, operands } = parse(name, rest);
    if (flags.help) return await succeedWith(helpFor(name));
    if (name === "run") throw new UsageError("run takes its script first");
    invocation = new Invocation(flags);
    const status = await HANDLERS[name](invocation, operands);
    return invocation.failed ? failure : (status ?? 0);
  } catch (error) {
    if (invocation?.interruption.hasCome) return failure;
    if (error instanceof BrokenPipeError) return invocation?.failed ? failure : name === "diff" ? 1 : 0;
    if (!(error instanceof UsageError)) {
      printError(error);
      return failure;
    }
    printError(`${error.message} (see portafs ${name !== undefined && isCommand(name) ? `${name} ` : ""}--help)`);
    return 2;
  } finally {
    invocation?.interruption.finish();
  }
}

const noSuchCommand = (name: string) => new UsageError(`there is no command ${JSON.stringify(name)}`);

function helpOn(topic: string | undefined): string {
  if (topic === undefined || topic === "help" || topic.startsWith("-")) return generalHelp();
  if (!isCommand(topic)) throw noSuchCommand(topic);
  return helpFor(topic);
}

async function succeedWith(text: string): Promise<number> {
  await print(text);
  return 0;
}
