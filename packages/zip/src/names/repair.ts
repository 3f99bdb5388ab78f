// The slow way to index names: each is decoded and made a safe path, and the tree is built over the results.

import { concatenate, decodeUtf8, plain, toBytes } from "@portafs/io";
import type { CentralDirectory } from "../directory/CentralDirectory.ts";
import { createWarning, type ZipWarningCode } from "../errors.ts";
import { CENTRAL_HEADER_LENGTH, CentralHeader } from "../format/central-header.ts";
import { ExtraId } from "../format/extra-field.ts";
import { limitError, type ZipCommonOptions, type ZipLimits } from "../options.ts";
import { chooseEncoding } from "./detect.ts";
import { decodeLegacy, decodeUnicode, mayBeUtf8, shiftsOutOfAscii } from "./encodings.ts";
import { NONE } from "./layout.ts";
import type { NameTable } from "./NameTable.ts";
import { NameTableBuilder } from "./NameTableBuilder.ts";
import { toSafePath } from "./safe-path.ts";

/** An archive's names as a table, with whatever had to be changed about them. */
export interface NameIndex {
  table: NameTable;
  /** Present unless every name is used just as it is stored. */
  repairs?: {
    /** Each entry's path, with a final slash for a directory. */
    paths: string[];
    /** The entries that a later one of the same name replaces. */
    replaced: Set<number>;
    /** The encoding that was given or guessed, if any name needed one. */
    encoding: string | undefined;
  };
}

type Warn = (code: ZipWarningCode, reason: string, entry: string) => void;

/** The index kernel's table if it holds the names as they are to be read, and otherwise one of repaired names. */
export function indexNames(directory: CentralDirectory, limits: ZipLimits, options: ZipCommonOptions): NameIndex {
  const table = directory.names;
  const encoding = options.filenameEncoding;
  const isUsable = table && (encoding === undefined || !(table.hasNonAscii || shiftsOutOfAscii(encoding)));
  return isUsable ? { table } : repairNames(directory, limits, options);
}

function repairNames(directory: CentralDirectory, limits: ZipLimits, options: ZipCommonOptions): NameIndex {
  const warn: Warn = (code, reason, entry) =>
    options.onWarning?.(createWarning(code, reason, { archive: options.name, entry }));
  const { names, encoding } = decodeNames(directory, options);
  const paths = names.map((name, index) => {
    const header = directory.headers[index]!;
    const traits = { backslashes: !directory.isFromUnix(header), isDirectory: directory.isMarkedDirectory(header) };
    const path = toSafePath(name, traits, options);
    if (path.endsWith("/") && directory.sizeOrOffset(header, CentralHeader.size) > 0) {
      warn("ZIP_NAME_CLASH", "it is named as a directory, so its contents are not in the tree", name);
    }
    return path;
  });

  // A repaired path holds no NUL, so NULs can separate the paths in one block.
  const text = `${paths.join("\0")}\0`;
  const bytes = plain(toBytes(text));
  const replaced = new Set<number>();
  const clashes = new Map<number, number>();
  const table = new NameTableBuilder(bytes, bytes.length > text.length, (entry, node) => {
    const isClash = table.isDirectory(node) && !isDirectoryPath(paths[entry]!);
    const loser = isClash ? clashes.get(node) : entry;
    if (isClash) clashes.set(node, entry);
    if (loser === undefined) return;
    replaced.add(loser);
    warn("ZIP_DUPLICATE_NAME", "several entries have this name; the last is used", paths[loser]!);
  });
  for (let index = 0, start = 0; index < paths.length; index++) {
    const end = bytes.indexOf(0, start);
    table.addPath(index, start, end);
    start = end + 1;
    if (table.count - 1 > limits.entries) {
      throw limitError(limits, "entries", "its names imply too many directories", { archive: options.name });
    }
  }
  renameClashingFiles(table, clashes, paths, warn);
  return { table, repairs: { paths, replaced, encoding } };
}

function isDirectoryPath(path: string): boolean {
  return path === "" || path.endsWith("/");
}

function decodeNames(directory: CentralDirectory, options: ZipCommonOptions) {
  const { bytes, headers } = directory;
  const decoded = Array.from({ length: directory.count }, (_, index) => {
    const header = headers[index]!;
    const raw = bytes.subarray(header + CENTRAL_HEADER_LENGTH, directory.nameEnd(header));
    const extra = bytes.subarray(directory.nameEnd(header), directory.extraEnd(header));
    const triesUtf8 = mayBeUtf8(directory.uint16(header, CentralHeader.flags), options.filenameEncoding);
    return decodeUnicode(raw, extra, ExtraId.unicodePath, triesUtf8) ?? raw;
  });
  const legacy = decoded.filter((name) => typeof name !== "string");
  const encoding = legacy.length === 0 ? undefined : chooseEncoding(legacy, options);
  return { names: decoded.map((name) => (typeof name === "string" ? name : decodeLegacy(name, encoding!))), encoding };
}

/** A directory keeps a contested name, and the file takes the first of `name~1`, `name~2`... that is free. */
function renameClashingFiles(table: NameTableBuilder, clashes: Map<number, number>, paths: string[], warn: Warn): void {
  const renames = Array.from(clashes, ([node, entry]) => {
    const parent = table.parent(node);
    const name = decodeUtf8(table.bytes.subarray(table.nameStart(node), table.nameEnd(node)));
    for (let number = 1; ; number++) {
      const bytes = toBytes(`${name}~${number}`);
      if (table.find(parent, bytes, bytes.length) === NONE) return { entry, parent, bytes, suffix: `~${number}` };
    }
  });
  let start = table.bytes.length;
  const room = renames.reduce((sum, { bytes }) => sum + bytes.length, 0);
  if (room > 0) table.bytes = plain(concatenate([table.bytes, new Uint8Array(room)]));
  for (const { entry, parent, bytes, suffix } of renames) {
    table.bytes.set(bytes, start);
    table.addFile(entry, parent, start, start + bytes.length);
    start += bytes.length;
    const path = paths[entry]!;
    paths[entry] = path + suffix;
    warn("ZIP_NAME_CLASH", `a directory has this name too; the file is read as ${JSON.stringify(path + suffix)}`, path);
  }
}
