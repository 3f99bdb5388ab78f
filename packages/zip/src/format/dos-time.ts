// APPNOTE 4.4.6: MS-DOS date and time, as one 32-bit value with the date in the high half.
// The format names no time zone. By default we take UTC, so that an archive means the same on every machine.

/** The time zone of DOS times. Most other tools take them as local. */
export type ZipTimeZone = "utc" | "local";

const FIRST_YEAR = 1980;
/** 1980-01-01 00:00:00 and 2107-12-31 23:59:58. */
const EARLIEST = 315_532_800_000;
const LATEST = 4_354_819_198_000;
const MINUTE = 60_000;

/** Milliseconds since the Unix epoch. A day or month of zero, which writers use for "no date", counts as the first. */
export function fromDosTime(dos: number, zone?: ZipTimeZone): number {
  const year = FIRST_YEAR + (dos >>> 25);
  const month = ((dos >>> 21) & 15 || 1) - 1;
  const day = (dos >>> 16) & 31 || 1;
  const hours = (dos >>> 11) & 31;
  const minutes = (dos >>> 5) & 63;
  const seconds = (dos & 31) * 2;
  if (zone === "local") return new Date(year, month, day, hours, minutes, seconds).getTime();
  return Date.UTC(year, month, day, hours, minutes, seconds);
}

/** Rounds down to two seconds, and clamps to the years 1980 to 2107. */
export function toDosTime(milliseconds: number, zone?: ZipTimeZone): number {
  const behindUtc = zone === "local" ? new Date(milliseconds).getTimezoneOffset() * MINUTE || 0 : 0;
  const time = new Date(Math.min(Math.max(milliseconds - behindUtc, EARLIEST), LATEST));
  const date = ((time.getUTCFullYear() - FIRST_YEAR) << 9) | ((time.getUTCMonth() + 1) << 5) | time.getUTCDate();
  return ((date << 16) | (time.getUTCHours() << 11) | (time.getUTCMinutes() << 5) | (time.getUTCSeconds() >> 1)) >>> 0;
}
