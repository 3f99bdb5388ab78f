// The commands that run a program with mounts of its own: `exec` and `sandbox`.
import { type PortablePath, ppath, transferPromise } from "@portafs/fslib";
import type { ExecOptions, ProgramResult, SandboxResult } from "@portafs/fuse";
import type { Invocation } from "../Invocation.ts";
import { type Location, withoutFinalSlashes } from "../operands/Location.ts";
import { escapeControls, printLine, toJson } from "../terminal/output.ts";
import { UsageError } from "../usage.ts";
import { loadFuse, type MountSource, openMountSource, warnOf } from "./mount.ts";

async function prepare(invocation: Invocation): Promise<{ options: ExecOptions; sources: MountSource[] }> {
  const { mount = [], expand, write = false } = invocation.flags;
  const [sources, mounts]: [MountSource[], NonNullable<ExecOptions["mounts"]>[number][]] = [[], []];
  for (const assignment of mount) {
    // A URL's query may hold the sign too.
    const [, operand, directory] = /^(.+)=([^=]+)$/s.exec(assignment) ?? [];
    if (!operand || !directory)
      throw new UsageError(`--mount takes source=directory, not ${JSON.stringify(assignment)}`);
    const source = await openMountSource(invocation, operand, write);
    sources.push(source);
    mounts.push({ ...source.options, fs: source.fs, directory });
  }
  const formats = expand ? invocation.formats : undefined;
  return { sources, options: { mounts, expand: formats, forwardSignals: true, onError: warnOf(invocation) } };
}

/** The status that a shell would give. For a signal that ends any process, this one then ends by it too. */
function statusOf(invocation: Invocation, { status, signal }: ProgramResult): number {
  if (signal === null) return status!;
  if (/^SIG(INT|TERM|HUP|KILL)$/.test(signal)) invocation.interruption.endBy(signal);
  return 128 + process.getBuiltinModule("node:os").constants.signals[signal];
}

/** Runs a program, and then saves the archives that it has changed. */
export async function exec(invocation: Invocation, command: string[]): Promise<number> {
  const { options, sources } = await prepare(invocation);
  const result = await (await loadFuse()).exec(command, options).catch((error) => invocation.fail(error));
  for (const source of sources) await source.save().catch((error) => invocation.fail(error));
  await invocation.save();
  return result ? statusOf(invocation, result) : 1;
}

/** Runs a program confined, lists its changes, and does with them what the flags ask. */
export async function sandbox(invocation: Invocation, command: string[]): Promise<number> {
  const { apply, network, report, save } = invocation.flags;
  // What is wrong with an output must be found before the program has done its work.
  if (save !== undefined && !invocation.formatOfName(withoutFinalSlashes(save))) {
    throw new UsageError(`--save takes an archive, such as changes.zip, not ${JSON.stringify(save)}`);
  }
  const archive = save === undefined ? undefined : invocation.destination(`${withoutFinalSlashes(save)}/`);
  const reportFile = report === undefined ? undefined : invocation.local(report);
  reportFile?.fs.accessSync(`${ppath.dirname(reportFile.path)}/` as PortablePath);

  const { options } = await prepare(invocation);
  const result = await (await loadFuse()).sandbox(command, { ...options, network });
  try {
    const { changes, reads, status } = result;
    for (const { kind, path } of changes) printLine(process.stderr, `${kind.padEnd(8)} ${escapeControls(path)}`);
    if (archive) await copyChanges(invocation, result, archive);
    if (apply && status === 0)
      await invocation.interruption.guard(result.apply).catch((error) => invocation.fail(error));
    else if (changes.length > 0 && !archive) {
      const reason = apply ? "since the program failed" : "without --apply or --save";
      printLine(process.stderr, `portafs: these changes are dropped, ${reason}`);
    }
    await reportFile?.fs.writeFilePromise(reportFile.path, toJson({ changes, reads }));
    await invocation.save();
    return statusOf(invocation, result);
  } finally {
    result.close();
  }
}

async function copyChanges(invocation: Invocation, { changes, fs }: SandboxResult, to: Location): Promise<void> {
  const wanted = new Set<string>();
  for (const { kind, path } of changes) {
    if (kind === "deleted") invocation.warn(`${path}: an archive cannot say that it was deleted; --report does`);
    else for (let at = path; at !== "." && !wanted.has(at); at = ppath.dirname(at)) wanted.add(at);
  }
  const items = [{ from: { fs, path: ppath.sep }, to, contents: true }];
  await transferPromise(items, {
    filter: (path) => wanted.has(path),
    sort: true,
    onWarning: invocation.settings.onWarning,
  });
}
