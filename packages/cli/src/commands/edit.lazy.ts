// rm and mkdir.
import { isNewRoot } from "../places/Place.ts";
import type { Session } from "../places/Session.ts";

export function rm(session: Session, operands: string[]): Promise<void> {
  const { recursive = false, force = false } = session.flags;
  return session.forEach(operands, async (operand) => {
    const { fs, path } = session.local(operand);
    if (!recursive && fs.lstatSync(path, { throwIfNoEntry: false })?.isDirectory()) {
      throw new Error(`${operand}: is a directory (use -r)`);
    }
    fs.rmSync(path, { recursive, force });
  });
}

export function mkdir(session: Session, operands: string[]): Promise<void> {
  return session.forEach(operands, async (operand) => {
    const place = session.destination(operand);
    const { fs, path, newArchive } = place;
    try {
      if (!isNewRoot(place)) fs.mkdirSync(path, { recursive: session.flags.parents ?? false });
    } catch (error) {
      if (newArchive !== undefined) session.abandon(newArchive);
      throw error;
    }
  });
}
