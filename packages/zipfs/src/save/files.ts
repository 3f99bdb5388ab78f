import type { FakeFS, PortablePath } from "@portafs/fslib";
import { call, systemError, type Task } from "@portafs/fslib/internal";

/** Only has to be unlikely to be taken: files are created exclusively. */
export const randomName = (): string => Math.random().toString(36).slice(2);

/** A disk that is filling up takes a part of a write, and fails only the next. */
export function* writeFully(fs: FakeFS<PortablePath>, fd: number, data: Uint8Array, position: number): Task<void> {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
  for (let done = 0; done < bytes.length; ) {
    const count = yield* call(fs, "write", fd, bytes, done, bytes.length - done, position + done);
    if (!(count > 0)) throw systemError("EIO", "write");
    done += count;
  }
}
