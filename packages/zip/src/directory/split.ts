// APPNOTE 8: a split archive is one run of bytes cut into parts, so its parts are joined into one source.

import { ZipError } from "../errors.ts";
import type { ZipOpenOptions, ZipPart } from "../options.ts";
import { blobSource, isSource, memorySource, partName, type ZipSource } from "../sources/source.ts";
import type { ReadTask, Volume } from "../volume/Volume.ts";

/** Opens the `count` parts before the volume's own, makes the volume span them all, and says where each starts. */
export function* joinParts(volume: Volume, count: number, { openPart }: ZipOpenOptions): ReadTask<number[]> {
  const joined = new JoinedSource(volume.source);
  // From here on, closing the volume closes whichever parts are open.
  volume.replaceSource(joined);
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
      joined.add(ArrayBuffer.isView(part) ? memorySource(part) : isSource(part) ? part : blobSource(part));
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
  volume.replaceSource(joined.complete());
  return joined.origins;
}

const isPromise = (part: unknown): part is Promise<ZipPart> => typeof (part as Promise<ZipPart>)?.then === "function";

/** Collects the parts as they are opened. Until `complete` is called, it can only be closed. */
class JoinedSource implements ZipSource {
  size = 0;
  readonly origins: number[] = [];
  private readonly parts: ZipSource[] = [];
  private readonly last: ZipSource;
  private isClosed = false;

  constructor(last: ZipSource) {
    this.last = last;
  }

  add(part: ZipSource): void {
    // An aborted opening does not wait for the part that it had asked for.
    if (this.isClosed) part.close?.();
    this.parts.push(part);
    this.origins.push(this.size);
    this.size += part.size;
  }

  /** The parts as one source, which reads in whichever ways all of them can. */
  complete(): ZipSource {
    this.add(this.last);
    const source: ZipSource = {
      size: this.size,
      remote: this.last.remote,
      concurrency: this.last.concurrency,
      close: () => this.close(),
    };
    if (this.parts.every((part) => part.readSync)) {
      source.readSync = (target, offset, length, position) => {
        const [part, at] = this.locate(position);
        return part.readSync!(target, offset, Math.min(length, part.size - at), at);
      };
    }
    if (this.parts.some((part) => part.read)) {
      source.read = async (target, offset, length, position, signal) => {
        const [part, at] = this.locate(position);
        const count = Math.min(length, part.size - at);
        return part.read ? part.read(target, offset, count, at, signal) : part.readSync!(target, offset, count, at);
      };
    }
    return source;
  }

  close(): void {
    this.isClosed = true;
    for (const part of new Set([...this.parts, this.last])) part.close?.();
  }

  private locate(position: number): [ZipSource, number] {
    const index = this.origins.findLastIndex((origin) => origin <= position);
    return [this.parts[index]!, position - this.origins[index]!];
  }
}
