// A writable file system over any asynchronous key-value store.
import { type Change, type FileReader, type Store, type StoreEntry, StoreFS } from "@portafs/fslib/backend";

/** What IndexedDB, Redis and S3 can all do. */
export interface KeyValueStore {
  get(key: string): Promise<Uint8Array | undefined>;
  set(key: string, value: Uint8Array): Promise<unknown>;
  delete(key: string): Promise<unknown>;
  /** The keys that start with `prefix`. */
  list(prefix: string): Promise<string[]>;
}

/** One name, which is stored as JSON. */
interface Entry extends StoreEntry {
  path: string;
  /** The key of a file's bytes. */
  blob?: string | undefined;
}

/** No path has two slashes together, so this starts the keys of a directory's children and of nothing deeper. */
const childrenOf = (directory: string) => `entries${directory}//`;

function split(path: string): { key: string; name: string } {
  const slash = path.lastIndexOf("/");
  const name = path.slice(slash + 1);
  return { key: childrenOf(path.slice(0, slash)) + name, name };
}

class KeyValueTree implements Store<Entry> {
  readonly root: Entry = { name: "", path: "", kind: "directory" };
  readonly #values: KeyValueStore;

  constructor(values: KeyValueStore) {
    this.#values = values;
  }

  async listPromise(directory: Entry): Promise<Entry[]> {
    const keys = await this.#values.list(childrenOf(directory.path));
    const records = await Promise.all(keys.map((key) => this.#values.get(key)));
    return records.flatMap((record) => (record ? [JSON.parse(new TextDecoder().decode(record))] : []));
  }

  open({ blob, path }: Entry): FileReader {
    return {
      readAllPromise: async () => {
        const bytes = blob === undefined ? new Uint8Array() : await this.#values.get(blob);
        if (bytes === undefined)
          throw Object.assign(new Error(`The store has lost the bytes of ${path}`), { code: "EIO" });
        // A copy, because the caller may change it.
        return Buffer.from(bytes);
      },
    };
  }

  async writePromise(changes: readonly Change<Entry>[]): Promise<(Entry | undefined)[]> {
    const entries: (Entry | undefined)[] = [];
    for (const change of changes) entries.push(await this.#apply(change));
    return entries;
  }

  /** New bytes get a new key, and the old ones go last. So after a crash a file has its old bytes or its new. */
  async #apply({ path, before, after }: Change<Entry>): Promise<Entry | undefined> {
    const { key, name } = split(path);
    let entry: Entry | undefined;
    if (after === undefined) {
      await this.#values.delete(key);
    } else {
      const { kind, size, target, mode, uid, gid, atimeMs, mtimeMs, content, contentFrom } = after;
      entry = { path, name, kind, size, target, mode, uid, gid, atimeMs, mtimeMs, blob: contentFrom?.blob };
      if (content !== undefined && size > 0) {
        entry.blob = `blobs/${crypto.randomUUID()}`;
        await this.#values.set(entry.blob, content.bytes());
      }
      await this.#values.set(key, new TextEncoder().encode(JSON.stringify(entry)));
    }
    if (before?.blob !== undefined && before.blob !== entry?.blob) await this.#values.delete(before.blob);
    return entry;
  }
}

/** The files in a key-value store. It has every `Promise` form and streams; its `Sync` forms fail with `ENOSYS`. */
export class KeyValueFS extends StoreFS<Entry> {
  constructor(values: KeyValueStore) {
    super(new KeyValueTree(values));
  }
}
