import { EntryHeaders } from "./EntryHeaders.ts";
import { endLength } from "./end-records.ts";
import type { Planner } from "./Planner.ts";
import type { EntryPlan } from "./plan.ts";

/** Works out how long an archive will be from its plans alone. */
export class LengthPredictor {
  private readonly planner: Planner;
  private isKnown: boolean;
  private entries = 0;
  private offset: number;
  private size = 0;

  constructor(planner: Planner) {
    this.planner = planner;
    this.offset = planner.options.prefixLength ?? 0;
    this.isKnown = planner.options.partSize === undefined;
  }

  /** `crcIsKnown` says whether the CRC will be known by the time the local header is written. */
  add(plan: EntryPlan, crcIsKnown: boolean): void {
    this.isKnown &&= plan.compressedSize !== undefined;
    if (!this.isKnown) return;
    const headers = new EntryHeaders(plan, crcIsKnown);
    headers.offset = this.offset;
    this.entries++;
    this.offset += headers.localLength() + headers.storedSize + headers.descriptorLength();
    this.size += headers.centralLength();
  }

  giveUp(): void {
    this.isKnown = false;
  }

  get length(): number | undefined {
    if (!this.isKnown) return undefined;
    const { entries, offset, size } = this;
    const { comment, options } = this.planner;
    const end = endLength({ entries, offset, size, part: 0, comment, forceZip64: options.zip64 ?? false });
    return offset - (options.prefixLength ?? 0) + size + end;
  }
}
