import assert from "node:assert/strict";
import { type EventEmitter, once } from "node:events";
import { finished, pipeline } from "node:stream/promises";
import { type Cases, fails, needing, until } from "../context.ts";

/** The events of a stream, in order, up to `close`. */
function eventsOf(stream: EventEmitter, ...more: string[]): Promise<string[]> {
  const events: string[] = [];
  for (const name of ["open", "ready", "end", "finish", ...more]) stream.on(name, () => events.push(name));
  stream.on("error", (error) => events.push(error.code));
  return new Promise((resolve) => stream.on("close", () => resolve([...events, "close"])));
}

const aFewTurns = () => new Promise((resolve) => setTimeout(resolve, 10));

export const streamCases: Cases = {
  async "reads in chunks of highWaterMark, with Node's order of events"({ fs, at, make }) {
    await make({ file: "abcde" });
    const stream = fs.createReadStream(at("file"), { highWaterMark: 2, encoding: "utf8" });
    assert.deepEqual([stream.path, stream.pending], [at("file"), true]);
    const chunks: unknown[] = [];
    stream.on("data", (chunk) => chunks.push(chunk));
    assert.deepEqual(await eventsOf(stream, "data"), ["open", "ready", "data", "data", "data", "end", "close"]);
    assert.deepEqual([chunks, stream.bytesRead], [["ab", "cd", "e"], 5]);
  },
  async "writes, with Node's order of events"({ fs, at, make, text }) {
    await make({ file: "what was there before" });
    const stream = fs.createWriteStream(at("file"), { flush: true });
    stream.write("one");
    stream.end(Buffer.from("two"));
    assert.deepEqual(await eventsOf(stream), ["open", "ready", "finish", "close"]);
    assert.deepEqual([await text("file"), stream.bytesWritten, stream.path], ["onetwo", 6, at("file")]);
  },
  async "reads from start to an inclusive end"({ fs, at, make }) {
    await make({ file: "0123456789" });
    const read = async (options: object) => (await fs.createReadStream(at("file"), options).toArray()).join("");
    assert.deepEqual(
      [await read({ start: 2, end: 4 }), await read({ start: 8 }), await read({ end: 0 })],
      ["234", "89", "0"],
    );
    assert.throws(() => fs.createReadStream(at("file"), { start: 3, end: 2 }), { code: "ERR_OUT_OF_RANGE" });
  },
  async "writes with flags and start"({ fs, at, make, text }) {
    await make({ file: "0123" });
    await pipeline(["a", "b"], fs.createWriteStream(at("file"), { flags: "r+", start: 1 }));
    await pipeline(["c"], fs.createWriteStream(at("file"), { flags: "a" }));
    assert.equal(await text("file"), "0ab3c");
  },
  ...needing(["modes"], {
    async "gives a new file its mode"({ fs, at }) {
      await pipeline(["x"], fs.createWriteStream(at("file"), { mode: 0o700 }));
      assert.equal((await fs.statPromise(at("file"))).mode & 0o777, 0o700);
    },
  }),
  async "reports a failure to open as an event"({ fs, at, make }) {
    await make({ "directory/file": "" });
    assert.deepEqual(await eventsOf(fs.createReadStream(at("missing"))), ["ENOENT", "close"]);
    assert.deepEqual(await eventsOf(fs.createWriteStream(at("directory/file"), { flags: "wx" })), ["EEXIST", "close"]);
    assert.deepEqual(await eventsOf(fs.createReadStream(at("directory")).resume()), [
      "open",
      "ready",
      "EISDIR",
      "close",
    ]);
    await fails(fs.createReadStream(at("missing")).toArray(), "ENOENT", { path: at("missing") });
  },
  async "takes a descriptor, and closes it unless autoClose is off"({ fs, at, open }) {
    const kept = await open("file", "w");
    await pipeline(["content"], fs.createWriteStream(null, { fd: kept, autoClose: false }));
    assert.equal((await fs.fstatPromise(kept)).size, 7);

    const fd = await fs.openPromise(at("file"), "r");
    await fs.readPromise(fd, Buffer.alloc(3), 0, 3, null);
    const stream = fs.createReadStream(null, { fd });
    const events = eventsOf(stream);
    assert.equal((await stream.toArray()).join(""), "tent");
    assert.deepEqual(await events, ["end", "close"]);
    await fails(fs.fstatPromise(fd), "EBADF");
  },
  async "emits no close event when emitClose is off"({ fs, at, make }) {
    await make({ file: "x" });
    const stream = fs.createReadStream(at("file"), { emitClose: false });
    let closes = 0;
    stream.on("close", () => closes++);
    await finished(stream.resume());
    await until("the stream to close", () => stream.closed);
    await aFewTurns();
    assert.equal(closes, 0);
  },
  async "reads no further ahead than highWaterMark"({ fs, at, make }) {
    await make({ file: "x".repeat(10_000) });
    const stream = fs.createReadStream(at("file"), { highWaterMark: 100 });
    await once(stream, "readable");
    await aFewTurns();
    const { bytesRead } = stream;
    assert.equal(Buffer.concat(await stream.toArray()).length, 10_000);
    assert.equal(bytesRead, 100);
  },
  async "asks a writer to wait, and then drains"({ fs, at, text }) {
    const stream = fs.createWriteStream(at("file"), { highWaterMark: 4 });
    assert.deepEqual([stream.write("ab"), stream.write("cdef")], [true, false]);
    await once(stream, "drain");
    assert.equal(await text("file"), "abcdef");
    await once(stream.end(), "close");
  },
  async "closes its descriptor when destroyed or aborted"({ fs, at, make }) {
    await make({ file: "x" });
    const controller = new AbortController();
    const stream = fs.createReadStream(at("file"), { signal: controller.signal });
    const events = eventsOf(stream);
    const [fd] = await once(stream, "open");
    controller.abort();
    assert.deepEqual(await events, ["open", "ready", "ABORT_ERR", "close"]);
    await fails(fs.fstatPromise(fd), "EBADF");
    assert.deepEqual(await eventsOf(fs.createWriteStream(at("new")).destroy()), ["open", "ready", "close"]);
  },
  async "pipes a large file into another"({ fs, at }) {
    const data = Buffer.alloc(300_001, "0123456");
    await fs.writeFilePromise(at("from"), data);
    await pipeline(fs.createReadStream(at("from")), fs.createWriteStream(at("to")));
    assert.ok(data.equals(await fs.readFilePromise(at("to"))));
  },
};
