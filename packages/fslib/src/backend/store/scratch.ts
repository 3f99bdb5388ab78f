// Keeps what has been written and not yet saved: in memory up to a budget, and beyond it in one temporary file.
import { SLOW_TO_FREE, unlikelyName } from "../../base/helpers/replace-file.ts";
import { onDisk, realFs } from "../../base/real-fs.ts";
import { systemError } from "../../interface/errors/system.ts";
import type { WritableContent } from "../tree/content.ts";
import { MemoryContent } from "../tree/pages.ts";

const MEMORY_BUDGET = 32 * 1024 * 1024;
/** A file that passes this is likely to pass the budget too, and would only keep small ones out of it. */
const MOST_FOR_ONE_FILE = 10 * 1024 * 1024;
const PAGE_SIZE = 64 * 1024;
/** A file that starts with less than this keeps its first page in memory: a write to the disk would save little. */
const SMALLEST_SPILLED = 4096;

/** A page's place in the temporary file. What lies past `filled` is left over from others, and counts as zeros. */
interface Slot {
  offset: number;
  filled: number;
}

/** The memory budget and the spill file that all the written files of one tree share. */
export class Scratch {
  /** The bytes that contents hold in memory. */
  held = 0;
  private fd: number | undefined;
  private state: "usable" | "full" | "closed" = "usable";
  private length = 0;
  private readonly free: number[] = [];

  createContent(): WritableContent {
    return new ScratchContent(this);
  }

  /** Puts the first bytes of a page on the disk. If the disk will not take them, memory has to do from then on. */
  spill(data: Buffer, start: number): Slot | undefined {
    if (this.state !== "usable") return undefined;
    try {
      this.fd ??= onDisk(() => this.openFile());
      const slot = { offset: this.free.pop() ?? this.length, filled: 0 };
      if (slot.offset === this.length) this.length += PAGE_SIZE;
      this.write(slot, data, start);
      return slot;
    } catch {
      this.state = "full";
      return undefined;
    }
  }

  write(slot: Slot, data: Buffer, start: number): void {
    if (start > slot.filled) this.write(slot, Buffer.alloc(start - slot.filled), slot.filled);
    for (let done = 0; done < data.length; ) {
      const count = onDisk(() =>
        realFs.writeSync(this.fd!, data, done, data.length - done, slot.offset + start + done),
      );
      if (count === 0) throw systemError("EIO", "write");
      done += count;
    }
    slot.filled = Math.max(slot.filled, start + data.length);
  }

  /** Gives how much of `target` the page had bytes for. */
  read(slot: Slot, target: Buffer, start: number): number {
    const length = Math.min(target.length, slot.filled - start);
    if (length <= 0) return 0;
    if (onDisk(() => realFs.readSync(this.fd!, target, 0, length, slot.offset + start)) === length) return length;
    throw systemError("EIO", "read");
  }

  release(slot: Slot): void {
    this.free.push(slot.offset);
  }

  close(): void {
    const { fd } = this;
    if (fd !== undefined)
      onDisk(() => (this.length < SLOW_TO_FREE ? realFs.closeSync(fd) : realFs.close(fd, () => {})));
    // A save that is still reading must fail, and not read whichever file gets the descriptor next.
    this.fd = undefined;
    this.state = "closed";
  }

  /** It has no name, so nothing is left behind however the process ends. */
  private openFile(): number {
    const path = `${process.getBuiltinModule("node:os").tmpdir()}/portafs-${unlikelyName()}.tmp`;
    const fd = realFs.openSync(path, "wx+", 0o600);
    realFs.unlinkSync(path);
    return fd;
  }
}

/** A page that has a slot is on the disk. Any other is in `memory`, as far as that goes, and zeros after. */
class ScratchContent implements WritableContent {
  size = 0;
  private readonly scratch: Scratch;
  private readonly memory = new MemoryContent();
  private slots: Map<number, Slot> | undefined = undefined;

  constructor(scratch: Scratch) {
    this.scratch = scratch;
  }

  readAll(): Buffer {
    if (this.slots === undefined && this.memory.size === this.size) return this.memory.readAll();
    const data = Buffer.allocUnsafe(this.size);
    this.read(data, 0);
    return data;
  }

  lend(position: number, length: number): Buffer | undefined {
    return this.slots === undefined ? this.memory.lend(position, length) : undefined;
  }

  read(target: Buffer, position: number): number {
    const count = Math.max(0, Math.min(target.length, this.size - position));
    if (this.slots === undefined && position + count <= this.memory.size) {
      return this.memory.read(target.subarray(0, count), position);
    }
    for (const { page, start, part } of pagesOf(target.subarray(0, count), position)) {
      const slot = this.slots?.get(page);
      part.fill(0, slot ? this.scratch.read(slot, part, start) : this.memory.read(part, page * PAGE_SIZE + start));
    }
    return count;
  }

  write(data: Buffer, position: number): void {
    if (data.length === 0) return;
    if (this.slots === undefined && this.fitsInMemory(position + data.length)) {
      this.writeToMemory(data, position);
    } else {
      for (const { page, start, part } of pagesOf(data, position)) this.writePage(page, start, part);
    }
    this.size = Math.max(this.size, position + data.length);
  }

  truncate(size: number): void {
    if (size < this.memory.size) {
      this.scratch.held -= this.memory.size - size;
      this.memory.truncate(size);
    }
    for (const [page, slot] of size < this.size ? (this.slots ?? []) : []) {
      slot.filled = Math.min(slot.filled, size - page * PAGE_SIZE);
      if (slot.filled > 0) continue;
      this.scratch.release(slot);
      this.slots!.delete(page);
    }
    this.size = size;
  }

  release(): void {
    this.truncate(0);
  }

  private fitsInMemory(end: number): boolean {
    const room = Math.min(this.memory.size + MEMORY_BUDGET - this.scratch.held, MOST_FOR_ONE_FILE);
    return end <= Math.max(room, SMALLEST_SPILLED);
  }

  private writePage(page: number, start: number, data: Buffer): void {
    const position = page * PAGE_SIZE + start;
    const slot = this.slots?.get(page);
    if (slot) {
      try {
        this.scratch.write(slot, data, start);
      } catch {
        this.moveToMemory(page, slot);
        this.writeToMemory(data, position);
      }
      return;
    }
    const staysInMemory = page * PAGE_SIZE < this.memory.size || this.fitsInMemory(position + data.length);
    const spilled = staysInMemory ? undefined : this.scratch.spill(data, start);
    if (spilled) this.slots = (this.slots ?? new Map<number, Slot>()).set(page, spilled);
    else this.writeToMemory(data, position);
  }

  /** For a page whose first bytes the disk took, and whose later ones it will not. */
  private moveToMemory(page: number, slot: Slot): void {
    const held = Buffer.allocUnsafe(slot.filled);
    this.scratch.read(slot, held, 0);
    this.writeToMemory(held, page * PAGE_SIZE);
    this.slots!.delete(page);
    this.scratch.release(slot);
  }

  private writeToMemory(data: Buffer, position: number): void {
    this.scratch.held += Math.max(0, position + data.length - this.memory.size);
    this.memory.write(data, position);
  }
}

/** Cuts bytes that lie at `position` where pages end. */
function* pagesOf(bytes: Buffer, position: number): Generator<{ page: number; start: number; part: Buffer }> {
  for (let done = 0; done < bytes.length; ) {
    const start = (position + done) % PAGE_SIZE;
    const part = bytes.subarray(done, done + PAGE_SIZE - start);
    yield { page: Math.floor((position + done) / PAGE_SIZE), start, part };
    done += part.length;
  }
}
