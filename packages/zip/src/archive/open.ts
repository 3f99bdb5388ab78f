import { CentralDirectory } from "../directory/CentralDirectory.ts";
import { locateDirectory } from "../directory/locate.ts";
import { runAsync } from "../io/async-driver.ts";
import { runSync, type Task } from "../io/task.ts";
import { Volume } from "../io/Volume.ts";
import { assertKnownEncoding } from "../names/encodings.ts";
import { limitError, resolveLimits, type ZipOpenOptions } from "../options.ts";
import { type OpenedInput, openInput, openInputSync } from "../sources/inputs.ts";
import { isSource, type ZipInput, type ZipSyncInput } from "../sources/source.ts";
import { ZipArchive } from "./ZipArchive.ts";

/** Opens an archive by reading its central directory. Bytes are used in place, and must not change meanwhile. */
export function openZipSync(input: ZipSyncInput, options: ZipOpenOptions = {}): ZipArchive {
  const { volume, task } = prepare(asItIs(input) ?? openInputSync(input, options), options);
  try {
    return runSync(task);
  } catch (error) {
    volume.close();
    throw error;
  }
}

/** Opens an archive by reading its central directory. Bytes are used in place, and must not change meanwhile. */
export async function openZip(input: ZipInput, options: ZipOpenOptions = {}): Promise<ZipArchive> {
  const { volume, task } = prepare(asItIs(input) ?? (await openInput(input, options)), options);
  try {
    return await runAsync(task, options.signal);
  } catch (error) {
    volume.close();
    throw error;
  }
}

function asItIs(input: ZipInput): OpenedInput | undefined {
  return input instanceof Uint8Array || isSource(input) ? { source: input } : undefined;
}

function prepare({ source, openPart }: OpenedInput, options: ZipOpenOptions) {
  const name = options.name ?? (source instanceof Uint8Array ? undefined : source.name);
  const volume = new Volume(source, name);
  return { volume, task: readArchive(volume, { ...options, name, openPart: options.openPart ?? openPart }) };
}

function* readArchive(volume: Volume, options: ZipOpenOptions): Task<ZipArchive> {
  const { name, filenameEncoding } = options;
  const limits = resolveLimits(options);
  if (filenameEncoding !== undefined) assertKnownEncoding(filenameEncoding, name);
  const location = yield* locateDirectory(volume, options);
  const { start, length } = location;
  if (length > limits.directorySize) {
    throw limitError(limits, "directorySize", `its central directory takes ${length} bytes`, { archive: name });
  }
  const block = yield volume.read(start, length);
  return new ZipArchive(volume, new CentralDirectory(block, location, limits, name), limits, options);
}
