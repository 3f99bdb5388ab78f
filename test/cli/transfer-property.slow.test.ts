import { createRequire } from "node:module";
import { NodeFS } from "@portafs/fslib";
import { FaultyFS } from "@portafs/fslib/testing";
import { ZipFS, ZipOpenFS } from "@portafs/zipfs";
import { expect, test, vi } from "vitest";
import { BIN } from "../support/command.ts";
import { scratchDirectory } from "../support/environment.ts";
import { checkScenario } from "../support/transfer-scenarios.ts";

const SEEDS = Number(process.env.PORTAFS_TRANSFER_SEEDS ?? 40);
// In this process, dozens of scenarios take as long as a few would in their own.
const { main } = createRequire(BIN)("./index.cjs");

const createPlace = () => ({ fs: new NodeFS(), root: scratchDirectory() });

test.each([["cp", "-r"], ["mv"], ["mv", "--level=1"]].map((command, index) => [command, index]))(
  "%j loses nothing between overlapping places",
  async (command, index) => {
    const run = async (zips, from, to) => {
      // The command goes inside a directory, where the scenario allows nothing to be overwritten. `from/.` does not.
      const isDirectory = (path, stat) => zips.existsSync(path) && zips[stat](path).isDirectory();
      const merges = command[0] === "cp" && isDirectory(from, "lstatSync");
      const operands = !isDirectory(to, "statSync") ? [from, to] : merges ? [`${from}/.`, to] : ["-n", from, to];
      zips.discardAndClose();
      const errors = vi.spyOn(process.stderr, "write").mockReturnValue(true);
      const status = await main([...command, ...operands]);
      const message = errors.mock.calls.join("");
      errors.mockRestore();
      if (status !== 0) throw Object.assign(new Error(message), { code: status });
    };
    let done = 0;
    for (let seed = index * SEEDS + 1; seed <= (index + 1) * SEEDS; seed++) {
      if (await checkScenario({ ZipFS, ZipOpenFS, FaultyFS }, createPlace, { run, takesFaults: false }, seed)) done++;
    }
    // A command that refused everything would lose nothing too.
    expect(done).toBeGreaterThan(SEEDS / 10);
  },
  SEEDS * 1000,
);
