import { conformanceCases } from "@portafs/fslib/testing";
import { describe, test } from "vitest";
import { compareWithDisk, hasOracle, TIMEOUT } from "../../fslib/test/support/sequences/index.ts";
import { ZipFS, ZipOpenFS } from "../src/index.ts";
import { createHost, savedSubjects, unlessRoot, unlessStorable, unsavedSubjects } from "./support/subjects.ts";

// The disk is to make new files as an archive always does.
process.umask(0o022);

describe.skipIf(!hasOracle)("random sequences of calls", { timeout: TIMEOUT }, () => {
  test("go as on the disk", async () => {
    await compareWithDisk(unsavedSubjects, { count: 20, omit: unlessRoot });
  });

  test("go as on the disk in a populated archive that is saved and reopened in between", async () => {
    await compareWithDisk(savedSubjects, { count: 20, omit: unlessStorable, checkpoints: true });
  });
});

describe("ZipFS", () => {
  for (const { name, run } of conformanceCases(() => ({ fs: new ZipFS() }))) test(name, run);
});

describe("ZipOpenFS", () => {
  function create() {
    const fs = new ZipOpenFS({ baseFs: createHost() });
    fs.mkdirSync("/archive.zip/root");
    return { fs, root: "/archive.zip/root", dispose: () => fs.saveAndClose() };
  }
  // An absolute target starts at the archive's root.
  for (const { name, run } of conformanceCases(create, { without: ["absoluteSymlinks"] })) test(name, run);
});
