// Turns the flags of cp and mv into options of the copy engine, and refuses those that the destination cannot honour.
import type { TransferEntry, TransferOptions } from "@portafs/fslib";
import type { EnclosingArchive, Invocation } from "../Invocation.ts";
import { printLine } from "../terminal/output.ts";
import { UsageError } from "../usage.ts";

function parseCount(text: string | undefined): number | undefined {
  if (text === undefined || /^\d+$/.test(text)) return text === undefined ? undefined : Number(text);
  throw new UsageError(`--strip-components takes a whole number, not ${JSON.stringify(text)}`);
}

/** Leaves nothing in the archive that depends on the machine: not the listing's order, the clock or the umask. */
function reproducibly(epoch: string): TransferOptions {
  if (!/^\d+$/.test(epoch)) throw new Error(`SOURCE_DATE_EPOCH must be in whole seconds, not ${JSON.stringify(epoch)}`);
  return {
    sort: true,
    mtime: Number(epoch) * 1000,
    mode: (mode, kind) => (kind === "symlink" ? 0o777 : kind === "directory" || mode & 0o100 ? 0o755 : 0o644),
  };
}

function describe({ from, to, action }: TransferEntry): string | undefined {
  if (action === "merge") return undefined;
  return action === "keep" ? `skipped ${to}` : `${from} -> ${to}`;
}

/** `archive` is the one that is written to, if any. The log goes to `log`. */
export function optionsFor(
  invocation: Invocation,
  archive: EnclosingArchive | undefined,
  log: NodeJS.WriteStream,
): TransferOptions {
  const { flags, settings } = invocation;
  const format = archive?.format.name;
  if (flags.encrypt && format !== "zip")
    throw new Error("--encrypt needs a destination in a ZIP archive, as in: portafs cp -r --encrypt a.zip/ b.zip/");
  if (flags.level !== undefined && (archive === undefined || /\.tar$/i.test(archive.name)))
    invocation.warn("--level has no effect, as the destination is in no compressed archive");
  const epoch = format && settings.sourceDateEpoch;
  const onEntry = (entry: TransferEntry) => {
    const line = describe(entry);
    if (line !== undefined) printLine(log, invocation.spool.asTyped(line));
  };
  return {
    include: flags.include,
    exclude: flags.exclude,
    stripComponents: parseCount(flags["strip-components"]),
    overwrite: !flags["no-clobber"],
    dryRun: flags["dry-run"],
    // An entry that is renamed, or passed from one archive to another, keeps its packed bytes.
    alwaysCopy: format !== undefined && (flags.encrypt || flags.level !== undefined || Boolean(epoch)),
    sort: format !== undefined,
    readAtSave: true,
    onEntry: flags.verbose || flags["dry-run"] ? onEntry : undefined,
    onWarning(warning) {
      // `cp -r . out.zip/` is meant to leave out `out.zip`, so that is no news.
      if (!warning.message.endsWith("the archive that is being written")) settings.onWarning(warning);
    },
    ...(epoch ? reproducibly(epoch) : {}),
  };
}
