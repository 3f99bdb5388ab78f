// cp and mv are policies on fslib's copy engine, which plans, checks and carries out every transfer.
import { fstatSync } from "node:fs";
import { npath, ppath, type TransferOptions, transferPromise } from "@portafs/fslib";
import { type Invocation, requireWritable } from "../Invocation.ts";
import { isNameless, type Location, withoutFinalSlashes } from "../operands/Location.ts";
import { isInStandardStream, isUrl } from "../operands/syntax.ts";
import { tarballAt } from "../operands/tarball-stream.ts";
import { childOf } from "../operands/walk.ts";
import { printLine } from "../terminal/output.ts";
import { ProgressBar } from "../terminal/ProgressBar.ts";
import { UsageError } from "../usage.ts";
import { printFile } from "./cat.ts";
import { type Destination, itemsFor, requireSlashForTree, type Source } from "./transfer-items.ts";
import { optionsFor } from "./transfer-options.ts";
import { unpackTarball } from "./unpack-tarball.ts";

/** Looks at the destination, and gives the options for writing there. */
function prepare(invocation: Invocation, location: Location, log: NodeJS.WriteStream) {
  const { fs, path } = location;
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  const around = invocation.archiveAround(stats?.isDirectory() ? { fs, path: childOf(path, "") } : location);
  if (!stats && !around) fs.accessSync(childOf(ppath.dirname(path), ""));
  if (invocation.flags["dry-run"]) requireWritable(around);
  const destination: Destination = { ...location, stats, isInArchive: around !== undefined };
  return { destination, options: optionsFor(invocation, around, log) };
}

/** Without `trees`, a source is a file, or a symlink that is followed to one. */
async function findSources(invocation: Invocation, operands: string[], trees: boolean): Promise<Source[]> {
  const sources: Source[] = [];
  for (const operand of operands) {
    const location = await invocation.source(operand);
    const { fs, path } = location;
    const stats = await (trees ? fs.lstatPromise(path) : fs.statPromise(path));
    if (stats.isDirectory() && !trees) throw new Error(`${path}: is a directory (use -r)`);
    sources.push({ ...location, stats });
  }
  return sources;
}

/** Runs the engine with a progress bar, and aborts it on a signal. */
function run(invocation: Invocation, options: TransferOptions, work: (options: TransferOptions) => Promise<unknown>) {
  return invocation.interruption.guard(async (signal) => {
    const bar = new ProgressBar("Copying");
    const onProgress: TransferOptions["onProgress"] = ({ bytes, totalBytes }) => bar.update(bytes, totalBytes);
    try {
      await invocation.saving(signal, (saveOptions) =>
        work({
          ...options,
          signal,
          saveOptions,
          onProgress: process.stderr.isTTY && !options.onEntry ? onProgress : undefined,
        }),
      );
    } finally {
      bar.clear();
    }
  });
}

async function transfer(
  invocation: Invocation,
  sources: Source[],
  to: Location,
  policy: TransferOptions,
  log = process.stdout as NodeJS.WriteStream,
): Promise<void> {
  const { destination, options } = prepare(invocation, to, log);
  const follow = !policy.move && !invocation.flags.recursive;
  const items = await itemsFor(invocation, sources, destination, follow);
  const { totalSize, entries } = invocation.settings.limits;
  const limits = sources.some((source) => invocation.archiveAround(source)) ? { totalSize, entries } : undefined;
  await run(invocation, { ...options, ...policy, limits }, (all) => transferPromise(items, all));
  if (!options.dryRun) await invocation.save();
}

/** Unpacks in one pass if the operand is a tarball's root, and gives whether it was. */
async function unpackAtOnce(invocation: Invocation, operand: string, to: Location): Promise<boolean> {
  const { flags, settings } = invocation;
  const name = npath.toPortablePath(operand).replace(/(?<=.)(\/\.?)+$/, "");
  const isRoot = isUrl(operand)
    ? invocation.splitUrl(operand).inner.length <= 1
    : name.length < operand.length && (name === "-" || invocation.formatOfName(name)?.name === "tar");
  if (!flags.recursive || !isRoot) return false;
  const { destination, options } = prepare(invocation, to, process.stdout);
  // A stream cannot be sorted. It alone shows a leading `./`, though, which stripping counts.
  if (options.mtime !== undefined && !options.stripComponents) return false;
  const tarball = await tarballAt(invocation, isUrl(operand) ? operand : name);
  if (tarball === undefined) return false;

  requireSlashForTree(invocation, destination, [`${name}/`]);
  if (destination.stats?.isDirectory() === false) throw new Error(`${to.path}: is not a directory`);
  await run(invocation, options, (all) => unpackTarball(tarball, to, settings, all));
  if (!options.dryRun) await invocation.save();
  return true;
}

