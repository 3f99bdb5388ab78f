import { errors } from "@portafs/fslib";
import type { Invocation } from "../Invocation.ts";
import type { Location } from "../operands/Location.ts";
import { print } from "../terminal/output.ts";

const CHUNK_SIZE = 1024 * 1024;

/** Copies a file to standard output. */
export async function printFile({ fs, path }: Location): Promise<void> {
  const fd = await fs.openPromise(path, "r");
  try {
    const stats = fs.fstatSync(fd);
    if (stats.isDirectory()) throw errors.EISDIR({ syscall: "read", path });
    const chunk = Buffer.allocUnsafe(Math.min(stats.size || CHUNK_SIZE, CHUNK_SIZE));
    for (let count = await fs.readPromise(fd, chunk); count > 0; count = await fs.readPromise(fd, chunk)) {
      await print(chunk.subarray(0, count));
    }
  } finally {
    fs.closeSync(fd);
  }
}

/** `portafs cat` */
export function cat(invocation: Invocation, operands: string[]): Promise<void> {
  return invocation.forEach(operands, async (operand) => {
    if (operand !== "-") return printFile(await invocation.source(operand));
    for await (const chunk of process.stdin) await print(chunk);
  });
}
