import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { run } from "../support/command.ts";
import { scratchDirectory } from "../support/environment.ts";
import { here, LONGER_PROGRAMS, NODES, testPrograms } from "./versions.ts";

testPrograms(NODES.slice(0, 1), LONGER_PROGRAMS);
testPrograms(NODES, [
  ["mounts come and go", "mounts.mjs"],
  ["modules load by Node's rules", "modules.mjs"],
  ["patchFs takes over the module", "patch.mjs"],
  ["test runners and restricted processes are tolerated", "hosts.mjs"],
]);

it("portafs run lets a script read an archive", async () => {
  const script = join(scratchDirectory(), "list.cjs");
  writeFileSync(script, 'console.log(require("fs").readdirSync(process.argv[2]).join());');
  const args = [here("../../packages/cli/dist/bin.cjs"), "run", script, here("../../examples/sample.zip/docs")];
  expect(await run(process.execPath, args)).toMatchObject({ status: 0, stdout: "guide.md\n", stderr: "" });
});

testPrograms(
  NODES.filter(({ name }) => name === "node24"),
  [["glob patterns mean what they mean to Node", "glob.mjs"]],
);
