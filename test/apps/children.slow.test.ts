import { cpSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { NODES } from "../node-fs/versions.ts";
import { lacks, scratchDirectory } from "../support/environment.ts";
import { here, unpackedAndPacked, workplace, writeTree } from "./application.ts";
import { expectChildrenAsOnDisk, HOOKS } from "./children.ts";

for (const { name, command, absent } of NODES) {
  describe.skipIf(absent || lacks("sh"))(name, () => {
    it("children do from an archive what they do on the disk, with portafs in a path that needs quoting", async () => {
      const installed = join(scratchDirectory(), `it's "my" folder`);
      cpSync(here("../../dist"), installed, { recursive: true, filter: (path) => !/\.map$|\/(esm|types)$/.test(path) });
      await expectChildrenAsOnDisk(command, join(installed, "cli/bin.cjs"));
    });

    it("the entry script can register hooks that lie in its archive", async () => {
      const place = workplace();
      writeTree(join(place.root, "app.zip"), HOOKS);
      const { packed } = await unpackedAndPacked(place, command, ["app.zip/hooks/main.mjs"]);
      expect(packed.stdout, packed.stderr).toBe("depnote dep\n");
    });
  });
}
