/** Bounds on what an archive may ask for. `Infinity` lifts one. */
export interface ArchiveLimits {
  /** Entries in one archive, counting the directories that their names imply. */
  entries: number;
  /** Bytes that describe the entries and are held in memory: a ZIP's central directory, or a tarball's headers. */
  directorySize: number;
  /** Unpacked bytes in one entry. */
  entrySize: number;
  /** Unpacked bytes in all that is extracted, checked or streamed together. */
  totalSize: number;
  /** How deeply archives may be nested. 0 allows no nesting. */
  depth: number;
}

/** The limits that apply where none is given. */
export const DEFAULT_LIMITS: Readonly<ArchiveLimits> = /* @__PURE__ */ Object.freeze({
  entries: 10_000_000,
  directorySize: 2 ** 30,
  entrySize: 2 ** 38,
  totalSize: 2 ** 40,
  depth: 16,
});

/** The defaults with `limits` over them. `invalid` makes the error for an unknown limit or a bad value. */
export function mergeLimits(
  limits: Partial<ArchiveLimits> | undefined,
  invalid: (reason: string) => Error,
): Readonly<ArchiveLimits> {
  if (limits === undefined) return DEFAULT_LIMITS;
  const merged = { ...DEFAULT_LIMITS };
  for (const [key, value] of Object.entries(limits)) {
    if (value === undefined) continue;
    if (!(key in merged) || typeof value !== "number" || !(value >= 0)) {
      throw invalid(`limits.${key} must be one of ${Object.keys(merged).join(", ")}, and a number from 0 up`);
    }
    merged[key as keyof ArchiveLimits] = value;
  }
  return merged;
}
