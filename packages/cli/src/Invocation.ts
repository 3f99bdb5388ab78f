import { type FakeFS, npath, type PortablePath, ppath } from "@portafs/fslib";
import { getArchivePart, ZipFS, ZipOpenFS, type ZipSaveProgress } from "@portafs/zipfs";
import { type Location, PrefixedFS } from "./operands/Location.ts";
import { type Settings, settingsFrom } from "./settings.ts";
import { BrokenPipeError, printError } from "./terminal/output.ts";
import { ProgressBar } from "./terminal/ProgressBar.ts";
import type { Flags } from "./usage.ts";

/** Whether an operand is an HTTP URL rather than a path. */
export const isUrl = (operand: string): boolean => /^https?:\/\//i.test(operand);

/** One run of a command: the archives that it has open, and whether anything has failed. */
export class Invocation {
  readonly flags: Flags;
  readonly settings: Settings;
  readonly fs: ZipOpenFS;
  failed = false;
  /** The archives that `fs` cannot reach, because they are new or behind a URL. The key is the absolute path or the URL. */
  private readonly standalone = new Map<string, { archive: ZipFS; nested: ZipOpenFS; fs: FakeFS<PortablePath> }>();

  constructor(flags: Flags) {
    this.flags = flags;
    this.settings = settingsFrom(flags);
    this.fs = new ZipOpenFS(this.settings);
  }

  /** Runs `action` on each operand. A failure is reported, and does not stop the others. */
  async forEach(operands: string[], action: (operand: string) => Promise<void>): Promise<void> {
    for (const operand of operands) {
      try {
        await action(operand);
      } catch (error) {
        if (error instanceof BrokenPipeError) throw error;
        this.fail(error);
      }
    }
  }

  fail(error: unknown): void {
    this.failed = true;
    printError(error);
  }

  /** The shortest prefix of a path that ends in an archive's extension. */
  archivePart(path: string): string | undefined {
    const parts = this.settings.fileExtensions.flatMap((extension) => getArchivePart(path, extension) ?? []);
    return parts.sort((a, b) => a.length - b.length)[0];
  }

  /** Splits a URL into the archive's URL, query included, and the path inside it, which is empty if no extension is known. */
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

  /** Resolves an operand that is read. */
  async source(operand: string): Promise<Location> {
    if (!isUrl(operand)) return this.local(operand);
    const { url, inner } = this.splitUrl(operand);
    // The name shows in errors, so it leaves out the credentials and the query.
    const name = url.origin + url.pathname;
    const known = this.standalone.get(url.href);
    const { fs } = known ?? this.addStandalone(url.href, name, await ZipFS.from(url, this.settings));
    return { fs, path: `${name}${inner || "/"}` as PortablePath, url };
  }

  /** Resolves an operand that is changed or removed, and so cannot be a URL. */
  local(operand: string): Location {
    if (isUrl(operand)) throw new Error(`${new URL(operand).origin}: an archive behind a URL can only be read`);
    return { fs: this.fs, path: npath.toPortablePath(operand) };
  }

  /** Resolves an operand that is written. If it leads into an archive that does not exist, `save` creates that archive. */
  destination(operand: string): Location {
    const location = this.local(operand);
    const { path } = location;
    for (let end = 0, part = this.archivePart(path); part !== undefined; part = this.archivePart(path.slice(end))) {
      end += part.length;
      const archivePath = path.slice(0, end) as PortablePath;
      if (end === path.length || this.fs.existsSync(archivePath)) continue;
      if (this.flags.parents) this.fs.mkdirSync(ppath.dirname(archivePath), { recursive: true });
      this.fs.accessSync(`${ppath.dirname(archivePath)}/` as PortablePath);
      const key = this.fs.resolve(archivePath);
      // A password that is there for reading must not encrypt a new archive unasked.
      const password = this.flags.encrypt ? this.settings.password : undefined;
      const options = { ...this.settings, password, baseFs: this.fs, create: true };
      const { fs } = this.standalone.get(key) ?? this.addStandalone(key, archivePath, new ZipFS(archivePath, options));
      return { fs, path, newArchive: archivePath };
    }
    return location;
  }

  /** Drops a new archive if it is still empty, so that `save` does not create it. */
  abandon(newArchive: PortablePath): void {
    const key = this.fs.resolve(newArchive);
    if (this.standalone.get(key)?.archive.readdirSync(ppath.sep).length === 0) this.standalone.delete(key);
  }

  private addStandalone(key: string, name: string, archive: ZipFS): { fs: FakeFS<PortablePath> } {
    const nested = new ZipOpenFS({ ...this.settings, baseFs: archive });
    const opened = { archive, nested, fs: new PrefixedFS(nested, name) };
    this.standalone.set(key, opened);
    return opened;
  }

  /** Writes every change to the disk. Locations in new archives are not valid afterwards. */
  async save(): Promise<void> {
    const bar = new ProgressBar("Saving");
    const options = { onProgress: ({ bytesRead, totalBytes }: ZipSaveProgress) => bar.update(bytesRead, totalBytes) };
    for (const [key, { archive, nested }] of this.standalone) {
      await nested.saveAndClosePromise(options);
      await archive.saveAndClosePromise(options);
      this.standalone.delete(key);
    }
    await this.fs.saveAndClosePromise(options);
    bar.clear();
  }

  /** Drops what has not been saved, so that a command that fails half-way leaves its archives as they were. */
  discard(): void {
    for (const { archive, nested } of this.standalone.values()) {
      nested.discardAndClose();
      archive.discardAndClose();
    }
    this.standalone.clear();
    this.fs.discardAndClose();
  }
}
