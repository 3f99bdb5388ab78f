import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratchDirectory } from "../../test/support/environment.ts";
import { build } from "./build.mjs";

it("builds a bundle that runs", () => {
  const input = execFileSync(process.execPath, [join(import.meta.dirname, "main.mjs")]);
  expect(execFileSync(process.execPath, { input, encoding: "utf8" })).toBe("Hello, sandbox!\n");
});

it.each(["../secret.js", "ROOT/secret.js", "./link.js", "ROOT/secret.js!./inside.js"])(
  "refuses to import %s",
  async (specifier) => {
    const root = scratchDirectory();
    const project = join(root, "project");
    mkdirSync(project);
    writeFileSync(join(root, "secret.js"), "module.exports = () => 'secret';");
    symlinkSync(join(root, "secret.js"), join(project, "link.js"));
    writeFileSync(join(project, "inside.js"), "");
    writeFileSync(join(project, "index.js"), `import "${specifier.replace("ROOT", root)}";`);
    await expect(build(project, {})).rejects.toThrow("Can't resolve");
  },
);
