// A whole tarball is best read in one pass, as it arrives, and not through a file system that first indexes it.
import { withRetries } from "@portafs/io";
import { TarError } from "@portafs/tar";
import { formatOfContents, formatOfStart, START_LENGTH } from "../formats.ts";
import type { Invocation } from "../Invocation.ts";
import { type Location, withoutFinalSlashes } from "./Location.ts";
import { isUrl } from "./syntax.ts";

/** The tar reader is fastest with chunks of about this size. */
const CHUNK_SIZE = 512 * 1024;

/** A tarball that can be read from start to end. */
export interface TarballStream {
  /** What messages call it. */
  name: string;
  /** Its file, unless it is downloaded or piped. */
  file?: Location;
  /** Gives its bytes to `use`, which is called again if a download breaks off. */
  read<Result>(use: (chunks: AsyncIterable<Uint8Array>) => Promise<Result>): Promise<Result>;
}

async function* chunksOf({ fs, path }: Location): AsyncGenerator<Uint8Array> {
  const fd = await fs.openPromise(path, "r");
  try {
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_SIZE);
      const count = await fs.readPromise(fd, chunk);
      if (count === 0) return;
      yield chunk.subarray(0, count);
    }
  } finally {
    fs.closeSync(fd);
  }
}

function download(url: URL): TarballStream {
  const name = url.origin + url.pathname;
  const failure = (reason: string) => new TarError("TAR_HTTP", reason, { archive: name });
  const read: TarballStream["read"] = (use) =>
    withRetries({ url, options: {}, failure }, undefined, async (exchange) => {
      const { status } = await exchange.send();
      if (status !== 200) throw failure(`the server answered ${status}`);
      return use(exchange.body());
    });
  return { name, read };
}

/** Looks at the first bytes of standard input. If they are no tarball's, all of it goes to the spool. */
async function pipedTarball(invocation: Invocation): Promise<TarballStream | undefined> {
  const rest: AsyncIterableIterator<Buffer> = process.stdin[Symbol.asyncIterator]();
  let start = Buffer.alloc(0);
  while (start.length < START_LENGTH) {
    const { done, value } = await rest.next();
    if (done) break;
    start = Buffer.concat([start, value]);
  }
  async function* all() {
    yield start;
    yield* rest;
  }
  // After a failure, a pipe that is still open would keep the process alive.
  if (formatOfStart(start) === "tar")
    return { name: "-", read: (use) => use(all()).finally(() => process.stdin.destroy()) };
  await invocation.standardInput("-", all());
  return undefined;
}

/** The tarball that an operand names, with or without a final slash, if it names one. Its bytes tell, and not its name. */
export async function tarballAt(invocation: Invocation, operand: string): Promise<TarballStream | undefined> {
  if (isUrl(operand)) {
    const { url, inner, format } = invocation.splitUrl(operand);
    if (inner.length <= 1) return format.name === "tar" ? download(url) : undefined;
  }
  const bare = withoutFinalSlashes(operand);
  if (bare === "-" && !invocation.spool.hasInput) return pipedTarball(invocation);
  const found = await invocation.source(bare);
  const file = { ...found, path: withoutFinalSlashes(found.path) };
  if (!(await file.fs.statPromise(file.path)).isFile()) return undefined;
  // A tarball too damaged to be told by its bytes still gets the tar reader's error.
  const format = (await formatOfContents(file.fs, file.path)) ?? invocation.formatOfName(file.path)?.name;
  return format === "tar" ? { name: file.path, file, read: (use) => use(chunksOf(file)) } : undefined;
}
