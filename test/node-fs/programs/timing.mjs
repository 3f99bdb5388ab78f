// What a single random call cannot show: aborts in mid-flight, stubs, and the events of watchers. Each script runs on
// the disk first, and must give the same through `createFs` and on a mount.
import assert from "node:assert/strict";
import { once } from "node:events";
import nodeFs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";
import { createFs, MemoryFS } from "@portafs/fslib";
import { mounted, nodeMajor, populate, scratch } from "./support.mjs";

function likeDisk(behaviour, script) {
  test(behaviour, async (t) => {
    const top = scratch(t);
    const run = (fs, side) => {
      populate(fs, join(top, side), { a: "text", b: "other", "d/e/c": "c", large: "x".repeat(4 << 20) });
      return script(fs, (name) => join(top, side, name));
    };
    const expected = await run(nodeFs, "disk");
    assert.deepEqual(await run(createFs(new MemoryFS()), "createFs"), expected);
    mounted(t, join(top, "mount"), new MemoryFS());
    assert.deepEqual(await run(nodeFs, "mount"), expected);
  });
}

const closed = (stream) => new Promise((resolve) => stream.on("error", () => {}).on("close", resolve));

likeDisk("an abort in the next turn of the event loop ends a large read or write", async (fs, at) => {
  const handle = await fs.promises.open(at("large"), "r+");
  const data = Buffer.alloc(4 << 20);
  const codes = [];
  for (const start of [
    (signal) => promisify(fs.readFile)(at("large"), { signal }),
    (signal) => fs.promises.readFile(at("large"), { signal }),
    (signal) => handle.readFile({ signal }),
    (signal) => fs.promises.appendFile(at("new"), data, { signal }),
    (signal) => handle.writeFile(data, { signal }),
  ]) {
    const controller = new AbortController();
    const outcome = start(controller.signal).then(String, (error) => error.code);
    setImmediate(() => controller.abort());
    codes.push(await outcome);
  }
  await handle.close();
  assert.deepEqual(codes, Array(5).fill("ABORT_ERR"));
});

likeDisk("an abort ends a loop over promises.watch", async (fs, at) => {
  const controller = new AbortController();
  const waiting = fs.promises.watch(at("d"), { signal: controller.signal }).next();
  setImmediate(() => controller.abort("enough"));
  return waiting.catch(({ code, cause }) => [code, cause]);
});

likeDisk("a stream calls the functions that are put on fs after it was made", async (fs, at) => {
  const calls = [];
  const streams = [fs.createWriteStream(at("new")), fs.createReadStream(at("a"))];
  const originals = { open: fs.open, read: fs.read, write: fs.write, close: fs.close };
  for (const [name, original] of Object.entries(originals)) {
    fs[name] = (...args) => calls.push(name) && original(...args);
  }
  await Promise.all([closed(streams[0].end("x")), closed(streams[1].resume())]);
  Object.assign(fs, originals);
  return calls.sort();
});

likeDisk("a stream of a FileHandle calls the methods that the handle has at the time", async (fs, at) => {
  const handle = await fs.promises.open(at("a"));
  const stream = handle.createReadStream();
  handle.read = () => Promise.reject(new Error("stubbed"));
  const [error] = await once(stream.resume(), "error");
  const { close } = handle;
  return [error.message, await close(), handle.fd];
});

const CHANGES = [
  ["a", (fs, at) => fs.linkSync(at("a"), at("twin"))],
  ["a", (fs, at) => fs.unlinkSync(at("twin"))],
  ["a", (fs, at) => fs.renameSync(at("a"), at("moved"))],
  ["moved", (fs, at) => fs.renameSync(at("b"), at("moved"))],
  ["moved", (fs, at) => fs.unlinkSync(at("moved"))],
  ["d", (fs, at) => fs.chmodSync(at("d/e"), 0o700)],
  ["d/e", (fs, at) => fs.renameSync(at("d/e/c"), at("d/e/f"))],
  ["d/e", (fs, at) => fs.rmSync(at("d/e"), { recursive: true })],
];

async function eventsOf(fs, at, path, change, options) {
  const events = [];
  const watchers = [fs.watch(at(path), options, (...event) => events.push(event.join(" "))), fs.watch(at("large"))];
  change(fs, at);
  // Events arrive in order, so those of the change come before this one.
  fs.chmodSync(at("large"), 0o600);
  await once(watchers[1], "change");
  await new Promise(setImmediate);
  for (const watcher of watchers) watcher.close();
  return events;
}

if (process.platform === "linux") {
  likeDisk("a watcher reports links, moves and removals as inotify does", async (fs, at) => {
    const all = [];
    for (const [path, change] of CHANGES) all.push(await eventsOf(fs, at, path, change, {}));
    return all;
  });
}

if (nodeMajor >= 24) {
  likeDisk("a watcher leaves out the names that it is told to ignore", (fs, at) => {
    const change = () => ["x.log", "y", "z", "kept"].map((name) => fs.mkdirSync(at(`d/${name}`)));
    return eventsOf(fs, at, "d", change, { ignore: ["*.log", /y/, (name) => name === "z"] });
  });
}
