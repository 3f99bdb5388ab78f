import { errors } from "@portafs/fslib";
import type { Session } from "../places/Session.ts";
import { print } from "../terminal/output.ts";

const CHUNK_SIZE = 1024 * 1024;

export function cat(session: Session, operands: string[]): Promise<void> {
  const chunk = Buffer.allocUnsafe(CHUNK_SIZE);
  return session.forEach(operands, async (operand) => {
    const { fs, path } = await session.source(operand);
    const fd = await fs.openPromise(path, "r");
    try {
      if (fs.fstatSync(fd).isDirectory()) throw errors.EISDIR({ syscall: "read", path });
      for (let count = await fs.readPromise(fd, chunk); count > 0; count = await fs.readPromise(fd, chunk)) {
        await print(chunk.subarray(0, count));
      }
    } finally {
      fs.closeSync(fd);
    }
  });
}
