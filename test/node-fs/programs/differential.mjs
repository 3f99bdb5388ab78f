// Makes seeded random calls of every function of `node:fs`, with valid and invalid arguments, on the disk and on a
// MemoryFS. It compares the result or error, how that arrived, and the tree afterwards.
//
// PORTAFS_CALLS sets the number of calls of each kind, PORTAFS_SEED the first seed, and PORTAFS_ONLY is a pattern for
// the kinds to run, such as "^readFile sync".
import assert from "node:assert/strict";
import nodeFs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inspect, isDeepStrictEqual } from "node:util";
import { createFs, MemoryFS, mount } from "@portafs/fslib";
import { callsOf } from "./differential/calls.mjs";
import { hasOracle, isListed, missesMount } from "./differential/exclusions.mjs";
import { snapshot } from "./differential/observe.mjs";
import { TREE } from "./differential/signatures.mjs";
import { disk, populate } from "./support.mjs";

const { PORTAFS_CALLS = 12, PORTAFS_SEED = 1, PORTAFS_ONLY = "" } = process.env;
const takenEarlier = { ...nodeFs, promises: { ...nodeFs.promises } };
const kinds = callsOf(nodeFs).filter(({ name, form }) => new RegExp(PORTAFS_ONLY).test(`${name} ${form}`));
const scratch = disk.realpathSync(nodeFs.mkdtempSync(join(tmpdir(), "portafs-")));
const root = join(scratch, "root");
const show = (value) =>
  inspect(value, { depth: 5, breakLength: Infinity, compact: true }).replaceAll(scratch, "").replaceAll("\n", " ");

