import type { Archive, ArchiveSource, FileReader, SavedEntry } from "@portafs/fslib/backend";
import { type TarArchive, type TarEntry, TarError, type TarWarningCode } from "@portafs/tar";
import { encode, encodeSync } from "./encode.ts";
import { NameIndex, type NameRange } from "./NameIndex.ts";
import { isShown, resolved, shownMode, type TarNode } from "./nodes.ts";
import type { TarFSOptions, TarSaveOptions } from "./options.ts";
import { type Original, planSave } from "./plan.ts";

/** Readers take this for a drive, and drop it from the start of a name. */
const DRIVE = /^[a-z]:$/i;
const GZIP_ENDING = /\.(tgz|gz)$/i;
const READ_ONLY_ENDING = /\.t?(zst|xz|bz2)$/i;

/** A tarball as `ArchiveFS` sees it. */
export class TarStore implements Archive<TarNode, TarSaveOptions> {
  readonly root: TarNode;
  /** These two are absent if the tarball's compression can only be read. */
  readonly encodeSync?: Archive<TarNode, TarSaveOptions>["encodeSync"] & {};
  readonly encodePromise?: Archive<TarNode, TarSaveOptions>["encodePromise"] & {};
  /** There is none for a new tarball. */
  private readonly tar: TarArchive | undefined;
  private readonly name: string | undefined;
  private readonly onWarning: TarFSOptions["onWarning"];
  private readonly names: NameIndex;
  /** For each file that hard links refer to, how many of its names count. */
  private readonly linkCounts = new Map<TarEntry, number>();
  /** The devices and FIFOs, by the directory that holds them. They are not shown, but a save keeps them. */
  private readonly hidden = new Map<number, TarEntry[]>();

  constructor(tar: TarArchive | undefined, source: ArchiveSource, options: TarFSOptions) {
    this.tar = tar;
    this.name = source.name;
    this.onWarning = options.onWarning;
    const gzip = this.chooseGzip(source.location?.path ?? source.name ?? "", options);
    this.names = new NameIndex(tar?.entries ?? [], (entry, path) =>
      this.warn("TAR_NAME_CLASH", `other entries lie under it, so it is shown as ${JSON.stringify(path)}`, entry),
    );
    if (tar && tar.entries.length + this.names.impliedCount > tar.limits.entries) {
      throw this.error(
        "TAR_LIMIT",
        `its names imply too many directories, and limits.entries is ${tar.limits.entries}`,
      );
    }
    for (const { original } of tar ?? []) if (original) this.linkCounts.set(original, 0);
    for (const [key, entry] of this.names.entries) this.note(key, entry);
    this.root = this.nodeOf(this.names.root);
    if (tar === undefined) this.root.mtimeMs = Date.now();
    if (gzip === undefined) return;

    const original: Original = { tar, hidden: this.hidden };
    const plan = (entries: SavedEntry<TarNode>[], saving: TarSaveOptions) => ({
      items: planSave(entries, original),
      options: { ...saving, gzip: gzip && { level: options.level }, globalPax: tar?.globalPax },
    });
    this.encodeSync = (entries, write, saving) => encodeSync(plan(entries, saving), write);
    this.encodePromise = (entries, write, saving) => encode(plan(entries, saving), write);
  }

  listSync({ range }: TarNode): TarNode[] {
    const shown = this.names.children(range).filter(({ entry }) => !entry || isShown(entry));
    return shown.map((child) => this.nodeOf(child));
  }

  lookupSync({ range }: TarNode, name: string): TarNode | undefined {
    const child = this.names.child(range, name);
    return child && (!child.entry || isShown(child.entry)) ? this.nodeOf(child) : undefined;
  }

  open({ entry }: TarNode): FileReader {
    return {
      readSync: (target, position) => entry!.readSync(target, position),
      readPromise: (target, position) => entry!.read(target, position),
      readAllSync: () => entry!.bytesSync(),
      readAllPromise: () => entry!.bytes(),
    };
  }

  keepsName(name: string, isInRoot: boolean): boolean {
    return !isInRoot || !DRIVE.test(name);
  }

  conflictError(reason: string): TarError {
    return this.error("TAR_SOURCE_CHANGED", reason);
  }

  close(): void {
    this.tar?.close();
  }

  /** Whether a save compresses, or `undefined` if the tarball cannot be saved. */
  private chooseGzip(path: string, options: TarFSOptions): boolean | undefined {
    const { gzip, level, encryption } = options as TarFSOptions & { encryption?: unknown };
    if (encryption !== undefined) throw this.error("TAR_INVALID_ARGUMENT", "a tarball cannot be encrypted");
    if (level !== undefined && !(Number.isInteger(level) && level >= 0 && level <= 9)) {
      throw this.error("TAR_INVALID_ARGUMENT", `level must be a whole number from 0 to 9, not ${String(level)}`);
    }
    if (this.tar)
      return (this.tar.compression ?? "gzip") === "gzip" ? (gzip ?? Boolean(this.tar.compression)) : undefined;
    if (!READ_ONLY_ENDING.test(path)) return gzip ?? GZIP_ENDING.test(path);
    throw this.error(
      "TAR_UNSUPPORTED",
      "this compression can only be read; a new tarball must be a .tar, .tgz or .tar.gz",
    );
  }

  private note(key: string, entry: TarEntry): void {
    if (this.linkCounts.has(resolved(entry)))
      this.linkCounts.set(resolved(entry), this.linkCounts.get(resolved(entry))! + 1);
    // The reader has warned of a hard link to nothing.
    if (isShown(entry) || resolved(entry).kind === "hardlink") return;
    this.warn("TAR_SKIPPED_ENTRY", `it is a ${resolved(entry).kind.replace("-", " ")}, which is not shown`, entry);
    const { id } = key
      .split("\0")
      .slice(0, -1)
      .reduce((range, name) => this.names.child(range, name)!, this.names.root);
    if (!this.hidden.has(id)) this.hidden.set(id, []);
    this.hidden.get(id)!.push(entry);
  }

  private nodeOf(range: NameRange): TarNode {
    const { name, id } = range;
    if (range.entry === undefined) {
      // A directory that holds a hidden entry is saved with an entry of its own, by which the save finds its new path.
      const index = id > 0 ? this.hidden.get(id)?.[0]?.index : undefined;
      return { name, kind: "directory", ino: id + 1, index, range };
    }
    const entry = resolved(range.entry);
    const { index, size, target, uid, gid, mtimeMs } = entry;
    const kind = entry.kind as TarNode["kind"];
    const ino = id === 0 ? 1 : index + 2;
    const nlink = this.linkCounts.get(entry);
    return { name, kind, ino, index, size, target, mode: shownMode(entry), uid, gid, mtimeMs, nlink, entry, range };
  }

  private warn(code: TarWarningCode, reason: string, { storedName: entry }: TarEntry): void {
    const { message } = new TarError("TAR_UNSUPPORTED", reason, { archive: this.name, entry });
    this.onWarning?.({ code, message, archive: this.name, entry });
  }

  private error(code: TarError["code"], reason: string): TarError {
    return new TarError(code, reason, { archive: this.name });
  }
}
