// What the file systems owe to the program around them. test/hosts runs the packed packages in real test runners.
import { runInNewContext } from "node:vm";
import { afterEach, describe, expect, test, vi } from "vitest";
import { scratchDirectory } from "../../../test/support/environment.ts";
import { CwdFS, createFs, JailFS, MemoryFS, MountFS, NodeFS, OverlayFS, statUtils } from "../src/index.ts";
import { PrimitiveFS } from "./support/PrimitiveFS.ts";

const layered = (baseFs, root) =>
  new CwdFS("/", { baseFs: new OverlayFS({ lower: new JailFS(root, { baseFs: new MountFS({ baseFs }) }) }) });

const systems = {
  MemoryFS: () => new MemoryFS(),
  NodeFS: () => new NodeFS(),
  "a FakeFS of primitives": () => new PrimitiveFS(),
  "MountFS on the disk": () => new MountFS({ baseFs: new NodeFS() }),
  "four layers on memory": () => layered(new MemoryFS(), "/"),
  "four layers on the disk": () => layered(new NodeFS(), scratchDirectory()),
};

describe.each(Object.keys(systems))("the stack of an error from %s", (name) => {
  const failingCalls = (missing = `${scratchDirectory()}/missing/file`) => [
    ["readFile", missing],
    ["writeFile", missing, ""],
    ["stat", missing],
    ["realpath", missing],
    ["opendir", missing],
    ["rm", missing, { recursive: true }],
    ["copyFile", missing, missing],
    ["readJson", missing],
    ["stat", "nul\0"],
  ];

  test("has the caller of a Sync form", () => {
    const fs = systems[name]();
    for (const [operation, ...args] of failingCalls()) {
      const loadSettings = () => fs[`${operation}Sync`](...args);
      expect(loadSettings, operation).toThrow(
        expect.objectContaining({ stack: expect.stringContaining("loadSettings") }),
      );
    }
  });

  test("has the function that awaits a Promise form", async () => {
    const fs = systems[name]();
    for (const [operation, ...args] of failingCalls()) {
      const loadSettings = async () => void (await fs[`${operation}Promise`](...args));
      expect(await loadSettings().catch((error) => error.stack), operation).toContain("loadSettings");
    }
  });

  test("has the caller of the node:fs facade", async () => {
    const fs = createFs(systems[name]());
    const missing = `${scratchDirectory()}/missing`;
    const loadSettings = async (read) => void (await read(missing));
    for (const read of [fs.readFileSync, fs.promises.readFile]) {
      expect(await loadSettings(read).catch((error) => error.stack)).toContain("loadSettings");
    }
  });
});

test("an error leaves Error.stackTraceLimit as it was, and has no frames when that is zero", () => {
  const original = Error.stackTraceLimit;
  const stacks = [3, 0].map((limit) => {
    Error.stackTraceLimit = limit;
    try {
      return new MemoryFS().statSync("/missing");
    } catch (error) {
      return [Error.stackTraceLimit, error.stack.includes("\n")];
    } finally {
      Error.stackTraceLimit = original;
    }
  });
  expect(stacks).toEqual([
    [3, true],
    [0, false],
  ]);
});

test("bytes and dates from another realm are taken like any others", () => {
  const bytes = (text) => runInNewContext("Uint8Array").from(Buffer.from(text));
  const date = runInNewContext("new Date(5000)");
  const fs = MemoryFS.fromJSON({ "/a": bytes("one") });
  fs.addLazyDirectory("/lazy", () => ({ b: bytes("two") }));
  fs.appendFileSync(bytes("/a"), bytes("!"));
  fs.utimesSync("/a", date, date);
  expect([fs.toJSON(), fs.statSync("/a").mtimeMs]).toEqual([{ "/a": "one!", "/lazy/b": "two" }, 5000]);
  expect(statUtils.clearStats({ mtime: date }).mtime.getTime()).toBe(0);
});

test.each(["access", "stat"])("a timer fires during a loop of awaited calls of %s", async (operation) => {
  const fs = MemoryFS.fromJSON({ "/file": "" });
  let fired = false;
  setTimeout(() => (fired = true));
  for (let calls = 0; !fired && calls < 500_000; calls++) await fs[`${operation}Promise`]("/file");
  expect(fired).toBe(true);
});

describe("under fake timers", () => {
  afterEach(() => vi.useRealTimers());

  test("streams, directories and watchers finish", async () => {
    const fs = MemoryFS.fromJSON({ "/a": "one" });
    vi.useFakeTimers();
    const directory = fs.opendirSync("/");
    expect(await new Promise((resolve) => directory.read((_, entry) => resolve(entry.name)))).toBe("a");
    const names = await fs.watchPromise("/");
    fs.mkdirSync("/new");
    expect((await names.next()).value).toBe("new");
    await names.return();
    expect((await fs.createReadStream("/a").toArray()).join("")).toBe("one");
  });

  test("a lock passes to the next who waits", async () => {
    const fs = new MemoryFS();
    vi.useFakeTimers();
    const locked = [1, 2].map((value) => fs.lockPromise("/a", async () => value));
    expect(await Promise.all(locked)).toEqual([1, 2]);
  });

  test("watchFile polls when the clock is advanced", () => {
    const fs = MemoryFS.fromJSON({ "/a": "" });
    const sizes = [];
    vi.useFakeTimers();
    fs.watchFile("/a", { interval: 1000 }, ({ size }) => sizes.push(size));
    fs.writeFileSync("/a", "one");
    vi.advanceTimersByTime(1000);
    fs.unwatchFile("/a");
    expect(sizes).toEqual([3]);
  });
});
