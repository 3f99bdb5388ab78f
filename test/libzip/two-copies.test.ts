import { execFileSync } from "node:child_process";
import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { SAMPLE } from "../support/command.ts";
import { scratchDirectory } from "../support/environment.ts";
import { packageDirectory } from "../support/real-packages.ts";

// npm and Yarn install fslib twice when it stands in for @yarnpkg/fslib: under that name, and for zipfs under its own.
it("reads an archive on the disk while another copy of fslib has patched node:fs", () => {
  const [original, copy] = [packageDirectory("@portafs/fslib"), scratchDirectory()];
  for (const name of ["dist", "package.json"]) cpSync(join(original, name), join(copy, name), { recursive: true });
  symlinkSync(join(original, "node_modules"), join(copy, "node_modules"));
  const script = `
    const fs = require("node:fs");
    const [copy, sample] = process.argv.slice(1);
    const { MemoryFS, patchFs } = require(copy);
    const { NodeFS } = require("@portafs/fslib");
    const { ZipFS } = require("@portafs/zipfs");
    patchFs(fs, new MemoryFS());
    console.log(fs.existsSync(sample), new ZipFS(new NodeFS().readFileSync(sample)).readdirSync("/docs").join());`;
  const options = { cwd: import.meta.dirname, encoding: "utf8", env: { NO_COLOR: "1" } } as const;
  expect(execFileSync(process.execPath, ["-e", script, copy, SAMPLE], options)).toBe("false guide.md\n");
});
