// cp and mv. Both stop at the first failure, which leaves archives as they were.
import { errors, type FakeFS, NodeFS, ObservedFS, type PortablePath, ProxiedFS, ppath } from "@portafs/fslib";
import type { Invocation } from "../Invocation.ts";
import { canonicalize, enclosingArchive } from "../operands/Location.ts";
import { childOf } from "../operands/walk.ts";
import { ProgressBar } from "../terminal/ProgressBar.ts";
import { type Item, isNameless, plan } from "./transfer-plan.ts";

const sizeOf = (items: Item[]) =>
  items.flatMap(({ contents }) => contents).reduce((sum, { stats }) => sum + (stats.isFile() ? stats.size : 0), 0);

/** Leaves one file out of listings, so that an archive is not packed into itself. */
function hiding(fs: FakeFS<PortablePath>, hidden: PortablePath | undefined): FakeFS<PortablePath> {
  if (hidden === undefined) return fs;
  const readdirSync = (path: PortablePath) => fs.readdirSync(path).filter((name) => childOf(path, name) !== hidden);
  return Object.assign(new (class extends ProxiedFS<PortablePath> {})(fs), { readdirSync });
}

async function copyAll(invocation: Invocation, items: Item[], archive: PortablePath | undefined): Promise<void> {
  const { totalSize } = invocation.settings.limits;
  const total = sizeOf(items);
  const unpacked =
    total <= totalSize ? 0 : sizeOf(items.filter(({ from }) => from.url ?? enclosingArchive(from, invocation.fs)));
  if (unpacked > totalSize)
    throw new Error(`that would unpack ${unpacked} bytes, and limits.totalSize is ${totalSize} (see --limit)`);

  const bar = new ProgressBar("Copying");
  let done = 0;
  for (const item of items) {
    const [from, to] = [canonicalize(item.from), canonicalize(item.to)];
    if (from.path === archive && from.fs === invocation.fs) continue;
    const baseFs = new ObservedFS(item.from.url ? from.fs : hiding(from.fs, archive), ({ name, result }) => {
      if (name === "read" || name === "readFile")
        done += typeof result === "number" ? result : ((result as Buffer | undefined)?.length ?? 0);
      bar.update(done, total);
    });
    // Concurrent reads are merged into fewer requests; locally, one at a time is faster and gives a stable order.
    if (item.from.url) await to.fs.copyPromise(to.path, from.path, { baseFs, stableSort: archive !== undefined });
    else to.fs.copySync(to.path, from.path, { baseFs, stableSort: true });
  }
  bar.clear();
}

export async function cp(invocation: Invocation, operands: string[]): Promise<void> {
  const { transfers, archive } = await plan(invocation, operands, invocation.flags.recursive === true);
  await copyAll(
    invocation,
    transfers.flatMap(({ items }) => items),
    archive,
  );
  await invocation.save();
}

/** Gives `false` if the item has to be copied. */
function moveAtOnce(invocation: Invocation, { from, to }: Item, archive: PortablePath | undefined): boolean {
  if (to.fs !== invocation.fs) return false;
  if (archive === undefined) {
    // What leaves an archive is on the disk before that archive is saved without it.
    invocation.fs.moveSync(from.path, to.path);
    return true;
  }
  invocation.fs.mkdirSync(childOf(ppath.dirname(to.path), ""), { recursive: true });
  try {
    invocation.fs.renameSync(from.path, to.path);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EXDEV") throw error;
    return false;
  }
}

function flush(path: PortablePath): void {
  const disk = new NodeFS();
  // Windows cannot open a directory, and needs no such step.
  for (const file of process.platform === "win32" ? [path] : [path, ppath.dirname(path)]) {
    const fd = disk.openSync(file, process.platform === "win32" ? "r+" : "r");
    try {
      disk.fsyncSync(fd);
    } finally {
      disk.closeSync(fd);
    }
  }
}

export async function mv(invocation: Invocation, operands: string[]): Promise<void> {
  for (const operand of operands) invocation.local(operand);
  const { transfers, archive } = await plan(invocation, operands, true);
  for (const { source, items } of transfers) {
    const isDirectory = source.fs.lstatSync(source.path).isDirectory();
    if (isDirectory && isNameless(source))
      throw new Error(`${source.path}: has no name of its own to move (use cp -r)`);
    if (archive !== undefined && ppath.contains(canonicalize(source).path, archive) !== null) {
      throw new Error(`${source.path}: cannot be moved into an archive that it holds or is`);
    }
    for (const { from, to } of items) {
      const existing = to.fs.lstatSync(to.path, { throwIfNoEntry: false });
      if (existing?.isDirectory() && to.fs.readdirSync(to.path).length > 0) {
        throw errors.ENOTEMPTY({ syscall: "rename", path: from.path, dest: to.path });
      }
    }
  }

  const copied = transfers.flatMap(({ items }) => items).filter((item) => !moveAtOnce(invocation, item, archive));
  await copyAll(invocation, copied, archive);
  // No source is removed until the archive that has its copy is safely on the disk.
  await invocation.save();
  if (archive !== undefined) flush(archive);
  for (const { path, stats } of copied.flatMap(({ contents }) => contents.toReversed())) {
    if (stats.isDirectory()) invocation.fs.rmdirSync(path);
    else invocation.fs.unlinkSync(path);
  }
  for (const { source, isSpilled } of transfers) if (isSpilled) invocation.fs.rmdirSync(source.path);
  await invocation.save();
}
