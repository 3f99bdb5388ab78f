import type { ZipStreamInput } from "./ByteStream.ts";
import { StreamReader, type ZipStreamOptions } from "./StreamReader.ts";
import type { ZipStreamEntry } from "./ZipStreamEntry.ts";

export type { ZipStreamEntry, ZipStreamInput, ZipStreamOptions };

/**
 * Reads an archive as it arrives, in bounded memory, and gives each entry in turn. Contents that are not read before the
 * next entry is asked for are skipped. Leaving the loop cancels the input. Entries of one name are all given.
 */
export function streamZip(
  input: ZipStreamInput,
  options: ZipStreamOptions = {},
): AsyncGenerator<ZipStreamEntry, void, void> {
  return new StreamReader(input, options).entries();
}
