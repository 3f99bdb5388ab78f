import { constants } from "node:fs";
import { type FakeFS, MountFS, npath, type PortablePath, ppath } from "@portafs/fslib";
import type { ArchiveFS } from "@portafs/fslib/backend";
import { getArchivePart, type ZipSaveOptions } from "@portafs/zipfs";
import { type Format, formatsFor } from "./formats.ts";
import { Interruption } from "./Interruption.ts";
import { canonicalize, type Location, PrefixedFS } from "./operands/Location.ts";
import { isInStandardStream, isUrl } from "./operands/syntax.ts";
import { Spool } from "./Spool.ts";
import { type Settings, settingsFrom } from "./settings.ts";
import { BrokenPipeError, printError } from "./terminal/output.ts";
import { ProgressBar } from "./terminal/ProgressBar.ts";
import type { Flags } from "./usage.ts";

/** An archive that `Invocation.fs` cannot reach, because it is new or behind a URL. */
interface StandaloneArchive {
  archive: ArchiveFS;
  /** The archive, with the archives in it as directories. */
  nested: MountFS<ArchiveFS>;
  fs: FakeFS<PortablePath>;
  format: Format;
}

/** The innermost archive that a location lies in. */
export interface EnclosingArchive {
  format: Format;
  /** Its path or URL, of which only the ending is to be relied on. */
  name: string;
  /** There is none for the archive at a URL, or for a new one. */
  file: Location | undefined;
  /** The location's path in the archive, with no slash at its start. */
  inner: string;
}

/** Lets a dry run fail as the real one would, in an archive whose format cannot be written. */
export function requireWritable(archive: EnclosingArchive | undefined): void {
  archive?.file?.fs.accessSync(`${archive.file.path}/` as PortablePath, constants.W_OK);
}

/** One run of a command: the archives that it has open, and whether anything has failed. */
export class Invocation {
  readonly flags: Flags;
  readonly settings: Settings;
  readonly fs: MountFS<ArchiveFS>;
  readonly spool = new Spool();
  readonly interruption = new Interruption(() => this.discard());
  failed = false;
  readonly formats: Format[];
  /** By absolute path or URL. */
  private readonly standalone = new Map<string, StandaloneArchive>();

  constructor(flags: Flags) {
    this.flags = flags;
    this.settings = settingsFrom(flags, () => this.interruption.interrupt("SIGINT"));
    const asTyped = (name: string) => this.spool.asTyped(name) as PortablePath;
    this.formats = formatsFor(this.settings).map((format) => ({
      ...format,
      openSync: (baseFs, path, name) => format.openSync(baseFs, path, asTyped(name)),
      openPromise: (baseFs, path, name) => format.openPromise!(baseFs, path, asTyped(name)),
    }));
    this.fs = new MountFS({ formats: this.formats });
  }

  /** Runs `action` on each operand. A failure is reported, and does not stop the others. */
  async forEach(operands: string[], action: (operand: string) => Promise<void>): Promise<void> {
    for (const operand of operands) {
      try {
        await action(operand);
      } catch (error) {
        if (error instanceof BrokenPipeError || this.interruption.hasCome) throw error;
        this.fail(error);
      }
    }
  }

  fail(error: unknown): void {
    this.failed = true;
    printError(error);
  }

  warn(message: string): void {
    this.settings.onWarning({ message });
  }

  /** The shortest prefix of a path that ends in an archive's extension. */
  private archivePart(path: string): string | undefined {
    const endings = this.formats.flatMap(({ extensions }) => extensions);
    return endings.flatMap((ending) => getArchivePart(path, ending) ?? []).sort((a, b) => a.length - b.length)[0];
  }

  /** The format that the last name of a path stands for. */
  formatOfName(path: string): Format | undefined {
    const name = path.slice(path.lastIndexOf("/") + 1);
    return this.formats.findLast(({ extensions }) => extensions.some((ending) => getArchivePart(name, ending)));
  }

