// The kinds of archive that the command knows, and how it tells one from another.
import type { FakeFS, MountFormat, PortablePath } from "@portafs/fslib";
import type { ArchiveFS } from "@portafs/fslib/backend";
import { TarFS, tarFormat } from "@portafs/tarfs";
import { ZipFS, zipFormat } from "@portafs/zipfs";
import type { Settings } from "./settings.ts";

/** The common formats that are ZIP archives under another name. */
const ZIP_ENDINGS = ".zip .zipx .jar .war .ear .aar .apk .whl .nupkg .vsix .xpi .epub .docx .xlsx .pptx .odt .ods .odp";

/** The name of a kind of archive. */
export type FormatName = "zip" | "tar";

/** A format for `MountFS`, with the two ways of opening an archive that no path in a `MountFS` can reach. */
export interface Format extends MountFormat<ArchiveFS> {
  readonly name: FormatName;
  create(baseFs: FakeFS<PortablePath>, path: PortablePath, name: string): ArchiveFS;
  openUrl(url: URL): Promise<ArchiveFS>;
}

/** Every format, with the options of one invocation. */
export function formatsFor(settings: Settings): Format[] {
  const zip: Format = {
    ...zipFormat({ ...settings, fileExtensions: [...ZIP_ENDINGS.split(" "), ...settings.extraExtensions] }),
    name: "zip",
    create(baseFs, path, name) {
      // A password that is there for reading must not encrypt a new archive unasked.
      const password = settings.encryption && settings.password;
      return new ZipFS(path, { ...settings, password, baseFs, name, create: true });
    },
    openUrl: (url) => ZipFS.from(url, settings),
  };
  const { filenameEncoding, limits, onWarning, level } = settings;
  const tarOptions = { filenameEncoding, limits, onWarning, level: level === "mixed" ? undefined : level };
  const tar: Format = {
    ...tarFormat(tarOptions),
    name: "tar",
    create: (baseFs, path, name) => new TarFS(path, { ...tarOptions, baseFs, name, create: true }),
    openUrl: (url) => TarFS.from(url, tarOptions),
  };
  return [zip, tar];
}

const TAR_BLOCK = 512;
/** How much of a file's start `formatOfStart` needs. */
export const START_LENGTH = TAR_BLOCK;
/** APPNOTE 4.3.16: the end record and its comment lie within this many bytes of the end. */
const ZIP_END_LENGTH = 22 + 0xffff;
/** How gzip, zstd, xz and bzip2 begin, in hexadecimal. */
const COMPRESSED = /^(1f8b08|28b52ffd|fd377a585a00|425a683[1-9])/;

/** The oldest tarballs have no magic, but every header has a checksum: the sum of its bytes, with blanks for the sum itself. */
function isTarHeader(start: Buffer): boolean {
  const [from, to] = [148, 156];
  const sum = start.subarray(0, TAR_BLOCK).reduce((all, byte, at) => all + (at >= from && at < to ? 0x20 : byte), 0);
  return start.length >= TAR_BLOCK && sum === Number.parseInt(start.toString("latin1", from, to), 8);
}

/** The format that a file's first bytes show. Whatever is compressed as a whole is taken for a tarball. */
export function formatOfStart(start: Buffer): FormatName | undefined {
  const isEmptyTar = start.length >= TAR_BLOCK && start.subarray(0, TAR_BLOCK).every((byte) => byte === 0);
  if (isTarHeader(start) || isEmptyTar || COMPRESSED.test(start.toString("hex", 0, 6))) return "tar";
  return /^504b0[357]0[468]/.test(start.toString("hex", 0, 4)) ? "zip" : undefined;
}

/** The format that a file's contents show, whatever its name. */
export async function formatOfContents(fs: FakeFS<PortablePath>, path: PortablePath): Promise<FormatName | undefined> {
  const fd = await fs.openPromise(path, "r");
  const read = async (position: number, length: number) => {
    const bytes = Buffer.alloc(length);
    return bytes.subarray(0, await fs.readPromise(fd, bytes, 0, length, position));
  };
  try {
    const format = formatOfStart(await read(0, START_LENGTH));
    if (format !== undefined) return format;
    // A ZIP archive may follow a program, as in a self-extractor.
    const end = await read(Math.max(0, fs.fstatSync(fd).size - ZIP_END_LENGTH), ZIP_END_LENGTH);
    return end.includes("PK\x05\x06") ? "zip" : undefined;
  } finally {
    fs.closeSync(fd);
  }
}
