import { invalidType } from "../../interface/errors/arguments.ts";
import { TreeFS } from "../tree/TreeFS.ts";
import type { Store, StoreEntry } from "./types.ts";
import { WriteThroughTree } from "./WriteThroughTree.ts";

/** Options of `StoreFS`. */
export interface StoreFSOptions {
  /** Refuse every change with `EROFS`. A store that cannot be written is always read-only. */
  readOnly?: boolean | undefined;
}

/**
 * A file system over a store. A change is in the store when its operation ends; what is written through a descriptor is
 * there after `fsync` or `close`. If the store has only promise methods, `Sync` forms fail with `ENOSYS`.
 *
 * Each directory is listed once, so what others change in the store later is not seen. Modes guard nothing, symlinks
 * stay inside, and `link` fails with `EPERM`.
 */
export class StoreFS<Entry extends StoreEntry = StoreEntry> extends TreeFS {
  constructor(store: Store<Entry>, { readOnly = false }: StoreFSOptions = {}) {
    if (store?.root?.kind !== "directory" || !store.open || !(store.listSync || store.listPromise)) {
      throw invalidType("store", "an object with a root directory, open, and listSync or listPromise", store);
    }
    super(new WriteThroughTree(store, readOnly || !(store.writeSync || store.writePromise)));
  }

  /** @internal */
  override get confinesSymlinks(): boolean {
    return true;
  }
}