  /** Splits a URL into the archive's URL, query included, and the path inside it, which is empty if no extension is known. */
  splitUrl(operand: string): { url: URL; inner: string; format: Format } {
    if (!URL.canParse(operand)) throw new Error("that is not a valid URL");
    const url = new URL(operand);
    const part = this.archivePart(url.pathname) ?? url.pathname;
    const inner = url.pathname
      .slice(part.length)
      .replace(/(%[0-9a-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
    url.pathname = part;
    return { url, inner, format: this.formatOfName(part) ?? this.formatOfName(`a${this.settings.defaultEnding}`)! };
  }

  /** Resolves an operand that is read. */
  async source(operand: string): Promise<Location> {
    if (isInStandardStream(operand)) return this.standardInput(operand);
    if (!isUrl(operand)) return this.local(operand);
    const { url, inner, format } = this.splitUrl(operand);
    // The name shows in errors, so it leaves out the credentials and the query.
    const name = url.origin + url.pathname;
    const { fs } = this.standalone.get(url.href) ?? this.add(url.href, name, format, await format.openUrl(url));
    return { fs, path: `${name}${inner || "/"}` as PortablePath, url };
  }

  /** `chunks` is all of standard input, for a caller that has already looked at its start. */
  async standardInput(operand: string, chunks: AsyncIterable<Uint8Array> = process.stdin): Promise<Location> {
    this.interruption.listen();
    const file = await this.spool.storeInput(chunks);
    if (operand !== "-" && !this.formatOfName(file)) throw new Error("standard input is not an archive");
    return { fs: new PrefixedFS(this.fs, "-", file), path: npath.toPortablePath(operand) };
  }

  /** Resolves an operand that is changed or removed, and so can be neither a URL nor a stream. */
  local(operand: string): Location {
    if (isUrl(operand)) throw new Error(`${new URL(operand).origin}: an archive behind a URL can only be read`);
    if (isInStandardStream(operand))
      throw new Error(`${operand}: standard input and output can only be copied (a file of that name is ./${operand})`);
    return { fs: this.fs, path: npath.toPortablePath(operand) };
  }

  /** Resolves an operand that is written. If it leads into an archive that does not exist, `save` creates that archive. */
  destination(operand: string): Location {
    let location = this.local(operand);
    const { path } = location;
    let holder = this.fs;
    for (let end = 0, part = this.archivePart(path); part !== undefined; part = this.archivePart(path.slice(end))) {
      end += part.length;
      const newArchive = path.slice(0, end) as PortablePath;
      const file = newArchive.slice(location.newArchive?.length) as PortablePath;
      if (end === path.length || holder.existsSync(file)) continue;
      if (this.flags.parents || location.newArchive) holder.mkdirSync(ppath.dirname(file), { recursive: true });
      holder.accessSync(`${ppath.dirname(file)}/` as PortablePath);
      const [key, format] = [this.fs.resolve(newArchive), this.formatOfName(newArchive)!];
      const { fs, nested } =
        this.standalone.get(key) ?? this.add(key, newArchive, format, format.create(holder, file, newArchive));
      location = { fs, path, newArchive };
      holder = nested;
    }
    return location;
  }

  /** Resolves `-/inner` as a destination. `save` creates the archive at `file`. */
  standardOutput(operand: string, file: PortablePath): Location {
    const format = this.formatOfName(file)!;
    const { fs } = this.add(file, "-", format, format.create(this.fs, file, "-"));
    return { fs, path: npath.toPortablePath(operand === "-" ? "-/" : operand), newArchive: "-" as PortablePath };
  }

  /** The innermost archive that a location lies in, or is the root of. */
  archiveAround(location: Location): EnclosingArchive | undefined {
    const { fs, path } = canonicalize(location);
    for (let end = path.lastIndexOf("/"); end > 0; end = path.lastIndexOf("/", end - 1)) {
      const prefix = path.slice(0, end) as PortablePath;
      const format = this.formatOfName(prefix);
      if (format && fs.statSync(prefix, { throwIfNoEntry: false })?.isFile())
        return { format, name: prefix, file: { fs, path: prefix }, inner: path.slice(end + 1) };
    }
    const [name, outermost] = [...this.standalone].find(([, { nested }]) => nested === fs) ?? [];
    return outermost && { format: outermost.format, name: name!, file: undefined, inner: path.slice(1) };
  }

  /** Drops a new archive if it is still empty, so that `save` does not create it. */
  abandon(newArchive: PortablePath): void {
    const key = this.fs.resolve(newArchive);
    if (this.standalone.get(key)?.archive.readdirSync(ppath.sep).length === 0) this.standalone.delete(key);
  }

  private add(key: string, name: string, format: Format, archive: ArchiveFS): StandaloneArchive {
    const nested = new MountFS({ formats: this.formats, baseFs: archive });
    const opened = { archive, nested, format, fs: new PrefixedFS(nested, name) };
    this.standalone.set(key, opened);
    return opened;
  }

  /** Gives `work` the options for a save: the signal, and a progress bar that is cleared afterwards. */
  async saving(signal: AbortSignal, work: (options: ZipSaveOptions) => Promise<unknown>): Promise<void> {
    const bar = new ProgressBar("Saving");
    try {
      const onProgress: ZipSaveOptions["onProgress"] = ({ bytesRead, totalBytes }) => bar.update(bytesRead, totalBytes);
      await work({ signal, onProgress: process.stderr.isTTY ? onProgress : undefined });
    } finally {
      bar.clear();
    }
  }

  /** Writes every change to the disk. Locations in new archives are not valid afterwards. */
  save(): Promise<void> {
    const saveAll = async (options: ZipSaveOptions) => {
      // A new archive inside another was added after it, and must be saved before it.
      for (const [key, { archive, nested }] of [...this.standalone].reverse()) {
        await nested.saveAndClosePromise(options);
        await archive.saveAndClosePromise(options);
        this.standalone.delete(key);
      }
      await this.fs.saveAndClosePromise(options);
    };
    return this.interruption.guard((signal) => this.saving(signal, saveAll));
  }

  /** Drops what has not been saved, so that a command that fails half-way leaves its archives as they were. */
  discard(): void {
    for (const { archive, nested } of this.standalone.values()) {
      nested.discardAndClose();
      archive.discardAndClose();
    }
    this.standalone.clear();
    this.fs.discardAndClose();
    this.spool.remove();
  }
}
