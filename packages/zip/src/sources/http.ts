// RFC 9110 section 14: an archive behind a URL, read by range requests.

import { allocate, concatenate, type HttpExchange, NO_BYTES, TransientFailure, withRetries } from "@portafs/io";
import { ZipError, type ZipErrorCode } from "../errors.ts";
import type { ZipHttpOptions, ZipOpenOptions } from "../options.ts";
import { type OpenedInput, partName, type ZipSource } from "./source.ts";

/** This many bytes hold the end records with any comment, and the whole directory of most archives. */
const TAIL_LENGTH = 128 * 1024;
const DEFAULT_CONCURRENCY = 6;
const DEFAULT_MAX_DOWNLOAD = 256 * 1024 * 1024;

/** S3 and its kin repeat the `Content-Encoding` of the upload, or what is left of it, though the body is not encoded. */
const VERBATIM_CODING = /^\s*(identity|aws-chunked|none|binary|utf-?8)?\s*$/i;

enum Status {
  ok = 200,
  partialContent = 206,
  badRequest = 400,
  preconditionFailed = 412,
  rangeNotSatisfiable = 416,
  notImplemented = 501,
}

/** Opens a URL, which takes one request from most servers. */
export async function openUrl(address: string, options: ZipOpenOptions): Promise<OpenedInput> {
  const open = async (url: URL, name?: string) => new HttpSource(url, name, options.http ?? {}).open(options.signal);
  if ((options.http?.fetch ?? globalThis.fetch) === undefined) {
    const reason = "there is no global fetch here; pass one as the http.fetch option";
    throw new ZipError("ZIP_INVALID_ARGUMENT", reason, { archive: options.name });
  }
  if (!URL.canParse(address))
    throw new ZipError("ZIP_INVALID_ARGUMENT", "its URL is not valid", { archive: options.name });
  const url = new URL(address);
  return {
    source: await open(url, options.name),
    openPart: (number) => open(Object.assign(new URL(url), { pathname: partName(url.pathname, number) })),
  };
}

class HttpSource implements ZipSource {
  readonly remote = true;
  readonly name: string;
  readonly concurrency: number;
  size = 0;
  readonly url: URL;
  readonly options: ZipHttpOptions;
  private readonly maxDownload: number;
  /** The last bytes of the file; all of them if the server ignores `Range`. */
  private tail = NO_BYTES;
  /** What identifies the version of the file that was opened. */
  private etag: string | null = null;
  private lastModified: string | null = null;

  constructor(url: URL, name: string | undefined, options: ZipHttpOptions) {
    // Credentials and the query may be secrets, so the name that errors show has neither.
    this.name = name ?? url.origin + url.pathname;
    this.url = url;
    this.options = options;
    this.concurrency = options.concurrency ?? DEFAULT_CONCURRENCY;
    this.maxDownload = options.maxDownload ?? DEFAULT_MAX_DOWNLOAD;
  }

  failure(reason: string): ZipError {
    return this.error("ZIP_HTTP", reason);
  }

  async open(signal: AbortSignal | undefined): Promise<this> {
    // Some servers refuse a suffix range. Across origins, a browser sends one only if a CORS preflight allows it, and
    // otherwise fails without a response. In both cases a request for the first byte tells the size.
    let previous: HttpExchange | undefined;
    const hasTail = await withRetries(this, signal, (exchange) => {
      const wasUnanswered = previous !== undefined && previous.response === undefined;
      previous = exchange;
      return this.openWith(exchange, wasUnanswered ? "0-0" : `-${TAIL_LENGTH}`);
    });
    if (!hasTail) await withRetries(this, signal, (exchange) => this.openWith(exchange, "0-0"));
    if (this.tail.length < Math.min(TAIL_LENGTH, this.size)) {
      const tail = allocate(Math.min(TAIL_LENGTH, this.size));
      await this.read(tail, 0, tail.length, this.size - tail.length, signal);
      this.tail = tail;
    }
    return this;
  }

  async read(
    target: Uint8Array,
    offset: number,
    length: number,
    position: number,
    signal?: AbortSignal,
  ): Promise<number> {
    const tailStart = this.size - this.tail.length;
    const wanted = Math.max(0, Math.min(length, tailStart - position));
    if (wanted < length) {
      target.set(this.tail.subarray(position + wanted - tailStart, position + length - tailStart), offset + wanted);
    }
    // After a response that was cut, or that gave less than was asked for, the next starts where it ended.
    let done = 0;
    while (done < wanted) {
      await withRetries(this, signal, async (exchange) => {
        const start = position + done;
        const response = await exchange.send(`${start}-${position + wanted - 1}`);
        const range = this.checkRange(response, start);
        const end = Math.min(wanted, range.end - position);
        let skip = start - range.start;
        for await (const chunk of exchange.body()) {
          const piece = chunk.subarray(skip, skip + end - done);
          skip = Math.max(0, skip - chunk.length);
          target.set(piece, offset + done);
          done += piece.length;
          if (done === end && range.end > position + end) break;
        }
        if (done < end) throw new TransientFailure("the response was cut short");
      });
    }
    return length;
  }

