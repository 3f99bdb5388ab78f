import { createFs, JailFS, MemoryFS, transferPromise, transferSync } from "@portafs/fslib";
import { FaultyFS } from "@portafs/fslib/testing";
import { expect, it } from "vitest";
import { checkScenario } from "../../../test/support/transfer-scenarios.ts";
import { ZipFS, ZipOpenFS } from "../src/index.ts";

const SEEDS = Number(process.env.PORTAFS_TRANSFER_SEEDS ?? 20);
const item = (fs, from, to) => [{ from: { fs, path: from }, to: { fs, path: to } }];
const jail = (baseFs) => new JailFS("/root", { baseFs });

const routes = {
  copySync: { run: (fs, from, to) => fs.copySync(to, from), replacesTrees: true },
  copyPromise: { run: (fs, from, to) => fs.copyPromise(to, from), replacesTrees: true },
  moveSync: { run: (fs, from, to) => fs.moveSync(from, to) },
  movePromise: { run: (fs, from, to) => fs.movePromise(from, to) },
  "moveSync from a jail": { run: (fs, from, to) => fs.moveSync(from.slice("/root".length), to, { baseFs: jail(fs) }) },
  "fs.cpSync": { run: (fs, from, to) => createFs(fs).cpSync(from, to, { recursive: true }) },
  "fs.promises.cp": { run: (fs, from, to) => createFs(fs).promises.cp(from, to, { recursive: true }) },
  transferSync: { run: (fs, from, to) => transferSync(item(fs, from, to)) },
  "transferPromise with move": { run: (fs, from, to) => transferPromise(item(fs, from, to), { move: true }) },
  "transferSync with move and alwaysCopy": {
    run: (fs, from, to) => transferSync(item(fs, from, to), { move: true, alwaysCopy: true }),
  },
};

const createPlace = () => ({ fs: MemoryFS.fromJSON({ "/root": null }), root: "/root" });

it.each(Object.keys(routes).map((name, index) => [name, index]))(
  "%s loses nothing between overlapping places, whichever step fails",
  async (name, index) => {
    let done = 0;
    for (let seed = index * SEEDS + 1; seed <= (index + 1) * SEEDS; seed++) {
      if (await checkScenario({ ZipFS, ZipOpenFS, FaultyFS }, createPlace, routes[name], seed)) done++;
    }
    // A route that refused everything would lose nothing too.
    expect(done).toBeGreaterThan(SEEDS / 10);
  },
  SEEDS * 1000,
);
