import { DeflateRaw } from "@portafs/flate";
import type { ZipEntry } from "../archive/ZipEntry.ts";
import { ZipError } from "../errors.ts";
import { joinInto, NO_BYTES, totalLength } from "../io/memory.ts";
import { ArchiveEncoder, fitsWhole } from "./ArchiveEncoder.ts";
import { isBytes, slices, toBytes } from "./bytes.ts";
import { planCopy } from "./copy.ts";
import type { Emit } from "./Output.ts";
import type {
  ZipBytes,
  ZipCompressedOptions,
  ZipCopyOptions,
  ZipDataSync,
  ZipEntryOptions,
  ZipWriteResult,
  ZipWriterOptions,
  ZipWriterSyncOptions,
} from "./options.ts";
import { invalid, Planner } from "./Planner.ts";
import { deflateLevel, type EntryPlan } from "./plan.ts";
import { chunkBytes } from "./Source.ts";

type Input = Uint8Array | Iterable<ZipBytes>;

function toInput(data: ZipDataSync, entry: string): Input {
  if (isBytes(data)) return toBytes(data);
  if (typeof data?.[Symbol.iterator] === "function") return data;
  throw invalid("the data must be text, bytes, or an iterable of them", entry);
}

const lengthOf = (input: Input) => (input instanceof Uint8Array ? input.length : undefined);

/** Writes each entry before it returns. */
class SyncDriver {
  private readonly planner: Planner;
  private readonly encoder: ArchiveEncoder;
  /** Why nothing more can be written. */
  private stopped: { reason: unknown } | undefined;

  constructor(emit: Emit, options: ZipWriterSyncOptions) {
    if (typeof emit !== "function") throw invalid("the destination must be a function");
    this.planner = new Planner(options);
    this.encoder = new ArchiveEncoder(emit, options);
  }

  add(name: string, data: ZipDataSync, options: ZipEntryOptions): void {
    const input = toInput(data, name);
    this.write(this.openPlanner().file(name, lengthOf(input), options), input);
  }

  addCompressed(name: string, data: ZipDataSync, options: ZipCompressedOptions): void {
    const input = toInput(data, name);
    this.write(this.openPlanner().compressed(name, lengthOf(input), options), input);
  }

  addDirectory(name: string, options: ZipEntryOptions): void {
    this.write(this.openPlanner().directory(name, options), NO_BYTES);
  }

  addSymlink(name: string, target: string | Uint8Array, options: ZipEntryOptions): void {
    const bytes = chunkBytes(target, name);
    this.write(this.openPlanner().symlink(name, bytes, options), bytes);
  }

  copy(entry: ZipEntry, options: ZipCopyOptions): void {
    const localExtra = entry.localExtraSync();
    const { plan, setLocalExtra } = planCopy(this.openPlanner(), entry, options);
    setLocalExtra(localExtra);
    this.write(plan, entry.rawChunksSync());
  }

  close(): ZipWriteResult {
    const result = this.run(this.encoder.finish(this.openPlanner().comment));
    this.stopped = { reason: new ZipError("ZIP_CLOSED", "the writer is closed") };
    return result;
  }

  private openPlanner(): Planner {
    if (this.stopped) throw this.stopped.reason;
    return this.planner;
  }

  private write(plan: EntryPlan, input: Input): void {
    if (!(input instanceof Uint8Array)) this.run(this.stream(plan, input));
    else this.run(fitsWhole(plan, input) ? this.encoder.writeWhole(plan, input) : this.stream(plan, [input]));
  }

  private *stream(plan: EntryPlan, chunks: Iterable<ZipBytes>): Generator<void, void> {
    const { encoder } = this;
    const level = deflateLevel(plan);
    const deflater = level === 0 ? undefined : new DeflateRaw({ level });
    const drain = () => {
      for (let payload = deflater?.read(); payload; payload = deflater?.read()) encoder.write(payload);
    };
    encoder.begin(plan);
    for (const chunk of chunks) {
      for (const slice of slices(chunkBytes(chunk, plan.name))) {
        encoder.take(slice);
        if (deflater) deflater.push(slice);
        else encoder.write(slice);
        drain();
        yield;
      }
    }
    deflater?.end();
    drain();
    encoder.end();
  }

  /** A failure part of the way through leaves half a record behind, so it ends the archive. */
  private run<Result>(steps: Generator<void, Result>): Result {
    try {
      for (;;) {
        this.planner.options.signal?.throwIfAborted();
        const step = steps.next();
        if (step.done) return step.value;
      }
    } catch (reason) {
      this.stopped = { reason };
      // Lets an iterable that was being read run its `finally`.
      steps.return(undefined as never);
      throw reason;
    }
  }
}

export type { SyncDriver };

export function createSyncDriver(emit: Emit, options: ZipWriterSyncOptions): SyncDriver {
  return new SyncDriver(emit, options);
}

/** Makes an archive in memory from names and contents. A name that ends in a slash is a directory's. */
export function zipSync(
  files: Readonly<Record<string, ZipDataSync>>,
  options: Omit<ZipWriterOptions, "partSize"> = {},
): Uint8Array<ArrayBuffer> {
  const chunks: Uint8Array[] = [];
  const driver = new SyncDriver((chunk) => chunks.push(chunk), {
    ...options,
    partSize: undefined,
    reuseBuffers: false,
  });
  for (const [name, data] of Object.entries(files)) {
    if (name.endsWith("/") && isBytes(data) && toBytes(data).length === 0) driver.addDirectory(name, {});
    else driver.add(name, data, {});
  }
  driver.close();
  return joinInto(new Uint8Array(totalLength(chunks)), chunks);
}
