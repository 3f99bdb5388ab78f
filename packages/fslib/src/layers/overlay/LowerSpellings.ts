import type { PortablePath } from "@portafs/ppath";
import type { FakeFS } from "../../base/FakeFS.ts";
import { looseName } from "../../base/transfer/names.ts";
import { childPath } from "../../interface/path-text.ts";
import { call, statIfPresent, type Task } from "../../interface/task.ts";

const MOST_DIRECTORIES = 1000;

/** Finds how a lower layer that ignores case stores its names. Only a listing tells, so listings are cached. */
export class LowerSpellings {
  private readonly lower: FakeFS<PortablePath>;
  /** For each directory, its names by their `looseName`. */
  private readonly listings = new Map<PortablePath, Map<string, string[]>>();

  constructor(lower: FakeFS<PortablePath>) {
    this.lower = lower;
  }

  /** The stored names that are loosely equal to `name`. There are none if the layer does not find that name. */
  *of(directory: PortablePath, name: string): Task<string[]> {
    if (!(yield* statIfPresent(this.lower, "lstat", childPath(directory, name)))) return [];
    const loose = looseName(name);
    const known = this.listings.get(directory)?.get(loose);
    if (known?.includes(name)) return known;
    const listing = new Map<string, string[]>();
    for (const stored of yield* call(this.lower, "readdir", childPath(directory, ""))) {
      listing.set(looseName(stored), [...(listing.get(looseName(stored)) ?? []), stored]);
    }
    if (this.listings.size >= MOST_DIRECTORIES) this.forget();
    this.listings.set(directory, listing);
    return listing.get(loose) ?? [];
  }

  forget(): void {
    this.listings.clear();
  }
}
