// The public `statUtils` namespace.
import { isDate } from "../arguments.ts";
import type { BigIntStats, Stats } from "../types.ts";
import { BigIntStatsEntry, StatEntry, TIME_NAMES } from "./entries.ts";

export { BigIntStatsEntry, DEFAULT_MODE, DirEntry, StatEntry } from "./entries.ts";

const COUNTS = ["dev", "mode", "nlink", "uid", "gid", "rdev", "blksize", "ino", "size", "blocks"] as const;
const FIELDS = [...COUNTS, ...TIME_NAMES.map((name) => `${name}Ms` as const)];

/** The stats of an empty regular file from 1970. */
export function makeDefaultStats(): StatEntry {
  return new StatEntry();
}

/** Stats that are all zero, as `watchFile` reports for a missing file. */
export function makeEmptyStats(): Stats | BigIntStats {
  return clearStats(new StatEntry());
}

/** Sets every field to zero, in place. */
export function clearStats(stats: Stats | BigIntStats): Stats | BigIntStats {
  const fields = stats as unknown as Record<string, unknown>;
  for (const [name, value] of Object.entries(fields)) {
    if (typeof value === "number") fields[name] = 0;
    else if (typeof value === "bigint") fields[name] = 0n;
    else if (isDate(value)) fields[name] = new Date(0);
  }
  return stats;
}

/** A copy with `bigint` fields, and times in nanoseconds as well. */
export function convertToBigIntStats(stats: Stats): BigIntStats {
  const converted: BigIntStats = new BigIntStatsEntry();
  for (const name of FIELDS) converted[name] = BigInt(Math.floor(stats[name]));
  for (const name of TIME_NAMES) {
    const microseconds = Math.round((stats[`${name}Ms`] - Math.floor(stats[`${name}Ms`])) * 1000);
    converted[`${name}Ns`] = converted[`${name}Ms`] * 1_000_000n + BigInt(microseconds * 1000);
  }
  if (stats.crc !== undefined) converted.crc = stats.crc;
  return converted;
}

/** Whether two stats agree in every field. */
export function areStatsEqual(a: Stats | BigIntStatsEntry, b: Stats | BigIntStatsEntry): boolean {
  const nanoseconds = (stats: Stats | BigIntStatsEntry, name: (typeof TIME_NAMES)[number]) =>
    (stats as Partial<BigIntStatsEntry>)[`${name}Ns`];
  return (
    FIELDS.every((name) => a[name] === b[name]) &&
    TIME_NAMES.every((name) => nanoseconds(a, name) === nanoseconds(b, name))
  );
}
