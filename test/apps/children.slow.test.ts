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

    // Later versions of Node block on their hooks by themselves.
    it.runIf(command === "node22")(
      "a hook can wait for a message from the main thread",
      async () => {
        const place = workplace();
        writeTree(join(place.root, "app.zip"), {
          ...HOOKS,
          "main.mjs": `import { createRequire, register } from "node:module";
          const { port1, port2 } = new MessageChannel();
          port1.on("message", () => port1.postMessage("answer"));
          register("./asks.mjs", import.meta.url, { data: port2, transferList: [port2] });
          console.log((await import("dep")).default);
          port1.unref();
          console.log(createRequire(import.meta.url)("./required.mjs").default);`,
          "required.mjs": `export { default } from "./node_modules/dep/index.js";`,
          "asks.mjs": `let port; export const initialize = (given) => { port = given; };
          export async function resolve(specifier, context, next) {
            if (specifier === "dep") await new Promise((done) => port.once("message", done).postMessage("question"));
            return next(specifier, context);
          }`,
        });
        const { packed } = await unpackedAndPacked(place, command, ["app.zip/main.mjs"]);
        expect(packed.stdout, packed.stderr).toBe("dep\ndep\n");
      },
      60_000,
    );

    it("the entry script can register hooks that lie in its archive", async () => {
      const place = workplace();
      writeTree(join(place.root, "app.zip"), HOOKS);
      const { packed } = await unpackedAndPacked(place, command, ["app.zip/hooks/main.mjs"]);
      expect(packed.stdout, packed.stderr).toBe("depnote dep\n");
    });
  });
}
