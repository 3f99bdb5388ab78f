import assert from "node:assert/strict";
import { once } from "node:events";
import type { Stats, WatchOptions } from "../../../interface/types.ts";
import { type CaseContext, type Cases, fails, needing, until } from "../context.ts";

/** Starts a watcher. Events come in order, so once a later one is seen, one that is not there is not coming. */
function watch({ fs, at, defer }: CaseContext, path: string, options: WatchOptions = {}) {
  const events: string[] = [];
  const watcher = fs.watch(at(path), options, (kind, name) => events.push(`${kind} ${name}`));
  defer(() => watcher.close());
  const sees = (event: string) => until(`the event "${event}"`, () => events.includes(event));
  return { watcher, events, sees };
}

const watcherCases: Cases = {
  async "reports what is created, changed, renamed and removed in a directory"(context) {
    const { fs, at, make } = context;
    await make({ "top/changed": "", "top/old": "", "top/removed": "" });
    const { sees } = watch(context, "top");
    await make({ "top/created": "" });
    await sees("rename created");
    await fs.appendFilePromise(at("top/changed"), "x");
    await sees("change changed");
    await fs.renamePromise(at("top/old"), at("top/new"));
    await Promise.all([sees("rename old"), sees("rename new")]);
    await fs.unlinkPromise(at("top/removed"));
    await sees("rename removed");
  },
  async "reports no reads, and nothing from deeper down"(context) {
    const { fs, at, make, text } = context;
    await make({ "top/inner/file": "", "top/read": "x" });
    const { events, sees } = watch(context, "top");
    await text("top/read");
    await make({ "top/inner/file": "changed", outside: "" });
    await fs.mkdirPromise(at("top/last"));
    await sees("rename last");
    assert.deepEqual(events, ["rename last"]);
  },
  ...needing(["sync"], {
    async "reports nothing before the call that made the change has returned"(context) {
      const { events, sees } = watch(context, "");
      context.fs.mkdirSync(context.at("new"));
      assert.deepEqual(events, []);
      await sees("rename new");
    },
  }),
  async "watches one file"(context) {
    await context.make({ file: "" });
    const { sees } = watch(context, "file");
    await context.fs.appendFilePromise(context.at("file"), "x");
    await sees("change file");
    assert.throws(() => watch(context, "missing"), { code: "ENOENT", path: context.at("missing") });
  },
  async "names a file in a new directory, relative to the tree that is watched"(context) {
    await context.make({ top: null });
    const { events, sees } = watch(context, "top", { recursive: true });
    await context.make({ "top/new": null });
    await sees("rename new");
    await context.make({ "top/new/file": "" });
    await sees(`rename ${context.joined("new/file")}`);
    await context.make({ "top/last": null });
    await sees("rename last");
    assert.equal(events.filter((event) => event === `rename ${context.joined("new/file")}`).length, 1);
  },
  async "gives names in an encoding"(context) {
    const { sees } = watch(context, "", { encoding: "hex" });
    await context.make({ é: null });
    await sees("rename c3a9");
  },
  async "falls silent once closed or aborted"(context) {
    const controller = new AbortController();
    const [closed, aborted] = [watch(context, ""), watch(context, "", { signal: controller.signal })];
    const open = watch(context, "");
    const closings = [closed, aborted].map(({ watcher }) => once(watcher as never, "close"));
    closed.watcher.close();
    controller.abort();
    await Promise.all(closings);
    await context.make({ new: null });
    await open.sees("rename new");
    assert.deepEqual([closed.events, aborted.events], [[], []]);
  },
  async "iterates over changed names with watchPromise"({ fs, at, make, defer }) {
    const names = await fs.watchPromise(at(""));
    defer(() => names.return?.());
    await make({ one: null, two: null });
    const seen: string[] = [];
    for await (const name of names) if (seen.push(name) === 2) break;
    assert.deepEqual(seen, ["one", "two"]);
    assert.equal((await names.next()).done, true);
    await fails(fs.watchPromise(at("missing")), "ENOENT");
  },
  async "ends watchPromise with an error when aborted"({ fs, at }) {
    const controller = new AbortController();
    const next = (await fs.watchPromise(at(""), { signal: controller.signal })).next();
    controller.abort();
    await fails(next, "ABORT_ERR");
  },
};

function poll({ fs, at, defer }: CaseContext, path: string) {
  const changes: [current: Stats, previous: Stats][] = [];
  const listener = (current: Stats, previous: Stats) => changes.push([current, previous]);
  fs.watchFile(at(path), { interval: 2 }, listener);
  defer(() => fs.unwatchFile(at(path)));
  return { changes, listener };
}

export const watchCases: Cases = {
  ...needing(["watch"], watcherCases),
  async "polls a file as it appears, grows and goes, with watchFile"(context) {
    const { fs, at } = context;
    const { changes } = poll(context, "file");
    const reaches = (size: number) => until(`a size of ${size}`, () => changes.at(-1)?.[0].size === size);
    await reaches(0);
    assert.equal(changes[0]![0].ino, 0);
    await fs.writeFilePromise(at("file"), "abc");
    await reaches(3);
    await fs.appendFilePromise(at("file"), "de");
    await reaches(5);
    assert.ok(changes.some(([current, previous]) => current.size === 5 && previous.size === 3));
    await fs.unlinkPromise(at("file"));
    await reaches(0);
    assert.deepEqual([changes.at(-1)![0].ino, changes.at(-1)![1].size], [0, 5]);
  },
  async "stops one listener with unwatchFile, and leaves the others"(context) {
    const [stopped, kept] = [poll(context, "file"), poll(context, "file")];
    await until("the first report", () => kept.changes.length > 0);
    context.fs.unwatchFile(context.at("file"), stopped.listener);
    await context.make({ file: "x" });
    await until("the file to be seen", () => kept.changes.at(-1)?.[0].size === 1);
    assert.equal(stopped.changes.length, 1);
  },
};
