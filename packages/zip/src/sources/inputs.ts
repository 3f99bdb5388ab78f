// Makes a source of whatever was given to `openZip` or `openZipSync`.

import { blobSource, isByteSource, isBytes, isSource, toBytes } from "@portafs/io";
import { ZipError } from "../errors.ts";
import type { ZipOpenOptions } from "../options.ts";
import { handleSource, openFile, openFileSync } from "./file.ts";
import { openUrl } from "./http.ts";
import type { OpenedInput, ZipFileHandle, ZipInput } from "./source.ts";

// The tag, unlike `instanceof`, knows both Node's `URL` and the one that jsdom puts in its place.
const isUrl = (input: unknown): input is URL => Object.prototype.toString.call(input) === "[object URL]";
const isHttp = (input: unknown): input is string | URL =>
  (typeof input === "string" || isUrl(input)) && /^https?:\/\//i.test(String(input));
const isBlob = (input: unknown): input is Blob => typeof (input as Blob | undefined)?.arrayBuffer === "function";
const isHandle = (input: unknown): input is ZipFileHandle =>
  typeof (input as ZipFileHandle | undefined)?.stat === "function";
const isFile = (input: unknown): input is string | URL | number =>
  typeof input === "string" || typeof input === "number" || isUrl(input);

/** Opens whatever `openZipSync` was given. */
export function openInputSync(input: ZipInput, { name }: ZipOpenOptions): OpenedInput {
  if (isBytes(input) || isSource(input)) return { source: input };
  if (isHttp(input) || isBlob(input) || isHandle(input)) {
    throw new ZipError("ZIP_ASYNC_SOURCE", "a URL, Blob or file handle is opened with openZip", { archive: name });
  }
  return isFile(input) ? openFileSync(input) : { source: inputBytes(input, name) };
}

/** Opens whatever `openZip` was given. */
export async function openInput(input: ZipInput, options: ZipOpenOptions): Promise<OpenedInput> {
  if (isBytes(input) || isSource(input)) return { source: input };
  options.signal?.throwIfAborted();
  if (isHttp(input)) return openUrl(String(input), options);
  if (isBlob(input)) return { source: blobSource(input) };
  if (isHandle(input)) return { source: await handleSource(input) };
  return isFile(input) ? openFile(input) : { source: inputBytes(input, options.name) };
}

function inputBytes(input: unknown, archive: string | undefined): Uint8Array {
  if (isByteSource(input)) return toBytes(input);
  const reason =
    "an archive is opened from bytes, a Blob, a path, a URL, a file handle, or an object with size and read";
  throw new ZipError("ZIP_INVALID_ARGUMENT", reason, { archive });
}
