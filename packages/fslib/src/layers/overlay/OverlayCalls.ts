import type { PortablePath } from "@portafs/ppath";
import type { Task } from "../../interface/task.ts";
import { refusal } from "../lookup.ts";
import { mayContain, PendingCalls } from "../PendingCalls.ts";

/** A change that has two halves: one call to the upper layer, and a record of it in the overlay. */
export interface UpperChange {
  paths: PortablePath[];
  apply: Task<void>;
  /** Tells a sync call whether the upper layer has made the change. */
  isApplied(): boolean;
  record(): void;
}

/** An overlay's promise calls. Whenever a sync call arrives, it sees both halves of their changes or neither. */
export class OverlayCalls extends PendingCalls {
  /** Promise calls that change anything hold the lock exclusively, so there is at most one. */
  private unrecorded: UpperChange | undefined;

  /** Applies and records a change. A sync call may do the recording first. */
  *perform(change: UpperChange): Task<void> {
    if (this.current === undefined) {
      yield* change.apply;
      return change.record();
    }
    this.unrecorded = change;
    try {
      yield* change.apply;
      if (this.unrecorded) change.record();
    } catch (error) {
      if (this.unrecorded) throw error;
    } finally {
      this.unrecorded = undefined;
    }
  }

  /** In a sync call, records a change that the upper layer has made but not yet reported. Tells whether it did. */
  catchUp(): boolean {
    const change = this.unrecorded;
    if (change === undefined || this.current || !change.isApplied()) return false;
    this.unrecorded = undefined;
    change.record();
    return true;
  }

  /** Must precede adding, removing or copying up a name. It fails if that would collide with the other call. */
  beforeChanging(path: PortablePath): void {
    if (this.current) {
      this.current.throwIfStale();
    } else if (this.unrecorded?.paths.some((busy) => mayContain(busy, path) || mayContain(path, busy))) {
      throw refusal("EBUSY");
    } else {
      this.invalidate(path);
    }
  }
}
