import { type FakeFS, npath, type PortablePath, ppath } from "@portafs/fslib";
import { getArchivePart, ZipFS, ZipOpenFS, type ZipSaveProgress } from "@portafs/zipfs";
import { ClosedPipe, printError } from "../terminal/output.ts";
import { ProgressBar } from "../terminal/ProgressBar.ts";
import type { Flags } from "../usage.ts";
import { NamedFS, type Place } from "./Place.ts";
import { type Settings, settingsFrom } from "./settings.ts";

export const isUrl = (operand: string): boolean => /^https?:\/\//i.test(operand);

/** One run of a command: the archives that it has open, and whether anything has failed. */
export class Invocation {
  readonly flags: Flags;
  readonly settings: Settings;
  readonly fs: ZipOpenFS;
  failed = false;
  /** Archives that are at no path yet, or never will be, by the name that the user gave them. */
  private readonly detached = new Map<string, { archive: ZipFS; nested: ZipOpenFS; fs: FakeFS<PortablePath> }>();

  constructor(flags: Flags) {
    this.flags = flags;
    this.settings = settingsFrom(flags);
    this.fs = new ZipOpenFS(this.settings);
  }

  /** Goes through the operands. One that fails is reported, and the others still get their turn. */
  async forEach(operands: string[], action: (operand: string) => Promise<void>): Promise<void> {
    for (const operand of operands) {
      try {
        await action(operand);
      } catch (error) {
        if (error instanceof ClosedPipe) throw error;
        this.fail(error);
      }
    }
  }

  fail(error: unknown): void {
    this.failed = true;
    printError(error);
  }

  /** The first part of a path that has an archive's ending. */
  archivePart(path: string): string | undefined {
    const parts = this.settings.fileExtensions.flatMap((extension) => getArchivePart(path, extension) ?? []);
    return parts.sort((a, b) => a.length - b.length)[0];
  }

  /** Splits a URL into that of an archive, which keeps the query, and the path inside. With no known ending, all is the archive. */
  splitUrl(operand: string): { url: URL; inner: string } {
    if (!URL.canParse(operand)) throw new Error("that is not a valid URL");
    const url = new URL(operand);
    const part = this.archivePart(url.pathname) ?? url.pathname;
    const inner = url.pathname
      .slice(part.length)
      .replace(/(%[0-9a-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
    url.pathname = part;
    return { url, inner };
  }

  /** A place to read from. */
  async source(operand: string): Promise<Place> {
    if (!isUrl(operand)) return { fs: this.fs, path: npath.toPortablePath(operand) };
    const { url, inner } = this.splitUrl(operand);
    // With neither credentials nor query, since it shows in errors.
    const name = url.origin + url.pathname;
    const known = this.detached.get(url.href);
    const { fs } = known ?? this.detach(url.href, name, await ZipFS.from(url, this.settings));
    return { fs, path: `${name}${inner || "/"}` as PortablePath, url };
  }

  /** A place that exists, or may, and is to be changed. */
  local(operand: string): Place {
    if (isUrl(operand)) throw new Error(`${new URL(operand).origin}: an archive behind a URL can only be read`);
    return { fs: this.fs, path: npath.toPortablePath(operand) };
  }

  /** A place to write to. If the path goes into an archive that does not exist, saving makes it. */
  destination(operand: string): Place {
    const place = this.local(operand);
    const { path } = place;
    for (let end = 0, part = this.archivePart(path); part !== undefined; part = this.archivePart(path.slice(end))) {
      end += part.length;
      const archivePath = path.slice(0, end) as PortablePath;
      if (end === path.length || this.fs.existsSync(archivePath)) continue;
      if (this.flags.parents) this.fs.mkdirSync(ppath.dirname(archivePath), { recursive: true });
      this.fs.accessSync(`${ppath.dirname(archivePath)}/` as PortablePath);
      const key = this.fs.resolve(archivePath);
      // A password that is there for reading must not encrypt a new archive unasked.
      const password = this.flags.encrypt ? this.settings.password : undefined;
      const { fs } =
        this.detached.get(key) ??
        this.detach(
          key,
          archivePath,
          new ZipFS(archivePath, { ...this.settings, password, baseFs: this.fs, create: true }),
        );
      return { fs, path, newArchive: archivePath };
    }
    return place;
  }

  /** Gives up a new archive that nothing has been put in. */
  abandon(newArchive: PortablePath): void {
    const key = this.fs.resolve(newArchive);
    if (this.detached.get(key)?.archive.readdirSync(ppath.sep).length === 0) this.detached.delete(key);
  }

  private detach(key: string, name: string, archive: ZipFS): { fs: FakeFS<PortablePath> } {
    const nested = new ZipOpenFS({ ...this.settings, baseFs: archive });
    const opened = { archive, nested, fs: new NamedFS(nested, name) };
    this.detached.set(key, opened);
    return opened;
  }

  /** Writes every change to the disk. Places in new archives are not valid afterwards. */
  async save(): Promise<void> {
    const bar = new ProgressBar("Saving");
    const options = { onProgress: ({ bytesRead, totalBytes }: ZipSaveProgress) => bar.update(bytesRead, totalBytes) };
    for (const [key, { archive, nested }] of this.detached) {
      await nested.saveAndClosePromise(options);
      await archive.saveAndClosePromise(options);
      this.detached.delete(key);
    }
    await this.fs.saveAndClosePromise(options);
    bar.clear();
  }

  /** Drops what has not been saved, so that a command that fails half-way leaves its archives as they were. */
  discard(): void {
    for (const { archive, nested } of this.detached.values()) {
      nested.discardAndClose();
      archive.discardAndClose();
    }
    this.detached.clear();
    this.fs.discardAndClose();
  }
}
