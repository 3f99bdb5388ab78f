import type { Archive, ArchiveEntry, ArchiveSource, FileReader, SavedEntry, Spill } from "@portafs/fslib/backend";
import { either, runPromise, runSync, type Task } from "@portafs/io";
import { type ZipArchive, ZipEntry, ZipError, type ZipLayout, type ZipWriterOptions } from "@portafs/zip";
import type { CustomEngine } from "../compat/custom-engine.ts";
import { type Container, containerOf } from "./containers.ts";
import { Encryption } from "./Encryption.ts";
import { EntryNode } from "./EntryNode.ts";
import { EntryReader } from "./EntryReader.ts";
import { type Encoding, encode, encodeSync } from "./encode.ts";
import { canPassThrough, importEntries } from "./import-entries.ts";
import { itemsOf, survey, type ZipNode } from "./items.ts";
import { DEFAULT_COMPRESSION_LEVEL, isLikeLibzip, type ZipBufferOptions, type ZipSaveOptions } from "./options.ts";
import { place, placeForEngine } from "./placement.ts";

/** Linux's limit, and so the most that is read on an entry's word that it is a symlink. */
const LONGEST_LINK = 4095;
/** Readers take this for a drive, and drop it from the start of a name. */
const DRIVE = /^[a-z]:$/i;
const NOT_ASCII = /[^\0-\x7f]/;

/** A ZIP archive as `ArchiveFS` sees it. Each name is looked up in the archive's index when it is first asked for. */
export class ZipStore implements Archive<ZipNode, ZipSaveOptions> {
  readonly root: ZipNode;
  /** There is none for a new archive. With an `engine`, it has only the headers. */
  readonly zip: ZipArchive | undefined;
  private readonly name: string | undefined;
  private readonly options: ZipBufferOptions;
  private readonly engine: CustomEngine | undefined;
  private readonly encryption: Encryption;
  private readonly container: Container | undefined;
  /** By entry index. */
  private linkTargets: Map<number, string> | undefined;

  constructor(zip: ZipArchive | undefined, source: ArchiveSource, options: ZipBufferOptions, engine?: CustomEngine) {
    this.zip = zip;
    this.name = source.name;
    this.options = options;
    this.engine = engine;
    this.encryption = new Encryption(zip, source.name, options);
    this.container = engine ? undefined : containerOf(source.location?.path ?? source.name);
    // `mkdirp` hands the root's time down, and libzip's is that of the file's stats.
    const mtimeMs = isLikeLibzip(options) ? (options.stats?.mtimeMs ?? 0) : Date.now();
    this.root = zip ? this.nodeAt(zip.tree.root, "") : { name: "", kind: "directory", ino: 1, mtimeMs };
  }

  /** Other tools warn of an entry called `/`, so the root gets a new one only as libzip would give it one. */
  get savesRoot(): boolean {
    return this.root.entry !== undefined || isLikeLibzip(this.options);
  }

  /** Inode numbers follow the nodes of the index, and so the archive's order. */
  private nodeAt(node: number, name: string): ZipNode {
    const entry = this.zip!.tree.entry(node);
    if (entry === undefined) return { name, kind: "directory", ino: node + 1 };
    return new EntryNode(name, node + 1, entry, this.linkTargets?.get(entry.index));
  }

  listSync({ ino }: ZipNode): ZipNode[] {
    const tree = this.zip?.tree;
    return tree?.children(ino - 1).map((child) => this.nodeAt(child, tree.name(child))) ?? [];
  }

  lookupSync({ ino }: ZipNode, name: string): ZipNode | undefined {
    const tree = this.zip?.tree;
    const child = tree?.child(ino - 1, name) ?? -1;
    return child < 0 ? undefined : this.nodeAt(child, NOT_ASCII.test(name) ? tree!.name(child) : name);
  }

  open(node: ZipNode): FileReader {
    const { engine } = this;
    const entry = node.entry!;
    if (node.kind === "symlink" && entry.size > LONGEST_LINK) {
      const reason = `it is a symlink, but its target of ${entry.size} bytes is longer than any path`;
      throw new ZipError("ZIP_CORRUPT", reason, { archive: entry.archive.name, entry: entry.name });
    }
    return engine ? { readAllSync: () => Buffer.from(engine.read(entry)) } : new EntryReader(entry);
  }