/** What a call draws its arguments from. The same seed gives the same call on every side. */
function contextFor(fs, seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (Math.imul(state ^ (state >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32;
  };
  const opened = new Map();
  const c = {
    opened,
    pick: (items) => items[Math.floor(random() * items.length)],
    chance: (probability) => random() < probability,
    at: (name) => join(root, name),
    open(flags) {
      const fd = fs.openSync(c.at("a"), flags);
      opened.set(fd, flags);
      return fd;
    },
    note(args, setting) {
      Object.assign(c, { args, setting });
      return args;
    },
  };
  return c;
}

/** Gives the position of each descriptor that the call left open, as what remains to be read, and closes it. */
function closeDescriptors(fs, { opened }) {
  return Array.from(opened, ([fd, flags]) => {
    try {
      const rest = flags === "a" ? flags : fs.readSync(fd, Buffer.alloc(64));
      fs.closeSync(fd);
      return rest;
    } catch (error) {
      return error.code;
    }
  });
}

// Some bad arguments make Node throw from a callback of its own, or never answer.
let giveUp;
process.on("uncaughtException", (error) => {
  // Node 26 complains, at any later time, of a handle that one of its own failed calls left open.
  if (/during garbage collection/.test(error.message)) return;
  // A watcher that an earlier call left on the disk may give a name in bytes to Node's own matcher for `ignore`.
  if (!/_ignoreMatcher \(node:internal/.test(error.stack)) giveUp({ crashed: error.stack });
});
process.removeAllListeners("warning");

async function outcomeOf(kind, fs, c) {
  const timer = setTimeout(() => giveUp({ crashed: "no answer" }), 10_000);
  const outcome = await new Promise((resolve) => {
    giveUp = resolve;
    kind.make(fs, c).then(resolve, (error) => resolve({ crashed: error.stack }));
  });
  clearTimeout(timer);
  return { ...outcome, descriptors: closeDescriptors(fs, c) };
}

/** Makes the calls through `fs`, each in a fresh tree, which `store` holds at `top`. */
async function* play(calls, fs, store, top) {
  let fresh;
  for (const { kind, seed } of calls) {
    if (!fresh) {
      for (const name of store.readdirSync(top)) store.rmSync(join(top, name), { recursive: true });
      fresh = snapshot(populate(store, top, TREE), top);
    }
    const c = contextFor(fs, seed);
    const outcome = await outcomeOf(kind, fs, c);
    const tree = snapshot(store, top);
    const changed = Object.keys({ ...fresh, ...tree }).filter((path) => tree[path] !== fresh[path]);
    if (changed.length > 0) fresh = undefined;
    const changes = Object.fromEntries(changed.map((path) => [path, tree[path]]));
    yield {
      kind,
      seed,
      ...kind,
      args: c.args ?? [],
      hasLateAbort: c.hasLateAbort,
      setting: c.setting ?? c.opened,
      outcome: { ...outcome, changes },
    };
  }
}

const showArgument = (arg) => {
  const inherited = arg?.constructor === Object && Object.getPrototypeOf(arg);
  if (inherited && inherited !== Object.prototype) return `inherited ${show(inherited)}`;
  return arg instanceof URL || (Buffer.isBuffer(arg) && arg.length > 9) ? `${arg.constructor.name}(${arg})` : show(arg);
};

/** One report for each kind of call and pair of error codes. */
const reports = new Map();
const codeOf = ({ threw, rejected, calledBack, crashed }) =>
  `${threw ? "threw" : ""} ${(threw ?? rejected ?? calledBack)?.code} ${Boolean(crashed)}`;

async function compare(side, expected, ...where) {
  let index = 0;
  for await (const { outcome } of play(expected, ...where)) {
    const call = expected[index++];
    if (isDeepStrictEqual(outcome, call.outcome) || isListed(call, outcome)) continue;
    const key = `${call.name} ${call.form} ${codeOf(call.outcome)} ${codeOf(outcome)}`;
    if (reports.has(key)) continue;
    const fields = Object.keys({ ...outcome, ...call.outcome });
    const differing = fields.filter((field) => !isDeepStrictEqual(outcome[field], call.outcome[field]));
    const part = (of) => show(Object.fromEntries(Object.entries(of).filter(([field]) => differing.includes(field))));
    const args = call.args.map(showArgument).join(", ").replaceAll(scratch, "");
    const title = `${side}, seed ${call.seed}: ${call.name} ${call.form} (${args}) ${show(call.setting)}`;
    reports.set(key, `${title}\n  disk ${part(call.outcome)}\n  ours ${part(outcome)}`);
  }
}

try {
  disk.mkdirSync(root);
  process.chdir(scratch);
  const seeds = Array.from({ length: Number(PORTAFS_CALLS) }, (_, index) => Number(PORTAFS_SEED) + index);
  const saltOf = ({ name, form }) =>
    [...(name + form)].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) & 0xffff, 0);
  const calls = kinds.flatMap((kind) => seeds.map((seed) => ({ kind, seed: seed + saltOf(kind) * 10_000 })));
  const expected = [];
  for await (const call of play(calls, nodeFs, disk, root)) if (hasOracle(call)) expected.push(call);
  assert.ok(expected.length > calls.length * 0.9, "Node answers nearly all of the calls");
  disk.rmSync(root, { recursive: true });

  const memory = new MemoryFS();
  memory.mkdirSync(root, { recursive: true });
  await compare("createFs", expected, createFs(memory), memory, root);
  const mounted = new MemoryFS();
  mount(root, mounted);
  await compare("mount", expected, nodeFs, mounted, "/");
  const reachable = expected.filter((call) => !missesMount(call));
  await compare("taken before the mount", reachable, takenEarlier, mounted, "/");
  assert.deepEqual(disk.readdirSync(scratch), [], "nothing reaches the disk");
  console.log([...reports.values(), `${expected.length} calls, ${reports.size} kinds of difference`].join("\n"));
} catch (error) {
  reports.set("failure", console.log(error));
}
disk.rmSync(scratch, { recursive: true });
// Watchers that wait for an event are still open.
process.stdout.write("", () => process.exit(reports.size === 0 ? 0 : 1));
