import { conformanceCases } from "@portafs/fslib/testing";
import { describe, expect, test } from "vitest";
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

test("a file that is copied over keeps its owner through a save", () => {
  const baseFs = createHost();
  const change = (action) => {
    const fs = new ZipFS("/archive.zip", { baseFs });
    action(fs);
    fs.saveAndClose();
  };
  change((fs) => {
    for (const name of ["/plain", "/owned"]) fs.writeFileSync(name, name);
    fs.chownSync("/owned", 1234, 5678);
  });
  change((fs) => {
    fs.copyFileSync("/owned", "/new");
    fs.copyFileSync("/plain", "/owned");
  });
  change((fs) => {
    expect(fs.statSync("/owned")).toMatchObject({ uid: 1234, gid: 5678 });
    expect(fs.statSync("/new").uid).toBe(fs.statSync("/plain").uid);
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
