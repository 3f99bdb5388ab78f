import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { ZipOpenFS } from "@portafs/zipfs";
import { describe, expect, test } from "vitest";
import { lacks, scratchDirectory } from "../support/environment.ts";
import { packageDirectory, packageFiles, REAL_PACKAGES } from "../support/real-packages.ts";

describe.skipIf(lacks("zip")).each(REAL_PACKAGES)("%s", (name) => {
  test.each(["-r", "-r0"])("packed by zip %s, reads through ZipOpenFS as it is on the disk", async (flags) => {
    const [directory, archive] = [packageDirectory(name), `${scratchDirectory()}/package.zip`];
    execFileSync("zip", ["-q", flags, archive, ".", "-x", "node_modules/*"], { cwd: directory });

    await ZipOpenFS.openPromise(async (fs) => {
      const files = packageFiles(name);
      const listed = fs
        .readdirSync(archive, { recursive: true })
        .filter((path) => fs.statSync(`${archive}/${path}`).isFile());
      expect(listed.sort()).toEqual(files);

      const later = await Promise.all(files.map((file) => fs.readFilePromise(`${archive}/${file}`)));
      const differing = files.filter((file, index) => {
        const expected = readFileSync(`${directory}/${file}`);
        return !expected.equals(fs.readFileSync(`${archive}/${file}`)) || !expected.equals(later[index]);
      });
      expect(differing).toEqual([]);
    });
  });
});
