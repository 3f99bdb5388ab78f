/** The bytes of a file, wherever they lie. The tree copies them into `WritableContent` when they are first changed. */
export interface Content {
  readonly size: number;
  /** Shown in stats, where it is known without reading. */
  readonly crc?: number | undefined;
  /** A new buffer with everything. */
  readAll(): Buffer;
  /** Fills `target` from `position` on, as far as the content goes, and gives the count. */
  read(target: Buffer, position: number): number;
  /** The bytes in this range without a copy, if they lie together in memory. They last until the next change. */
  lend?(position: number, length: number): Buffer | undefined;
  readAllPromise?(): Promise<Buffer>;
  readPromise?(target: Buffer, position: number): Promise<number>;
  /** What one descriptor reads from, for content that keeps a cursor or that differs from one opening to the next. */
  open?(): Content;
  /** Whether it never changes, so that two files may share it. */
  readonly immutable?: boolean;
}

export interface WritableContent extends Content {
  /** Copies `data` in. A gap before `position` reads as zeros. */
  write(data: Buffer, position: number): void;
  truncate(size: number): void;
  /** Called once no name and no descriptor leads here. */
  release?(): void;
}

export const isWritableContent = (content: Content): content is WritableContent => "write" in content;
