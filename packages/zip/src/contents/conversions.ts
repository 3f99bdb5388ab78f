// The forms that an entry's contents can take besides bytes.

import type { Bytes } from "@portafs/flate";
import { decodeUtf8, readableStreamClass } from "@portafs/io";

/** Decodes UTF-8 and drops a byte order mark, as `Response.text()` does. */
export function toText(bytes: Uint8Array): string {
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return decodeUtf8(bytes, hasMark ? 3 : 0);
}

/** Collects chunks into a Blob. */
export async function toBlob(chunks: AsyncIterable<Uint8Array>, type: string | undefined): Promise<Blob> {
  // A Blob for each chunk lets a browser move a large entry out of memory as it goes.
  const parts: Blob[] = [];
  for await (const chunk of chunks) parts.push(new Blob([chunk as Uint8Array<ArrayBuffer>]));
  return new Blob(parts, { type });
}

/** Wraps chunks in a web stream. No chunk is asked for until the stream is read. */
export function toStream(chunks: AsyncIterator<Bytes, void>): ReadableStream<Bytes> {
  return new (readableStreamClass())(
    {
      async pull(controller) {
        const { done, value } = await chunks.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel: async () => void (await chunks.return?.()),
    },
    { highWaterMark: 0 },
  );
}
