// Remembers which large directories a save has just listed, so that the next saves there need not.

/** A smaller directory is listed by every save. */
const SMALL_DIRECTORY = 64;
/** A large one is still listed for leftovers, as often as it can be at this many names for each save. */
const NAMES_PER_SAVE = 32;
const FRESH_FOR_MS = 1000;

interface Listing {
  savesLeft: number;
  time: number;
  /** The temporary files that were there. */
  temporaries: string[];
}

const listings = new Map<string, Listing>();

/** Notes a directory's names, and gives whether it is large. */
export function noteListing(directory: string, names: readonly string[]): boolean {
  if (names.length < SMALL_DIRECTORY) return false;
  const temporaries = names.filter((name) => name.startsWith(".portafs-"));
  listings.set(directory, { savesLeft: names.length / NAMES_PER_SAVE, time: Date.now(), temporaries });
  return true;
}

/** Whether the directory was large a moment ago, and had no temporary file whose name starts with `family`. */
export function maySkipListing(directory: string, family: string): boolean {
  const listing = listings.get(directory);
  if (listing && --listing.savesLeft >= 0 && Math.abs(Date.now() - listing.time) < FRESH_FOR_MS) {
    return !listing.temporaries.some((name) => name.startsWith(family));
  }
  listings.delete(directory);
  return false;
}
