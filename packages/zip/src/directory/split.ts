// APPNOTE 8: a split archive is one run of bytes cut into parts, so its parts are joined into one source.

import { blobSource, isSource, memorySource } from "@portafs/io";
import { ZipError } from "../errors.ts";
import type { ZipOpenOptions, ZipPart } from "../options.ts";
import { partName, type ZipSource } from "../sources/source.ts";
import type { ReadTask, Volume } from "../volume/Volume.ts";

/** Opens the `count` parts before the volume's own, makes the volume span them all, and says where each starts. */
export function* joinParts(volume: Volume, count: number, { openPart }: ZipOpenOptions): ReadTask<number[]> {
  const last = volume.source;
  const parts: ZipSource[] = [];
  let isClosed = false;
  const close = () => {
    isClosed = true;
    for (const part of new Set([...parts, last])) part.close?.();
  };
  // From here on, closing the volume closes whichever parts are open.
  volume.replaceSource({ size: 0, close });
  for (let number = 1; number <= count; number++) {
    const name = partName(volume.name ?? "archive.zip", number);
    const missing = (cause?: unknown) => {
      const detail = cause instanceof ZipError ? cause.reason : (cause as Error | undefined)?.message;
      const why = detail ? ` (${detail})` : "";
      const hint = openPart ? "" : "; the openPart option supplies parts";
      const reason = `part ${number} of ${count + 1}, ${name}, is missing${why}${hint}`;
      return new ZipError("ZIP_MISSING_PART", reason, { archive: volume.name, cause });
    };
    const open = () => {
      try {
        return openPart?.(number, name);
      } catch (cause) {
        throw missing(cause);
      }
    };
    const add = (part: ZipPart) => {
      if (!part) throw missing();
      const source = ArrayBuffer.isView(part) ? memorySource(part) : isSource(part) ? part : blobSource(part);
      // An aborted opening does not wait for the part that it had asked for.
      if (isClosed) source.close?.();
      parts.push(source);
    };
    yield {
      isAbortable: true,
      sync() {
        const part = open();
        if (!isPromise(part)) return add(part);
        part.then((late) => isSource(late) && late.close?.()).catch(() => {});
        throw new ZipError("ZIP_ASYNC_SOURCE", "openPart gave a promise; use openZip", { archive: volume.name });
      },
      promise: async () => Promise.resolve(open()).then(add, (cause) => Promise.reject(missing(cause))),
    };
  }
  parts.push(last);
  const origins = [0];
  for (let index = 0; index < count; index++) origins.push(origins[index]! + parts[index]!.size);
  volume.replaceSource({ ...joinSources(parts, origins), close });
  return origins;
}

const isPromise = (part: unknown): part is Promise<ZipPart> => typeof (part as Promise<ZipPart>)?.then === "function";

/** The parts as one source, which reads in whichever ways all of them can. Each starts at its place in `origins`. */
function joinSources(parts: ZipSource[], origins: number[]): ZipSource {
  const { size, remote, concurrency } = parts.at(-1)!;
  const joined: ZipSource = { size: origins.at(-1)! + size, remote, concurrency };
  const locate = (position: number): [part: ZipSource, at: number] => {
    const index = origins.findLastIndex((origin) => origin <= position);
    return [parts[index]!, position - origins[index]!];
  };
  if (parts.every((part) => part.readSync)) {
    joined.readSync = (target, offset, length, position) => {
      const [part, at] = locate(position);
      return part.readSync!(target, offset, Math.min(length, part.size - at), at);
    };
  }
  if (parts.some((part) => part.read)) {
    joined.read = async (target, offset, length, position, signal) => {
      const [part, at] = locate(position);
      const count = Math.min(length, part.size - at);
      return part.read ? part.read(target, offset, count, at, signal) : part.readSync!(target, offset, count, at);
    };
  }
  return joined;
}
