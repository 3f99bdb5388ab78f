const FIRST_LENGTH = 16 * 1024;

/** Tracks the range that a read-ahead buffer holds, and sizes the next read. Reads grow while access is sequential. */
export class ReadAhead {
  /** The volume's id, so that a shared window keeps no archive alive. */
  private owner = 0;
  private end = 0;
  start = 0;
  readonly capacity: number;

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  holds(owner: number, position: number, length: number): boolean {
    return owner === this.owner && position >= this.start && position + length <= this.end;
  }

  /** How much to read for a range that the window does not hold. */
  plan(owner: number, position: number, length: number): number {
    const held = this.end - this.start;
    // The small allowance steps over a data descriptor or a directory's entry.
    const isSequential = owner === this.owner && position >= this.start && position <= this.end + 256;
    return isSequential ? Math.max(length, Math.min(Math.max(2 * held, FIRST_LENGTH), this.capacity)) : length;
  }

  set(owner: number, position: number, length: number): void {
    this.owner = owner;
    this.start = position;
    this.end = position + length;
  }

  clear(): void {
    this.owner = 0;
  }
}
