import { mkdtempSync, realpathSync } from "node:fs";
import { npath, type PortablePath, xfs } from "@portafs/fslib";
import { formatOfContents } from "./formats.ts";
import { childOf } from "./operands/walk.ts";

/**
 * A private temporary directory that stands in for standard input and output. A pipe cannot seek, and a ZIP archive
 * keeps its directory at its end.
 */
export class Spool {
  private directory: PortablePath | undefined;
  private input: Promise<PortablePath> | undefined;
  private readonly files: PortablePath[] = [];

  /** Whether standard input has been taken. */
  get hasInput(): boolean {
    return this.input !== undefined;
  }

  /** Stores all of `chunks`, the first time. The file's name gets the ending of the archive that it is, if it is one. */
  storeInput(chunks: AsyncIterable<Uint8Array>): Promise<PortablePath> {
    this.input ??= this.store(chunks);
    return this.input;
  }

  /** A free path for what is to go to standard output. */
  reserveOutput(ending: string): PortablePath {
    return this.pathOf(`output${ending}`);
  }

  /** Writes the name of a spool file as `-`, which is what the user called it. */
  asTyped(path: string): string {
    const file = this.files.findLast((file) => path.startsWith(file));
    return file === undefined ? path : `-${path.slice(file.length)}`;
  }

  remove(): void {
    if (this.directory !== undefined) xfs.rmSync(this.directory, { recursive: true, force: true });
    this.directory = undefined;
  }

  private async store(chunks: AsyncIterable<Uint8Array>): Promise<PortablePath> {
    const path = this.pathOf("input");
    const fd = xfs.openSync(path, "wx");
    try {
      for await (const chunk of chunks) xfs.writeFileSync(fd, chunk);
    } finally {
      xfs.closeSync(fd);
    }
    const format = await formatOfContents(xfs, path);
    if (format === undefined) return path;
    const renamed = this.pathOf(`input.${format}`);
    xfs.renameSync(path, renamed);
    return renamed;
  }

  private pathOf(name: string): PortablePath {
    // Unlike `xfs.mktempSync`, this lets no other user look in.
    const make = () => realpathSync(mkdtempSync(npath.join(process.getBuiltinModule("node:os").tmpdir(), "portafs-")));
    this.directory ??= npath.toPortablePath(make());
    const path = childOf(this.directory, name);
    this.files.push(path);
    return path;
  }
}
