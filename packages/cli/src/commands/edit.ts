import type { Invocation } from "../Invocation.ts";
import { isNewArchiveRoot } from "../operands/Location.ts";

/** `portafs rm` */
export function rm(invocation: Invocation, operands: string[]): Promise<void> {
  const { recursive = false, force = false } = invocation.flags;
  return invocation.forEach(operands, async (operand) => {
    const { fs, path } = invocation.local(operand);
    if (!recursive && fs.lstatSync(path, { throwIfNoEntry: false })?.isDirectory()) {
      throw new Error(`${operand}: is a directory (use -r)`);
    }
    fs.rmSync(path, { recursive, force });
  });
}

/** `portafs mkdir` */
export function mkdir(invocation: Invocation, operands: string[]): Promise<void> {
  return invocation.forEach(operands, async (operand) => {
    const location = invocation.destination(operand);
    const { fs, path, newArchive } = location;
    try {
      if (!isNewArchiveRoot(location)) fs.mkdirSync(path, { recursive: invocation.flags.parents ?? false });
    } catch (error) {
      if (newArchive !== undefined) invocation.abandon(newArchive);
      throw error;
    }
  });
}
