// A sequence is plain data, so that it can be run on any file system under any root, shrunk and printed.
import { inspect } from "node:util";

/** A path under the root. It is joined as text, never normalised. */
export class Rooted {
  constructor(readonly relative: string) {}

  [inspect.custom]() {
    return `root + ${abbreviate(JSON.stringify(`/${this.relative}`))}`;
  }
}

/** The descriptor given by the `open` step with this number. If that failed or is closed, a bad descriptor. */
export class Slot {
  constructor(readonly id: number) {}

  [inspect.custom]() {
    return `fd${this.id}`;
  }
}

/** A new buffer of this size, filled with a pattern. */
export class Bytes {
  constructor(readonly size: number) {}

  [inspect.custom]() {
    return `bytes(${this.size})`;
  }
}

export interface Step {
  /** An operation's name, without `Sync` or `Promise`. */
  op: string;
  args: unknown[];
  /** For `open`: the slot that takes the descriptor. */
  slot?: number;
}

/** Closes every descriptor, and lets the subject save and reopen itself. */
export const CHECKPOINT: Step = { op: "checkpoint", args: [] };

export const isRecursive = ({ args }: Step) => Boolean((args[1] as { recursive?: boolean } | undefined)?.recursive);

export const abbreviate = (text: string) => text.replace(/(.)\1{19,}/gu, (run, unit) => `\${"${unit}"×${run.length}}`);

export const show = (value: unknown) =>
  abbreviate(inspect(value, { depth: 5, maxStringLength: null, breakLength: Infinity, compact: true }));

export function printStep({ op, args, slot }: Step): string {
  return `${slot === undefined ? "" : `fd${slot} = `}${op}(${args.map(show).join(", ")})`;
}
