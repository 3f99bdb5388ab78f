// The kinds of call that are drawn: each function in each form, and each method of `FileHandle` and `Dir`.
import { plain, settle } from "./observe.mjs";
import { drawArguments, FUNCTIONS, HANDLE_METHODS, RARE_CALLS, SINGLES } from "./signatures.mjs";

const lookUp = (fs, path) => path.split(".").reduce((object, key) => object?.[key], fs);

/** Makes a call, and says whether it threw, rejected or gave a value. */
async function direct(invoke, describe) {
  let result;
  try {
    result = invoke();
  } catch (error) {
    return { threw: plain(error) };
  }
  try {
    return { gave: await describe(await result) };
  } catch (error) {
    return { rejected: plain(error) };
  }
}

async function withCallback(invoke, describe) {
  let callback;
  const called = new Promise((resolve) => {
    callback = (...results) => resolve(results);
  });
  try {
    invoke(callback);
  } catch (error) {
    return { threw: plain(error) };
  }
  const [error, result, ...more] = await called;
  if (error) return { calledBack: plain(error), with: plain([result ?? undefined, ...more.filter(Boolean)]) };
  return { calledBack: error, gave: await describe(result).catch(plain), with: plain(more) };
}

function functionCall(name, form, exported, overloads) {
  async function make(fs, c) {
    const args = c.note(drawArguments(overloads, c));
    const describe = (value) => settle(name, value, fs, args);
    const method = lookUp(fs, exported);
    const outcome = await (form === "callback"
      ? withCallback((callback) => method(...args, callback), describe)
      : direct(() => (/^[A-Z]/.test(name) ? new method(...args) : method(...args)), describe));
    return { ...outcome, buffers: name.startsWith("read") && plain(args.flat().filter(ArrayBuffer.isView)) };
  }
  return { name, form, exported, make };
}

function handleCall(name, overloads) {
  async function make(fs, c) {
    // The web stream of Node 20 never ends if it cannot read.
    const flags = c.pick(["r+", "r+", "r+", "r", name === "readableWebStream" ? "r" : "a"]);
    const handle = await fs.promises.open(c.at("a"), flags);
    const isClosed = c.chance(0.1);
    if (isClosed) await handle.close();
    const args = c.note(drawArguments(overloads, c), { flags, isClosed });
    const describe = (value) => settle(name, value, fs, args);
    const outcome = await direct(() => handle[name](...args), describe);
    const isOpen = handle.fd !== -1;
    await handle.close();
    return { ...outcome, isOpen };
  }
  return { name, form: "handle", exported: "promises.open", make };
}

/** The order of a listing is the disk's own, so only whether there was an entry is compared. */
const isEntry = async (value) => (value ? "entry" : value);
const DIR_STEPS = {
  read: (dir) => direct(() => dir.read(), isEntry),
  readSync: (dir) => direct(() => dir.readSync(), isEntry),
  "read(callback)": (dir) => withCallback((callback) => dir.read(callback), isEntry),
  "read(7)": (dir) => direct(() => dir.read(7), isEntry),
  close: (dir) => direct(() => dir.close(), isEntry),
  closeSync: (dir) => direct(() => dir.closeSync(), isEntry),
  "close(callback)": (dir) => withCallback((callback) => dir.close(callback), isEntry),
  "close(7)": (dir) => direct(() => dir.close(7), isEntry),
  entries: (dir) =>
    direct(
      () => dir.entries().next(),
      ({ done }) => done,
    ),
};

/** A few calls on one `Dir`, of which some do not wait for the one before. */
async function dirCalls(fs, c) {
  const bufferSize = c.pick([1, 32]);
  const names = ["read", "readSync", ...Object.keys(DIR_STEPS)];
  const steps = Array.from({ length: 4 }, () => [c.pick(names), c.chance(0.5)]);
  c.note(steps, { bufferSize });
  const dir = fs.opendirSync(c.at("d"), { bufferSize });
  const outcomes = [];
  for (const [name, waits] of steps) {
    outcomes.push(DIR_STEPS[name](dir));
    if (waits) await Promise.all(outcomes);
  }
  return { steps: await Promise.all(outcomes), closing: await DIR_STEPS.close(dir) };
}

/** The kinds of call that `fs` has. `make(fs, context)` draws one, makes it and gives its outcome. */
export function callsOf(fs) {
  const calls = [FUNCTIONS, RARE_CALLS]
    .flatMap(Object.entries)
    .flatMap(([name, overloads]) =>
      name in SINGLES
        ? functionCall(name, "single", name, overloads)
        : [
            functionCall(name, "sync", name.replace(/\.|$/, "Sync$&"), overloads),
            functionCall(name, "callback", name, overloads),
            functionCall(name, "promise", `promises.${name}`, overloads),
          ],
    );
  for (const [name, overloads] of Object.entries(SINGLES)) calls.push(functionCall(name, "single", name, overloads));
  for (const [name, overloads] of Object.entries(HANDLE_METHODS)) calls.push(handleCall(name, overloads));
  calls.push({ name: "Dir", form: "methods", exported: "opendirSync", make: dirCalls });
  return calls.filter(({ exported }) => lookUp(fs, exported));
}
