// One HTTP request with its timeout, and the policy for retrying it.

import { abortable } from "./abort.ts";

/** How a URL is fetched. */
export interface HttpOptions {
  /** Replaces the global `fetch`. */
  fetch?: ((url: string, init: RequestInit) => Promise<Response>) | undefined;
  /** Sent with every request. */
  headers?: HeadersInit | undefined;
  /** How often a failed request is repeated. The default is 3. */
  retries?: number | undefined;
  /** Milliseconds of silence after which a request has failed. The default is 30,000. */
  timeout?: number | undefined;
}

const DEFAULT_RETRIES = 3;
const DEFAULT_TIMEOUT = 30_000;
const FIRST_DELAY = 100;
/** A server that asks for a longer wait than this has failed for our purposes. */
const LONGEST_DELAY = 60_000;
const TRANSIENT_STATUSES = [408, 425, 429, 500, 502, 503, 504];

/** A failure that is worth a retry. Its message holds no secrets. */
export class TransientFailure extends Error {
  /** How long the server asked us to wait, in milliseconds. */
  readonly retryAfter: number | undefined;

  constructor(message: string, retryAfter?: number) {
    super(message);
    this.retryAfter = retryAfter;
  }
}

/** One request and its response. Network errors and timeouts are thrown as `TransientFailure`. */
export class HttpExchange {
  private readonly url: URL;
  private readonly options: HttpOptions;
  private readonly controller = new AbortController();
  response: Response | undefined;
  private isComplete = false;

  constructor(url: URL, options: HttpOptions) {
    this.url = url;
    this.options = options;
  }

  /** Redirects are left to `fetch`, which keeps `Range` and drops `Authorization` when the origin changes. */
  async send(range?: string): Promise<Response> {
    const url = new URL(this.url);
    const headers = new Headers(this.options.headers);
    if (range !== undefined) headers.set("range", `bytes=${range}`);
    // `fetch` refuses a URL with credentials in it.
    if ((url.username || url.password) && !headers.has("authorization")) {
      const credentials = `${url.username}:${url.password}`.replace(/%([\da-f]{2})/gi, (_, hex) =>
        String.fromCharCode(Number.parseInt(hex, 16)),
      );
      headers.set("authorization", `Basic ${btoa(credentials)}`);
    }
    url.username = url.password = "";
    const { fetch = globalThis.fetch } = this.options;
    const response = await this.withTimeout(async () => fetch(url.href, { headers, signal: this.controller.signal }));
    this.response = response;
    if (!TRANSIENT_STATUSES.includes(response.status)) return response;
    throw new TransientFailure(
      `the server answered ${response.status}`,
      parseRetryAfter(response.headers.get("retry-after")),
    );
  }

  async *body(): AsyncGenerator<Uint8Array> {
    const reader = this.response?.body?.getReader();
    while (reader) {
      const { done, value } = await this.withTimeout(() => reader.read());
      if (done) break;
      yield value;
    }
    this.isComplete = true;
  }

  /** Drops whatever is left of the response. */
  finish(): void {
    if (!this.isComplete) this.controller.abort();
  }

  private async withTimeout<Value>(operation: () => Promise<Value>): Promise<Value> {
    const { timeout = DEFAULT_TIMEOUT } = this.options;
    const silence = `the server was silent for ${timeout} ms`;
    const timer = timeout < 2 ** 31 ? setTimeout(() => this.controller.abort(silence), timeout) : undefined;
    try {
      return await abortable(operation(), this.controller.signal);
    } catch (error) {
      throw new TransientFailure(this.controller.signal.reason === silence ? silence : describeFailure(error));
    } finally {
      clearTimeout(timer);
    }
  }
}

/** An error from `fetch` may quote a URL with secrets in it, so only its text is kept, without any URL or query. */
function describeFailure(error: unknown): string {
  const cause = error instanceof Error && error.cause instanceof Error ? error.cause : error;
  const text =
    cause instanceof Error ? cause.message || (cause as NodeJS.ErrnoException).code || cause.name : String(cause);
  return `the request failed (${text.replace(/\S*(:\/\/|\?)\S+/g, "...")})`;
}

/** RFC 9110 section 10.2.3: seconds, or a date. */
function parseRetryAfter(value: string | null): number | undefined {
  if (value === null) return undefined;
  const delay = /^\d+$/.test(value) ? 1000 * Number(value) : Date.parse(value) - Date.now();
  return Number.isNaN(delay) ? undefined : Math.max(delay, 0);
}

/**
 * Runs one request, and retries it with exponential backoff after a `TransientFailure`. Once the retries are used up,
 * it throws what `failure` makes.
 */
export async function withRetries<Result>(
  request: { url: URL; options: HttpOptions; failure(reason: string): Error },
  signal: AbortSignal | undefined,
  run: (exchange: HttpExchange) => Promise<Result>,
): Promise<Result> {
  const { url, options } = request;
  for (let attempt = 1; ; attempt++) {
    signal?.throwIfAborted();
    const exchange = new HttpExchange(url, options);
    // The random part keeps requests that failed together from returning together.
    let delay = Math.min(FIRST_DELAY * 2 ** (attempt - 1) * (1 + Math.random()), LONGEST_DELAY);
    try {
      return await abortable(run(exchange), signal);
    } catch (error) {
      if (!(error instanceof TransientFailure)) throw error;
      delay = error.retryAfter ?? delay;
      if (attempt > (options.retries ?? DEFAULT_RETRIES) || delay > LONGEST_DELAY) {
        const reason = `${error.message}, after ${attempt} ${attempt === 1 ? "attempt" : "attempts"}`;
        throw request.failure(reason);
      }
    } finally {
      exchange.finish();
    }
    await sleep(delay, signal);
  }
}

function sleep(milliseconds: number, signal: AbortSignal | undefined): Promise<unknown> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const elapsed = new Promise((resolve) => {
    timer = setTimeout(resolve, milliseconds);
  });
  return abortable(elapsed, signal).finally(() => clearTimeout(timer));
}