  /** Lets `Sync` forms resolve paths in a remote archive. A target that cannot be read is left out, so it alone fails. */
  async readLinkTargets(signal: AbortSignal | undefined): Promise<void> {
    const tree = this.zip?.tree;
    const targets = new Map<number, string>();
    const reads: Promise<unknown>[] = [];
    for (let node = 0; tree && node < tree.size; node++) {
      const entry = tree.kind(node) === "symlink" ? tree.entry(node) : undefined;
      if (entry === undefined || entry.size > LONGEST_LINK) continue;
      reads.push(entry.text({ signal }).then((target) => targets.set(entry.index, target)));
    }
    await Promise.allSettled(reads);
    signal?.throwIfAborted();
    this.linkTargets = targets;
  }

  encodeSync(entries: SavedEntry<ZipNode>[], write: (chunk: Uint8Array) => void, options: ZipSaveOptions): void {
    const encoding = runSync(this.encoding(entries, options));
    if (this.engine) write(this.engine.encode(encoding));
    else encodeSync(encoding, write);
  }

  async encodePromise(
    entries: SavedEntry<ZipNode>[],
    write: (chunk: Uint8Array) => Promise<void>,
    options: ZipSaveOptions,
  ): Promise<void> {
    const encoding = await runPromise(this.encoding(entries, options));
    await (this.engine ? write(this.engine.encode(encoding)) : encode(encoding, write));
  }

  keepsName(name: string, isInRoot: boolean): boolean {
    return !isInRoot || !DRIVE.test(name);
  }

  /** A copy is a new file, so it is encrypted if new files are. */
  mayReuse({ entry }: ZipNode): boolean {
    return entry!.isEncrypted || !this.encryption.isWanted;
  }

  conflictError(reason: string): ZipError {
    return new ZipError("ZIP_SOURCE_CHANGED", reason, { archive: this.name });
  }

  /** A level or a password asks for other bytes than the source has. */
  *importEntries(files: ArchiveEntry[], spill: Spill): Task<(ZipNode | undefined)[]> {
    const { options } = this;
    if (options.level !== undefined || isLikeLibzip(options) || this.engine || this.encryption.isWanted) return [];
    const nodes = (files as ZipNode[]).filter(({ entry }) => entry instanceof ZipEntry && canPassThrough(entry));
    if (nodes.length === 0) return [];
    const copies = yield* importEntries(
      nodes.map(({ entry }) => entry!),
      spill,
    );
    const imported = new Map<ArchiveEntry, ZipNode>(
      nodes.map((node, index) => [node, new EntryNode(node.name, node.ino, copies[index]!, undefined)]),
    );
    return files.map((file) => imported.get(file));
  }

  close(): void {
    this.zip?.close();
  }

  /** Reads how the archive is laid out, and warns of what a save cannot keep. */
  private *layout(): Task<ZipLayout | undefined> {
    const { zip, name: archive } = this;
    if (zip === undefined || this.engine) return undefined;
    const layout = yield* either(
      () => zip.layoutSync(),
      () => zip.layout(),
    );
    if (layout.hasSigningBlock) {
      const message = `${archive ?? "ZIP archive"}: a change voids its APK signature, which is left out; sign it again`;
      this.options.onWarning?.({ code: "ZIP_SIGNATURE_DROPPED", message, archive });
    }
    return layout;
  }

  private *encoding(
    entries: SavedEntry<ZipNode>[],
    { signal, onProgress, threads = 2 }: ZipSaveOptions,
  ): Task<Encoding> {
    const likeLibzip = isLikeLibzip(this.options);
    const { level = DEFAULT_COMPRESSION_LEVEL, dosTimeZone } = this.options;
    const { container } = this;
    const rules = {
      likeLibzip,
      container,
      epoch: process.env.SOURCE_DATE_EPOCH,
      level: level === "mixed" ? undefined : level,
    };
    const saved = this.savesRoot ? entries : entries.filter(({ path }) => path !== "");
    const places = this.engine ? placeForEngine(saved) : yield* place(saved, this.zip, container, likeLibzip);
    const surveyed = onProgress || this.encryption.isWanted ? yield* survey(itemsOf(places, rules)) : undefined;
    const layout = yield* this.layout();
    const options: ZipWriterOptions = {
      level,
      dosTimeZone,
      alignment: container?.alignment ?? layout?.alignment,
      zip64: layout?.isZip64,
      extendedTimestamp: !likeLibzip,
      signal,
      threads,
      onProgress: onProgress && ((progress) => onProgress({ ...progress, ...surveyed!.totals })),
      ...(surveyed?.hasNewData && (yield* this.encryption.forSave())),
    };
    const largest = saved.reduce((most, { size }) => Math.max(most, size), 0);
    return { items: itemsOf(places, rules), original: this.zip, options, largest };
  }
}
