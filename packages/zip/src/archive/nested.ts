import { resolveLimits, type ZipCommonOptions, type ZipOpenOptions } from "../options.ts";
import type { ZipSource } from "../sources/source.ts";
import { openZip, openZipSync } from "./open.ts";
import type { ZipArchive } from "./ZipArchive.ts";
import type { ZipEntry } from "./ZipEntry.ts";

/** The options of an archive within another. Throws if it lies too deep, before anything is unpacked for it. */
export function nestedOptions<Options extends ZipCommonOptions>(
  outer: ZipCommonOptions,
  entry: string,
  own: Options | undefined,
): Options {
  const { name, password, filenameEncoding, limits, onWarning, depth = 0 } = outer;
  const inherited = {
    name: `${name ?? "ZIP archive"}/${entry}`,
    password,
    filenameEncoding,
    onWarning,
    depth: depth + 1,
  };
  const options = { ...inherited, ...own, limits: { ...limits, ...own?.limits } } as Options;
  resolveLimits(options);
  return options;
}

export function openNestedSync(entry: ZipEntry, own: ZipOpenOptions | undefined): ZipArchive {
  const options = nestedOptions(entry.archive.options, entry.name, own);
  return openZipSync(entry.isSeekable ? rangeSource(entry) : entry.bytesSync(), options);
}

export async function openNested(entry: ZipEntry, own: ZipOpenOptions | undefined): Promise<ZipArchive> {
  const options = nestedOptions(entry.archive.options, entry.name, own);
  return openZip(entry.isSeekable ? rangeSource(entry) : await entry.bytes({ signal: options.signal }), options);
}

function rangeSource(entry: ZipEntry): ZipSource {
  const { remote, concurrency } = entry.archive.volume.source;
  return {
    size: entry.size,
    remote,
    concurrency,
    readSync: (target, offset, length, position) =>
      entry.readRangeSync(target.subarray(offset, offset + length), position),
    read: (target, offset, length, position, signal) =>
      entry.readRange(target.subarray(offset, offset + length), position, { signal }),
  };
}
