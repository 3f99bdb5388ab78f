// Random copies and moves between overlapping places, and the check that they lose nothing. A route is one way to ask for
// them. The library is passed in, so that tests of the sources and tests of the build can both use this.
import assert from "node:assert";
import { posix } from "node:path";

const NAMES = ["a", "b", "c"];
const MOST_FAULTS = 60;

function randomOf(seed) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  const below = (count) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % count;
  };
  return { below, pick: (list) => list[below(list.length)] };
}

/** Fills a directory with files, links and archives in archives. No two files have the same text. */
function grow(library, fs, directory, random, depth, texts) {
  const file = (name) => fs.writeFileSync(`${directory}/${name}`, `text ${texts.count++}`);
  for (const name of NAMES) {
    const path = `${directory}/${name}`;
    const kind = depth === 0 ? random.below(3) : random.below(7);
    if (kind === 0 || kind === 1) file(name);
    else if (kind === 2) fs.symlinkSync(random.pick([".", "a", "b", "a/b", "c.zip", "a.zip/a", "missing"]), path);
    else if (kind <= 4) {
      fs.mkdirSync(path);
      grow(library, fs, path, random, depth - 1, texts);
    } else {
      const zip = new library.ZipFS();
      grow(library, zip, "", random, depth - 1, texts);
      fs.writeFileSync(`${path}.zip`, zip.getBufferAndClose());
    }
  }
  const first = fs.lstatSync(`${directory}/a`, { throwIfNoEntry: false });
  if (first?.isFile() && !(fs instanceof library.ZipFS) && random.below(2))
    fs.linkSync(`${directory}/a`, `${directory}/d`);
}

/** What each path holds, as it is stored. An archive is read from its bytes, whatever it is called. */
function survey(library, fs, directory, prefix = directory, found = new Map()) {
  for (const name of fs.readdirSync(`${directory}/`).sort()) {
    const [path, shown] = [`${directory}/${name}`, `${prefix}/${name}`];
    const stats = fs.lstatSync(path);
    if (stats.isSymbolicLink()) found.set(shown, `link ${fs.readlinkSync(path)}`);
    else if (stats.isDirectory()) survey(library, fs, path, shown, found.set(shown, "directory"));
    else {
      const bytes = fs.readFileSync(path);
      if (bytes.includes("PK")) survey(library, new library.ZipFS(bytes), "", shown, found.set(shown, "archive"));
      else found.set(shown, String(bytes));
    }
  }
  return found;
}

/** Where a path is stored: its real directory, and its name. */
function storedAt(library, baseFs, path) {
  const fs = new library.ZipOpenFS({ baseFs, readOnlyArchives: true });
  try {
    return posix.join(fs.realpathSync(`${posix.dirname(path)}/`), posix.basename(path));
  } catch {
    return path;
  } finally {
    fs.discardAndClose();
  }
}

function scenario(library, seed, { fs, root }) {
  const random = randomOf(seed);
  fs.mkdirSync(`${root}/a.d`);
  grow(library, fs, root, random, 2, { count: 0 });
  grow(library, fs, `${root}/a.d`, random, 1, { count: 1000 });
  const before = survey(library, fs, root);
  const paths = [...before.keys()];
  const through = (path) =>
    before.get(path).startsWith("link") && random.below(2) ? `${path}/${random.pick(NAMES)}` : path;
  const from = through(random.pick(paths));
  const related = paths.filter((path) => `${path}/`.startsWith(`${from}/`) || from.startsWith(`${path}/`));
  const near = random.pick(random.below(2) && related.length > 0 ? related : paths);
  const to = random.pick([near, near, `${near}/new`, `${near}/${random.pick(NAMES)}`, `${posix.dirname(near)}/new`]);
  return { before, from, to, stored: [from, to].map((path) => storedAt(library, fs, path)) };
}

/** The texts that the request asks to overwrite: those at a name that the source has too, unless they are the source's. */
function overwritten({ before, stored: [from, to] }, replacesTrees) {
  const isUnder = (path, top) => path === top || path.startsWith(`${top}/`);
  const taken = [...before]
    .filter(([path]) => isUnder(path, from))
    .map(([path, what]) => [to + path.slice(from.length), what]);
  const merges = (path, what) => what === "directory" && before.get(path) === "directory";
  const tops = taken.filter(
    ([path, what]) => !merges(path, what) && (replacesTrees || before.get(path) !== "directory"),
  );
  const isLost = (path) => !isUnder(path, from) && tops.some(([top]) => isUnder(path, top) && !isUnder(from, top));
  return new Set([...before].filter(([path]) => isLost(path)).map(([, text]) => text));
}

/**
 * Runs one seed's scenario by a route, first as it is and then with each change failing in turn. Gives whether it was done.
 *
 * `library` has `ZipFS`, `ZipOpenFS` and `FaultyFS`. `createPlace()` gives an empty `{ fs, root }`. A route is
 * `{ run(zips, from, to), replacesTrees?, takesFaults? }`: `zips` is a `ZipOpenFS` on that place, which is saved afterwards,
 * and `to` is the very name. `run` must throw an error with a `code` if it fails. One that does not use `zips`, such as
 * another process, sets `takesFaults` to `false`.
 */
export async function checkScenario(library, createPlace, route, seed) {
  let isDone = false;
  for (let nth = 0, changes = 0; nth <= Math.min(changes, MOST_FAULTS); nth++) {
    const place = createPlace();
    const request = scenario(library, seed, place);
    const faulty = new library.FaultyFS(place.fs);
    if (nth > 0) faulty.fail({ nth });
    // Without a layer between, the first run takes the engine's direct ways.
    const attempt = async (baseFs) => {
      const zips = new library.ZipOpenFS({ baseFs });
      let failure = null;
      try {
        await route.run(zips, request.from, request.to);
      } catch (error) {
        if (!error.code) throw error;
        failure = error;
      }
      const stored = survey(library, place.fs, place.root);
      faulty.heal();
      zips.saveAndClose();
      return { failure, states: [stored, survey(library, place.fs, place.root)] };
    };
    const { failure, states } = await attempt(nth === 0 && seed % 2 ? place.fs : faulty);
    if (nth === 0) [changes, isDone] = [route.takesFaults === false ? 0 : faulty.changes, !failure];

    const context = `seed ${seed}, fault ${nth}: ${request.from} -> ${request.to} (${failure?.message ?? "done"})`;
    const mayGo = overwritten(request, route.replacesTrees);
    // The first state is what a kill would have left, before any archive was saved by closing it.
    for (const state of states) {
      const texts = new Set(state.values());
      for (const text of request.before.values()) {
        if (text.startsWith("text")) assert.ok(texts.has(text) || mayGo.has(text), `${context}: "${text}" is lost`);
      }
      for (const [path, text] of state) {
        assert.ok(!path.includes(".portafs-"), `${context}: ${path} is left`);
        assert.ok(/^(text \d+|link .*|directory|archive)$/.test(text), `${context}: ${path} is incomplete`);
      }
    }
    if (nth === 0 && failure)
      assert.deepStrictEqual(states[1], request.before, `${context}: the refusal changed something`);
  }
  return isDone;
}
