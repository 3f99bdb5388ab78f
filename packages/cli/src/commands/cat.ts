import { errors } from "@portafs/fslib";
import type { Invocation } from "../Invocation.ts";
import { print } from "../terminal/output.ts";

const CHUNK_SIZE = 1024 * 1024;

/** `portafs cat` */
export function cat(invocation: Invocation, operands: string[]): Promise<void> {
  const chunk = Buffer.allocUnsafe(CHUNK_SIZE);
  return invocation.forEach(operands, async (operand) => {
    const { fs, path } = await invocation.source(operand);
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