  /** Learns the size and the version from the first response. False if the server does not take this suffix range. */
  private async openWith(exchange: HttpExchange, range: string): Promise<boolean> {
    const response = await exchange.send(range);
    const { status, headers } = response;
    const isSuffix = range.startsWith("-");
    if (isSuffix && [Status.badRequest, Status.rangeNotSatisfiable, Status.notImplemented].includes(status))
      return false;
    // Only an empty file has no first byte.
    if (status === Status.rangeNotSatisfiable) return true;
    this.checkStatus(response);
    this.etag = headers.get("etag");
    this.lastModified = headers.get("last-modified");
    if (status === Status.ok) {
      // Azure answers a suffix range with the whole blob, and under its default API version sends no Accept-Ranges.
      const isLarge = Number(headers.get("content-length")) > TAIL_LENGTH;
      if (isSuffix && isLarge && headers.get("accept-ranges") !== "none") return false;
      this.tail = await this.download(exchange, response, this.maxDownload);
      this.size = this.tail.length;
    } else {
      const { start, end, size } = this.parseRange(response);
      this.size = size;
      if (end === size && end - start <= TAIL_LENGTH) {
        const tail = await this.download(exchange, response, TAIL_LENGTH);
        if (tail.length !== end - start) throw new TransientFailure("the response was cut short");
        this.tail = tail;
      }
    }
    return true;
  }

  private async download(exchange: HttpExchange, response: Response, limit: number): Promise<Uint8Array> {
    const tooLarge = () =>
      this.error("ZIP_LIMIT", `the server ignores Range and sends more than ${limit} bytes; see http.maxDownload`);
    if (Number(response.headers.get("content-length")) > limit) throw tooLarge();
    const chunks: Uint8Array[] = [];
    let length = 0;
    for await (const chunk of exchange.body()) {
      length += chunk.length;
      if (length > limit) throw tooLarge();
      chunks.push(chunk);
    }
    return concatenate(chunks);
  }

  /** Makes sure that a response is of the file that was opened and holds `position`, and gives its range. */
  private checkRange(response: Response, position: number): { start: number; end: number } {
    const { status, headers } = response;
    const changed = () => this.error("ZIP_SOURCE_CHANGED", "the file changed on the server after it was opened");
    if (status === Status.preconditionFailed || status === Status.rangeNotSatisfiable) throw changed();
    this.checkStatus(response);
    // Validators are compared here, and not sent in If-Range, because that header needs a CORS preflight.
    const etag = headers.get("etag");
    const lastModified = headers.get("last-modified");
    const isSame =
      this.etag && etag
        ? etag === this.etag
        : !this.lastModified || !lastModified || lastModified === this.lastModified;
    if (!isSame) throw changed();
    if (status === Status.ok) {
      // A cache may answer one range request with the whole file, which will do if the range is near enough its start.
      if (Number(headers.get("content-length") ?? this.size) !== this.size) throw changed();
      if (position <= this.maxDownload) return { start: 0, end: this.size };
      throw new TransientFailure("the server ignored Range");
    }
    const range = this.parseRange(response);
    if (range.size !== this.size) throw changed();
    if (range.start > position || range.end <= position) throw this.error("ZIP_HTTP", "the server sent another range");
    return range;
  }

  private checkStatus({ status }: Response): void {
    if (status !== Status.ok && status !== Status.partialContent)
      throw this.error("ZIP_HTTP", `the server answered ${status}`);
  }

  private parseRange({ headers }: Response): { start: number; end: number; size: number } {
    const codings = (headers.get("content-encoding") ?? "").split(",");
    if (codings.some((coding) => !VERBATIM_CODING.test(coding))) {
      throw this.error("ZIP_HTTP", "the server compresses its ranges, so they are not ranges of the archive");
    }
    const [, start, last, size] =
      /^bytes (\d+)-(\d+)\/(\d+)$/i.exec(headers.get("content-range") ?? "")?.map(Number) ?? [];
    if (start! <= last! && last! < size! && Number.isSafeInteger(size))
      return { start: start!, end: last! + 1, size: size! };
    const hint = "across origins, the server must list it in Access-Control-Expose-Headers";
    throw this.error("ZIP_HTTP", `the response has no usable Content-Range; ${hint}`);
  }

  private error(code: ZipErrorCode, reason: string): ZipError {
    return new ZipError(code, reason, { archive: this.name });
  }
}
