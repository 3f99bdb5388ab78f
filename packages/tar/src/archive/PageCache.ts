/** Unpacked data is kept in pages of this length. */
export const PAGE_LENGTH = 64 << 10;

/** One archive's pages, by number. */
export type PageTable = Map<number, Page>;

interface Page {
  readonly table: PageTable;
  readonly number: number;
  readonly bytes: Uint8Array;
}

/**
 * The pages that were used last, of any number of archives. The memory of an evicted page is reused, so that a long pass
 * makes no garbage. A page must therefore be copied from before anything else runs.
 */
export class PageCache {
  /** From the least recently used to the most. */
  private readonly pages = new Set<Page>();
  private readonly capacity: number;

  constructor(size: number) {
    this.capacity = size / PAGE_LENGTH;
  }

  get(table: PageTable, number: number): Uint8Array | undefined {
    const page = table.get(number);
    if (page === undefined) return undefined;
    this.pages.delete(page);
    this.pages.add(page);
    return page.bytes;
  }

  /** Takes over `bytes` as a page, and gives memory for another if some has become free. */
  put(table: PageTable, number: number, bytes: Uint8Array): Uint8Array | undefined {
    if (this.get(table, number)) return bytes;
    const page = { table, number, bytes };
    table.set(number, page);
    this.pages.add(page);
    if (this.pages.size <= this.capacity) return undefined;
    const oldest: Page = this.pages.values().next().value!;
    this.pages.delete(oldest);
    oldest.table.delete(oldest.number);
    return oldest.bytes;
  }

  clear(table: PageTable): void {
    for (const page of table.values()) this.pages.delete(page);
    table.clear();
  }
}
