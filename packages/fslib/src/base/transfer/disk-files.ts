// The shortest way to a small new file on the disk: open, write, set the times, close. Most of an unpacking is spent in
// those calls, so a large job shares them with a second thread. Neither way reports an error: a file that fails is
// removed, and the engine then makes it the general way, which does.
import type { Worker } from "node:worker_threads";
import { either, type Task } from "../../interface/task.ts";
import { onDisk, realFs } from "../real-fs.ts";

/** `path` is absolute, times are in seconds, and `chmod` says that creating the file does not give it its mode. */
export type NewFile = [path: string, mode: number, chmod: boolean, atime: number, mtime: number];

/** Gives whether the file was made. */
export function writeNewFile([path, mode, chmod, atime, mtime]: NewFile, bytes: Uint8Array): boolean {
  return onDisk(() => {
    let isMade = false;
    try {
      const fd = realFs.openSync(path, "wx", mode);
      isMade = true;
      try {
        if (bytes.length > 0 && realFs.writeSync(fd, bytes) !== bytes.length) throw new Error("short write");
        if (chmod) realFs.fchmodSync(fd, mode);
        realFs.futimesSync(fd, atime, mtime);
      } finally {
        realFs.closeSync(fd);
      }
      return true;
    } catch {
      if (isMade) realFs.unlinkSync(path);
      return false;
    }
  });
}

/** With these, a symlink that has taken a file's place is not followed, and a pipe is not waited for. */
export function plainReadFlags(): number {
  const { O_RDONLY, O_NOFOLLOW, O_NONBLOCK } = realFs.constants;
  return O_RDONLY | O_NOFOLLOW | O_NONBLOCK;
}

/**
 * Reads a file that is expected to have `size` bytes into `space`, which must be longer than that. It gives `undefined`
 * after a failure or for any other length, and the engine then reads the file the general way.
 */
export function readKnownFile(path: string, size: number, space: Uint8Array): Uint8Array | undefined {
  return onDisk(() => {
    try {
      const fd = realFs.openSync(path, plainReadFlags());
      try {
        // Asking for one byte more shows a file that has grown, with no `fstat` and no second read.
        return realFs.readSync(fd, space, 0, size + 1, null) === size ? space.subarray(0, size) : undefined;
      } finally {
        realFs.closeSync(fd);
      }
    } catch {
      return undefined;
    }
  });
}

const BATCH_BYTES = 512 * 1024;
const BATCH_FILES = 128;
/** A batch starts with these for each file: where its bytes are, their length, and the numbers of its `NewFile`. */
const NUMBERS_PER_FILE = 6;
const TABLE_BYTES = BATCH_FILES * NUMBERS_PER_FILE * Float64Array.BYTES_PER_ELEMENT;

/** `writeNewFile` for batches. It is text because a package never reads its own files, and bundlers rewrite functions. */
const WORKER_SOURCE = `
const { parentPort, workerData: state } = require("node:worker_threads");
const fs = require("node:fs");
const flags = fs.constants.O_WRONLY | fs.constants.O_CREAT | fs.constants.O_EXCL;
parentPort.on("message", ({ paths, buffer }) => {
  const bytes = new Uint8Array(buffer);
  const numbers = new Float64Array(buffer);
  const failed = [];
  paths.split("\\0").forEach((path, index) => {
    const at = index * ${NUMBERS_PER_FILE};
    const start = numbers[at], length = numbers[at + 1], mode = numbers[at + 2];
    let isMade = false;
    try {
      const fd = fs.openSync(path, flags, mode);
      isMade = true;
      try {
        if (length > 0 && fs.writeSync(fd, bytes, start, length) !== length) throw new Error("short write");
        if (numbers[at + 3]) fs.fchmodSync(fd, mode);
        fs.futimesSync(fd, numbers[at + 4], numbers[at + 5]);
      } finally {
        fs.closeSync(fd);
      }
    } catch {
      if (isMade) fs.unlinkSync(path);
      failed.push(index);
    }
  });
  parentPort.postMessage({ failed, buffer }, [buffer]);
  Atomics.add(state, 0, 1);
});
Atomics.add(state, 0, 1);
`;

/** With this many batches in its queue the thread never idles, and the caller makes the next files itself. */
const MOST_QUEUED = 8;

/** The paths travel as one string and the rest as one buffer, since cloning an array for each file is slow. */
interface Batch<Tag> {
  paths: string[];
  tags: Tag[];
  bytes: Uint8Array<ArrayBuffer>;
  numbers: Float64Array;
  /** How much of `bytes` is in use. */
  length: number;
}

