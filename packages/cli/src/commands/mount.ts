// The `mount` command, and the sources that it shares with `exec --mount`.
import { type FakeFS, NodeFS, type PortablePath, ppath, toPortablePath, transferPromise } from "@portafs/fslib";
import type { ArchiveFS } from "@portafs/fslib/backend";
import type { KernelMountOptions } from "@portafs/fuse";
import type { Invocation } from "../Invocation.ts";
import { canonicalize, isListable, withoutFinalSlashes } from "../operands/Location.ts";
import { isInStandardStream, isUrl } from "../operands/syntax.ts";
import { printError } from "../terminal/output.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** An archive, directory or URL that is ready to be served. */
export interface MountSource {
  fs: FakeFS<PortablePath>;
  options: KernelMountOptions;
  /** Saves what programs have changed. */
  save(): Promise<void>;
}

/** Only these commands load the FUSE server, so that the others start sooner. */
export const loadFuse = () => import("@portafs/fuse");

export async function openMountSource(
  invocation: Invocation,
  operand: string,
  isWritable: boolean,
): Promise<MountSource> {
  const location = isWritable ? invocation.local(operand) : await invocation.source(operand);
  if (!(await isListable(location))) {
    await location.fs.statPromise(location.path);
    throw new Error(`${operand}: it is neither a directory nor an archive`);
  }
  const [disk, file] = [new NodeFS(), withoutFinalSlashes(toPortablePath(operand))];
  const onDisk =
    isUrl(operand) || isInStandardStream(operand) || !disk.existsSync(file) ? undefined : disk.statSync(file);
  // An archive that is served by itself tells the kernel of its changes, which lets that cache much more.
  const archive = onDisk?.isFile()
    ? invocation.formatOfName(file)?.openSync(disk, ppath.resolve(file), file)
    : undefined;
  const base = archive
    ? { fs: archive, path: ppath.sep }
    : onDisk?.isDirectory()
      ? { fs: disk, path: disk.realpathSync(file) }
      : canonicalize(location);
  const { ExpandedFS } = await loadFuse();
  const expanded = invocation.flags.expand
    ? new ExpandedFS(base.fs, invocation.formats, { onError: warnOf(invocation) })
    : undefined;
  const access = isWritable ? {} : onDisk?.isDirectory() ? { readOnly: true } : { immutable: true };
  return {
    fs: expanded ?? base.fs,
    options: { ...access, root: base.path, onError: printError },
    async save() {
      await expanded?.saveAndClosePromise();
      if (archive) await saveOrSetAside(invocation, archive, file);
    },
  };
}

/** Reports a file that has an archive's ending and is not one. */
export const warnOf = (invocation: Invocation) => (error: unknown) => invocation.warn((error as Error).message);

/** The programs that made these changes have gone, so if the archive cannot take them they go to a new one beside it. */
async function saveOrSetAside(invocation: Invocation, archive: ArchiveFS, file: PortablePath): Promise<void> {
  try {
    await archive.saveAndClosePromise();
  } catch (error) {
    invocation.fail(error);
    const aside = ppath.join(ppath.dirname(file), `unsaved-${process.pid}-${ppath.basename(file)}` as PortablePath);
    const to = invocation.destination(`${aside}/`);
    await transferPromise([{ from: { fs: archive, path: ppath.sep }, to, contents: true }]);
    await invocation.save();
    archive.discardAndClose();
    printError(`the changes are in ${aside}`);
  }
}

/** Serves a source until it is unmounted or a signal comes, and then saves. */
export async function mount(invocation: Invocation, [operand, directory]: string[]): Promise<void> {
  const source = await openMountSource(invocation, operand!, invocation.flags.write === true);
  let stop!: () => void;
  const signalled = new Promise<void>((resolve) => (stop = resolve));
  // These stay until the save is done, so that a second signal cannot lose it.
  for (const signal of SIGNALS) process.on(signal, stop);
  try {
    const mounted = await (await loadFuse()).mountInKernel(directory!, source.fs, source.options);
    await Promise.race([signalled, mounted.closed]);
    await mounted.unmount().catch((error) => invocation.fail(error));
    await source.save();
    await invocation.save();
  } finally {
    for (const signal of SIGNALS) process.off(signal, stop);
  }
}
