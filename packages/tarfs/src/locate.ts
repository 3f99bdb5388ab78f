// Tells a path from a URL, and fetches a URL.
import { withRetries } from "@portafs/io";
import { TarError } from "@portafs/tar";
import type { TarSourceOptions } from "./options.ts";

/** Where a tarball is. Bytes and streams have neither a path nor a URL. */
export interface TarLocation {
  path?: string;
  url?: URL;
  /** What errors call it. */
  name: string | undefined;
}

export function locate(input: unknown, { name }: Pick<TarSourceOptions, "name">): TarLocation {
  const text = input instanceof URL ? input.href : input;
  if (typeof text !== "string") return { name };
  if (!(input instanceof URL || /^(https?|file):\/\//i.test(text))) return { path: text, name };
  if (/^file:/i.test(text)) return { path: process.getBuiltinModule("node:url").fileURLToPath(text), name };
  if (!(/^https?:/i.test(text) && URL.canParse(text))) {
    throw new TarError("TAR_INVALID_ARGUMENT", "its URL is not a valid http, https or file URL", { archive: name });
  }
  const url = new URL(text);
  // Credentials and the query may be secrets, so the name that errors show has neither.
  return { url, name: name ?? url.origin + url.pathname };
}

/**
 * Gives a URL's body to `consume`, and starts again if the connection fails. A tarball has no directory, so all of it
 * has to be read, and one request does that best.
 */
export async function download<Result>(
  url: URL,
  archive: string | undefined,
  { http = {}, signal }: Pick<TarSourceOptions, "http" | "signal">,
  consume: (body: AsyncIterable<Uint8Array>) => Promise<Result>,
): Promise<Result> {
  const failure = (reason: string) => new TarError("TAR_HTTP", reason, { archive });
  let consuming: Promise<Result> | undefined;
  try {
    return await withRetries({ url, options: http, failure }, signal, async (exchange) => {
      const { status } = await exchange.send();
      if (status !== 200) throw failure(`the server answered ${status}`);
      consuming = consume(exchange.body());
      return consuming;
    });
  } finally {
    // An abort ends the wait above at once, but the consumer still has to clean up.
    await consuming?.catch(() => {});
  }
}
