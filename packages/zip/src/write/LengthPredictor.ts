import { EntryHeaders } from "./EntryHeaders.ts";
import { type DirectorySummary, endLength } from "./end-records.ts";
import type { Planner } from "./Planner.ts";
import type { EntryPlan } from "./plan.ts";
import { inStoredBlocks, mayUseBlocks } from "./StoredBlocks.ts";

/** Works out how long an archive will be from its plans alone. */
export class LengthPredictor {
  private readonly prefixLength: number;
  /** The central directory that the entries so far would have. It is dropped once a length cannot be known. */
  private directory: DirectorySummary | undefined;

  constructor({ comment, options: { prefixLength = 0, partSize, zip64 = false } }: Planner) {
    this.prefixLength = prefixLength;
    if (partSize !== undefined) return;
    this.directory = { entries: 0, size: 0, part: 0, offset: prefixLength, comment, forceZip64: zip64 };
  }

  /** `crcIsKnown` says whether the CRC will be known by the time the local header is written. */
  add(plan: EntryPlan, crcIsKnown: boolean): void {
    if (plan.compressedSize === undefined) this.giveUp();
    const { directory } = this;
    if (directory === undefined) return;
    const headers = new EntryHeaders(!crcIsKnown && mayUseBlocks(plan) ? inStoredBlocks(plan) : plan, crcIsKnown);
    headers.offset = directory.offset;
    directory.entries++;
    directory.offset += headers.localLength() + headers.storedSize + headers.descriptorLength();
    directory.size += headers.centralLength();
  }

  giveUp(): void {
    this.directory = undefined;
  }

  get length(): number | undefined {
    const { directory } = this;
    return directory && directory.offset - this.prefixLength + directory.size + endLength(directory);
  }
}