/** A package manager unpacks many archives at once. */
const running = new Set<object>();

/** A thread that makes new files. It takes them only while it keeps up, so one that starts late or never costs nothing. */
export class FileThread<Tag> {
  /** The batches that it is done with, each with the places of the files that it could not make. The caller empties this. */
  readonly outcomes: { tags: Tag[]; failed: number[] }[] = [];
  /** Counts the thread's start and each batch that it has done. Unlike a message, this shows within a turn. */
  private readonly state = new Int32Array(new SharedArrayBuffer(4));
  private readonly worker: Worker;
  private readonly queued: Tag[][] = [];
  private readonly spare: ArrayBuffer[] = [];
  private filling: Batch<Tag> | undefined;
  private sent = 0;
  private isGone = false;
  private failure: unknown;
  private wake: (() => void) | undefined;

  /** Gives `undefined` where no core is free, where threads are not allowed, and to a sync task, which could not wait. */
  static start<Tag>(): Task<FileThread<Tag> | undefined> {
    return either(
      () => undefined,
      async () => {
        try {
          const hasCore = process.getBuiltinModule("node:os").availableParallelism() > running.size + 1;
          return hasCore ? new FileThread<Tag>() : undefined;
        } catch {
          return undefined;
        }
      },
    );
  }

  private constructor() {
    const { Worker } = process.getBuiltinModule("node:worker_threads");
    // Without the process's flags and NODE_OPTIONS, its loaders and preloads do not run again.
    this.worker = new Worker(WORKER_SOURCE, { eval: true, execArgv: [], env: {}, workerData: this.state });
    running.add(this);
    this.worker.on("message", ({ failed, buffer }: { failed: number[]; buffer: ArrayBuffer }) => {
      this.outcomes.push({ tags: this.queued.shift()!, failed });
      this.spare.push(buffer);
      this.wake?.();
    });
    this.worker.on("error", (error) => (this.failure = error));
    this.worker.on("exit", () => {
      this.isGone = true;
      this.wake?.();
    });
  }

  /** Gives whether it has taken the file. */
  offer(file: NewFile, bytes: Uint8Array, tag: Tag): boolean {
    if (TABLE_BYTES + bytes.length > BATCH_BYTES || this.isGone) return false;
    if (this.filling && this.filling.length + bytes.length > BATCH_BYTES) this.send();
    const batch = this.filling ?? this.startBatch();
    if (batch === undefined) return false;
    const { numbers } = batch;
    const at = batch.tags.length * NUMBERS_PER_FILE;
    numbers[at] = batch.length;
    numbers[at + 1] = bytes.length;
    numbers[at + 2] = file[1];
    numbers[at + 3] = Number(file[2]);
    numbers[at + 4] = file[3];
    numbers[at + 5] = file[4];
    batch.bytes.set(bytes, batch.length);
    batch.length += bytes.length;
    batch.paths.push(file[0]);
    if (batch.tags.push(tag) === BATCH_FILES) this.send();
    return true;
  }

  private startBatch(): Batch<Tag> | undefined {
    const done = Atomics.load(this.state, 0) - 1;
    if (done < 0 || this.sent - done >= MOST_QUEUED) return undefined;
    const buffer = this.spare.pop() ?? new ArrayBuffer(BATCH_BYTES);
    const [bytes, numbers] = [new Uint8Array(buffer), new Float64Array(buffer)];
    this.filling = { paths: [], tags: [], bytes, numbers, length: TABLE_BYTES };
    return this.filling;
  }

  private send(): void {
    const { paths, tags, bytes } = this.filling!;
    this.queued.push(tags);
    this.filling = undefined;
    this.sent++;
    this.worker.postMessage({ paths: paths.join("\0"), buffer: bytes.buffer }, [bytes.buffer]);
  }

  /** Waits for the files that it has taken. Only an async task has a thread. */
  drain(): Task<void> {
    return either(
      () => {},
      async () => {
        if (this.filling) this.send();
        while (this.queued.length > 0 && !this.isGone) await new Promise<void>((resolve) => (this.wake = resolve));
        if (this.queued.splice(0).length > 0)
          throw this.failure ?? new Error("The thread that was writing files has ended");
      },
    );
  }

  /** Waits for the files that it has taken, and ends the thread. */
  *close(): Task<void> {
    try {
      yield* this.drain();
    } finally {
      running.delete(this);
      this.worker.unref();
      void this.worker.terminate();
    }
  }
}
