import { fromPortablePath, type Path } from "@portafs/ppath";
import { EBUSY } from "../../interface/errors/factories.ts";
import { isSystemError, relabel } from "../../interface/errors/system.ts";
import { onDisk, realFs } from "../real-fs.ts";
import { plainReadFlags, readKnownFile } from "./disk-files.ts";

const CHUNK_SIZE = 1024 * 1024;

const failures = new WeakSet<object>();

/** Whether an error is about a file that a save was reading, and not about the archive. */
export const isAboutDeferredFile = (error: object): boolean => failures.has(error);

/** The content of an archive's file that is still on the disk, from where the save reads it. */
export class DeferredFile {
  /** As it was when the copy was planned. */
  readonly size: number;
  private readonly ino: number | undefined;
  private readonly path: string;
  private readonly shown: string;

  constructor(path: Path, shown: string, { size, ino }: { size?: number | undefined; ino?: number | undefined }) {
    this.size = size!;
    this.ino = ino;
    this.path = fromPortablePath(path);
    this.shown = shown;
  }

  /** All that the file has now, however long. */
  readAll(): Buffer {
    const known = readKnownFile(this.path, this.size, Buffer.allocUnsafe(this.size + 1));
    return (known as Buffer | undefined) ?? this.reading((fd) => realFs.readFileSync(fd));
  }

  /** Gives no more than `size` bytes of a file that has grown, as a log does. One that has shrunk or was replaced fails. */
  read(target: Buffer, position: number): number {
    const length = Math.max(0, Math.min(target.length, this.size - position));
    return this.reading((fd, ino) => {
      if (ino !== this.ino) throw this.changed();
      for (let done = 0; done < length; ) {
        const count = realFs.readSync(fd, target, done, length - done, position + done);
        if (count === 0) throw this.changed();
        done += count;
      }
      return length;
    });
  }

  bytes(): Buffer {
    return this.readAll();
  }

  view(): Buffer {
    return this.readAll();
  }

  *chunks(): Iterable<Buffer> {
    const buffer = Buffer.allocUnsafe(Math.min(this.size, CHUNK_SIZE));
    for (let at = 0; at < this.size; at += CHUNK_SIZE) yield buffer.subarray(0, this.read(buffer, at));
  }

  private changed(): Error {
    return Object.assign(EBUSY(`the file changed while it was packed, read '${this.shown}'`), { path: this.shown });
  }

  /** Opens the file, unless something that is no file has taken its place. */
  private reading<Result>(read: (fd: number, ino: number) => Result): Result {
    try {
      return onDisk(() => {
        const fd = realFs.openSync(this.path, plainReadFlags());
        try {
          const stats = realFs.fstatSync(fd);
          if (!stats.isFile()) throw this.changed();
          return read(fd, stats.ino);
        } finally {
          realFs.closeSync(fd);
        }
      });
    } catch (error) {
      if (!isSystemError(error)) throw error;
      const failure =
        error.code === "EBUSY" ? error : error.code === "ELOOP" ? this.changed() : relabel(error, this.shown);
      failures.add(failure);
      throw failure;
    }
  }
}