/** Leaves out the file that standard output is redirected to, as in `cp -r . -/ > out.zip`. */
function sparingOutput(): TransferOptions {
  const output = fstatSync(process.stdout.fd);
  return output.isFile() ? { filter: (_, { dev, ino }) => dev !== output.dev || ino !== output.ino } : {};
}

/** Prints files, or with `-/` packs them into an archive and prints that. */
async function copyToOutput(invocation: Invocation, sources: Source[], operand: string): Promise<void> {
  const { flags, settings, spool } = invocation;
  if (operand === "-" && !sources.some(({ stats }) => stats.isDirectory())) {
    const refused = (["include", "exclude", "strip-components", "dry-run", "level", "encrypt", "format"] as const).find(
      (name) => flags[name] !== undefined,
    );
    if (refused) throw new UsageError(`--${refused} does not apply to - (an archive on standard output is -/)`);
    for (const source of sources) {
      if (flags.verbose) printLine(process.stderr, `${source.path} -> -`);
      await printFile(source);
    }
    return;
  }
  if (process.stdout.isTTY && !flags["dry-run"]) throw new Error("an archive is not written to a terminal");
  invocation.interruption.listen();
  const file = spool.reserveOutput(settings.defaultEnding);
  await transfer(invocation, sources, invocation.standardOutput(operand, file), sparingOutput(), process.stderr);
  if (!flags["dry-run"]) await printFile({ fs: invocation.fs, path: file });
}

/** Standard input has no mode of its own, so like a shell's `>` it leaves that of an existing file alone. */
function keepingMode(invocation: Invocation, { fs, path }: Location): TransferOptions {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  return stats?.isFile() && !invocation.settings.sourceDateEpoch ? { mode: () => stats.mode & 0o777 } : {};
}

/** `portafs cp` */
export async function cp(invocation: Invocation, operands: string[]): Promise<void> {
  const { recursive = false, format } = invocation.flags;
  // To take standard input with all that it holds is to take it as an archive.
  const from = operands.slice(0, -1).map((operand) => (operand === "-" && recursive ? "-/" : operand));
  const to = operands.at(-1)!;
  if (format !== undefined && !isInStandardStream(to) && !from.some(isUrl))
    throw new UsageError("--format is for an archive on standard output, or at a URL with no ending");
  if (isInStandardStream(to)) return copyToOutput(invocation, await findSources(invocation, from, recursive), to);
  const destination = invocation.destination(to);
  if (from.length === 1 && (await unpackAtOnce(invocation, from[0]!, destination))) return;
  const policy = from.length === 1 && from[0] === "-" ? keepingMode(invocation, destination) : {};
  await transfer(invocation, await findSources(invocation, from, recursive), destination, policy);
}

/** `portafs mv` */
export async function mv(invocation: Invocation, operands: string[]): Promise<void> {
  for (const operand of operands) invocation.local(operand);
  const destination = invocation.destination(operands.at(-1)!);
  const sources = await findSources(invocation, operands.slice(0, -1), true);
  const nameless = sources.find((source) => source.stats.isDirectory() && isNameless(source));
  if (nameless) throw new Error(`${nameless.path}: has no name of its own to move (use cp -r)`);
  // A rename would move the link, and a copy would empty the directory behind it.
  const link = sources.find(
    ({ fs, path, stats }) => stats.isDirectory() && fs.lstatSync(withoutFinalSlashes(path)).isSymbolicLink(),
  );
  if (link) throw new Error(`${link.path}: is a symlink; to move it, leave out the slash`);
  await transfer(invocation, sources, destination, { move: true });
}
