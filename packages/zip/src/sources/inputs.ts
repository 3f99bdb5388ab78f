// Makes a source of whatever was given to `openZip` or `openZipSync`.

import { ZipError } from "../errors.ts";
import type { ZipOpenOptions } from "../options.ts";
import { openFile, openFileSync } from "./file.ts";
import { openUrl } from "./http.ts";
import { blobSource, isSource, type OpenedInput, type ZipFileHandle, type ZipInput } from "./source.ts";

const isHttp = (input: unknown): input is string | URL =>
  (typeof input === "string" || input instanceof URL) && /^https?:\/\//i.test(String(input));
const isBlob = (input: unknown): input is Blob => typeof (input as Blob | undefined)?.arrayBuffer === "function";
const isHandle = (input: unknown): input is ZipFileHandle =>
  typeof (input as ZipFileHandle | undefined)?.stat === "function";
const isFile = (input: unknown): input is string | URL | number =>
  typeof input === "string" || typeof input === "number" || input instanceof URL;

export function openInputSync(input: ZipInput, { name }: ZipOpenOptions): OpenedInput {
  if (isSource(input)) return { source: input };
  if (isHttp(input) || isBlob(input) || isHandle(input)) {
    throw new ZipError("ZIP_ASYNC_SOURCE", "a URL, Blob or file handle is opened with openZip", { archive: name });
  }
  return isFile(input) ? openFileSync(input) : { source: inputBytes(input, name) };
}

export async function openInput(input: ZipInput, options: ZipOpenOptions): Promise<OpenedInput> {
  if (isSource(input)) return { source: input };
  options.signal?.throwIfAborted();
  if (isHttp(input)) return openUrl(String(input), options);
  if (isBlob(input)) return { source: blobSource(input) };
  return isFile(input) || isHandle(input) ? openFile(input) : { source: inputBytes(input, options.name) };
}

function inputBytes(input: unknown, archive: string | undefined): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  // Unlike `instanceof`, the tag also knows the buffers of other realms.
  if (/ArrayBuffer]$/.test(Object.prototype.toString.call(input))) return new Uint8Array(input as ArrayBuffer);
  const reason =
    "an archive is opened from bytes, a Blob, a path, a URL, a file handle, or an object with size and read";
  throw new ZipError("ZIP_INVALID_ARGUMENT", reason, { archive });
}
