import type { FakeFS, PortablePath } from "@portafs/fslib";
import { openZip } from "@portafs/zip";
import type { Invocation } from "../Invocation.ts";
import { isListable, type Location } from "../operands/Location.ts";
import { openZipAt } from "../operands/open-zip.ts";
import { childOf, type FileType, typeOf, type WalkEntry, walk } from "../operands/walk.ts";
import { displayName, print, toJson } from "../terminal/output.ts";

/** APPNOTE 4.4.5: the compression methods that are met, by number. */
const METHODS: Record<number, string> = {
  0: "store",
  1: "shrink",
  6: "implode",
  8: "deflate",
  9: "deflate64",
  12: "bzip2",
  14: "lzma",
  20: "zstd",
  93: "zstd",
  95: "xz",
  98: "ppmd",
};

/** A file as `--json` gives it. */
interface Description {
  /** The path relative to the operand, as `ls` shows it. */
  name: string;
  /** The whole path, which can be given to another command. */
  path: string;
  type: FileType;
  size: number;
  /** The permission bits, in octal. */
  mode: string;
  uid: number;
  gid: number;
  mtime: string;
  target?: string;
  crc32?: string;
  packedSize?: number;
  method?: string;
  encrypted?: boolean;
}

function describe(fs: FakeFS<PortablePath>, { path, relative, stats }: WalkEntry): Description {
  return {
    name: relative,
    path,
    type: typeOf(stats),
    size: stats.isDirectory() ? 0 : stats.size,
    mode: (stats.mode & 0o7777).toString(8).padStart(4, "0"),
    uid: stats.uid,
    gid: stats.gid,
    mtime: stats.mtime.toJSON() ?? "unknown",
    target: stats.isSymbolicLink() ? fs.readlinkSync(path) : undefined,
    crc32: stats.crc?.toString(16).padStart(8, "0"),
  };
}

async function describeItself({ fs, path }: Location): Promise<Description> {
  return describe(fs, { path, relative: path, stats: await fs.lstatPromise(path) });
}

/** Adds how each file is packed, if they lie in a ZIP archive. They are `location` itself, or with `listed`, what it holds. */
async function addPacking(invocation: Invocation, location: Location, files: Description[], listed: boolean) {
  if (!files.some(({ crc32 }) => crc32 !== undefined)) return;
  const around = invocation.archiveAround(listed ? { ...location, path: childOf(location.path, "") } : location);
  if (around?.format.name !== "zip") return;
  const zip = await (around.file ? openZipAt(invocation, around.file) : openZip(location.url!, invocation.settings));
  for (const file of files) {
    const entry = file.type === "file" ? zip.find(listed ? around.inner + file.name : around.inner) : undefined;
    if (entry === undefined) continue;
    file.packedSize = entry.compressedSize;
    file.method = METHODS[entry.method] ?? String(entry.method);
    file.encrypted = entry.isEncrypted;
  }
  zip.close();
}

function modeLetters({ type, mode }: Description): string {
  const bits = Number.parseInt(mode, 8);
  const triples = [6, 3, 0].map((shift, index) => {
    const triple = bits >> shift;
    const special = bits & (0o4000 >> index) ? "sst"[index]! : undefined;
    const run = triple & 1 ? (special ?? "x") : (special?.toUpperCase() ?? "-");
    return `${triple & 4 ? "r" : "-"}${triple & 2 ? "w" : "-"}${run}`;
  });
  return { file: "-", directory: "d", symlink: "l", other: "?" }[type] + triples.join("");
}

function formatListing(files: Description[], long: boolean | undefined): string {
  const width = files.reduce((widest, { size }) => Math.max(widest, String(size).length), 0);
  const line = (file: Description) => {
    if (!long) return file.name;
    const time = file.mtime.slice(0, "0000-00-00T00:00".length).replace("T", " ");
    return `${modeLetters(file)} ${String(file.size).padStart(width)} ${time} ${file.name}${file.target === undefined ? "" : ` -> ${file.target}`}`;
  };
  return files.map((file) => `${displayName(line(file))}\n`).join("");
}

/** `portafs ls` */
export async function ls(invocation: Invocation, operands: string[]): Promise<void> {
  const { json, long, recursive = false } = invocation.flags;
  const everything: Description[][] = [];
  await invocation.forEach(operands.length > 0 ? operands : ["."], async (operand) => {
    const location = await invocation.source(operand);
    const listable = await isListable(location);
    const files = listable
      ? Array.from(
          walk(
            location.fs,
            location.path,
            () => recursive,
            (error) => invocation.fail(error),
          ),
          (found) => describe(location.fs, found),
        )
      : [await describeItself(location)];
    if (json) await addPacking(invocation, location, files, listable);
    const heading =
      listable && operands.length > 1 ? `${everything.length > 0 ? "\n" : ""}${displayName(location.path)}:\n` : "";
    everything.push(files);
    if (!json) await print(heading + formatListing(files, long));
  });
  if (json) await print(toJson(everything.flat()));
}

/** `portafs stat` */
export async function stat(invocation: Invocation, operands: string[]): Promise<void> {
  const files: Description[] = [];
  await invocation.forEach(operands, async (operand) => {
    const location = await invocation.source(operand);
    const file = await describeItself(location);
    await addPacking(invocation, location, [file], false);
    files.push(file);
    if (invocation.flags.json) return;
    const { name: _, ...fields } = { ...file, mode: `${file.mode} (${modeLetters(file)})` };
    const lines = Object.entries(fields).flatMap(([key, value]) =>
      value === undefined ? [] : `${key.padStart("packedSize".length)}: ${displayName(String(value))}\n`,
    );
    await print((files.length > 1 ? "\n" : "") + lines.join(""));
  });
  if (invocation.flags.json) await print(toJson(files));
}
