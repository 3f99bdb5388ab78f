import type { CentralDirectory } from "../directory/CentralDirectory.ts";
import { CENTRAL_HEADER_LENGTH, CentralHeader } from "../format/central-header.ts";
import { ExtraId, findExtraField } from "../format/extra-field.ts";
import { limitError, type ZipCommonOptions, type ZipLimits } from "../options.ts";
import { NameTable, SLASH } from "./NameTable.ts";
import { repairNames } from "./repair.lazy.ts";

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

/** Indexes the names where they lie in the directory. At the first that needs repair, starts again the slow way. */
export function indexNames(directory: CentralDirectory, limits: ZipLimits, options: ZipCommonOptions): NameIndex {
  const { count, headers } = directory;
  const table = new NameTable(directory.bytes, count);
  for (let index = 0; index < count; index++) {
    if (!addAsStored(table, directory, index, headers[index]!)) return repairNames(directory, limits, options);
    if (table.count - 1 > limits.entries) throw tooManyNames(limits, options);
  }
  return { table };
}

function addAsStored(table: NameTable, directory: CentralDirectory, index: number, header: number): boolean {
  const { bytes, view } = directory;
  const start = header + CENTRAL_HEADER_LENGTH;
  const end = start + view.getUint16(header + CentralHeader.nameLength, true);
  const extraLength = view.getUint16(header + CentralHeader.extraLength, true);
  const isEmpty = view.getInt32(header + CentralHeader.size, true) === 0;
  if (start === end || (bytes[end - 1] === SLASH ? !isEmpty : isEmpty && directory.isMarkedDirectory(header)))
    return false;
  if (extraLength !== 0 && findExtraField(bytes, end, end + extraLength, ExtraId.unicodePath) >= 0) return false;
  table.addPath(index, start, end);
  return table.isClean;
}

export function tooManyNames(limits: ZipLimits, { name }: ZipCommonOptions): Error {
  return limitError(limits, "entries", "its names imply too many directories", { archive: name });
}
