import { errors } from "@portafs/fslib";
import { type Invocation, requireWritable } from "../Invocation.ts";
import { isNameless, isNewArchiveRoot } from "../operands/Location.ts";
import { walk } from "../operands/walk.ts";
import { displayName, print } from "../terminal/output.ts";

/** `portafs rm` */
export async function rm(invocation: Invocation, operands: string[]): Promise<void> {
  const { recursive = false, force = false, verbose, "dry-run": isDryRun } = invocation.flags;
  const removed: string[][] = [];
  await invocation.forEach(operands, async (operand) => {
    const location = invocation.local(operand);
    const { fs, path } = location;
    const stats = fs.lstatSync(path, { throwIfNoEntry: !force });
    if (!recursive && stats?.isDirectory()) throw new Error(`${operand}: is a directory (use -r)`);
    if (isDryRun && stats) requireWritable(invocation.archiveAround(location));
    const isListed = stats !== undefined && (verbose || isDryRun);
    const found =
      isListed && stats.isDirectory()
        ? [
            ...walk(
              fs,
              path,
              () => true,
              (error) => invocation.fail(error),
            ),
          ]
        : [];
    if (!isDryRun) fs.rmSync(path, { recursive, force });
    else if (stats?.isDirectory() && isNameless(location)) throw errors.EBUSY({ syscall: "rm", path });
    if (isListed) removed.push([...found.map((entry) => entry.path).reverse(), path]);
  });
  await invocation.save();
  if (removed.length > 0)
    await print(
      removed
        .flat()
        .map((path) => `${displayName(path)}\n`)
        .join(""),
    );
}

/** `portafs mkdir` */
export async function mkdir(invocation: Invocation, operands: string[]): Promise<void> {
  await invocation.forEach(operands, async (operand) => {
    const location = invocation.destination(operand);
    const { fs, path, newArchive } = location;
    try {
      if (!isNewArchiveRoot(location)) fs.mkdirSync(path, { recursive: invocation.flags.parents ?? false });
    } catch (error) {
      if (newArchive !== undefined) invocation.abandon(newArchive);
      throw error;
    }
  });
  await invocation.save();
}
