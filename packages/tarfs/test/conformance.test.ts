import { MemoryFS, MountFS } from "@portafs/fslib";
import { conformanceCases } from "@portafs/fslib/testing";
import { describe, test } from "vitest";
import { compareWithDisk, hasOracle, TIMEOUT } from "../../fslib/test/support/sequences/index.ts";
import { allowOnceSaved, allowWhileOpen, mayChangeRoot, unlessRoot } from "../../zipfs/test/support/subjects.ts";
import { TarFS, tarFormat } from "../src/index.ts";

// The disk is to make new files as an archive always does.
process.umask(0o022);

function createHost(path) {
  const baseFs = new MemoryFS();
  new TarFS(path, { baseFs, create: true }).saveAndClose();
  return baseFs;
}

const mounted = (path) => new MountFS({ baseFs: createHost(path), formats: [tarFormat()] });

const reopened = {
  name: "TarFS, saved and reopened",
  create(_, form) {
    const baseFs = createHost("/a.tar");
    let fs = new TarFS("/a.tar", { baseFs });
    let saves = 0;
    async function checkpoint(isLast) {
      await (form === "sync" ? fs.saveSync() : fs.savePromise());
      // Every other time it stays open, and so goes on from the file that it has just replaced.
      if (saves++ % 2 === 1 && !isLast) return fs;
      fs.discardAndClose();
      fs = new TarFS("/a.tar", { baseFs });
      return fs;
    }
    return { fs, root: "/", checkpoint, dispose: () => fs.discardAndClose() };
  },
  allow: allowOnceSaved,
};

const remounted = {
  name: "tarFormat, saved and reopened",
  create() {
    const fs = mounted("/a.tgz");
    return {
      fs,
      root: "/a.tgz",
      linkRoot: "/",
      checkpoint: () => fs.saveAndClose(),
      dispose: () => fs.discardAndClose(),
    };
  },
  allow: allowOnceSaved,
};

describe.skipIf(!hasOracle)("random sequences of calls", { timeout: TIMEOUT }, () => {
  test("go as on the disk", async () => {
    const subject = { name: "TarFS", create: () => ({ fs: new TarFS(), root: "/" }), allow: allowWhileOpen };
    await compareWithDisk([subject], { count: 5, omit: unlessRoot });
  });

  test("go as on the disk, hard links included, in a tarball that is saved and reopened in between", async () => {
    const omit = (step, disk) => mayChangeRoot(step, disk) || unlessRoot(step, disk);
    await compareWithDisk([reopened, remounted], { count: 20, omit, checkpoints: true });
  });
});

describe("TarFS", () => {
  for (const { name, run } of conformanceCases(() => ({ fs: new TarFS() }))) test(name, run);
});

describe("tarFormat", () => {
  function create() {
    const fs = mounted("/a.tgz");
    fs.mkdirSync("/a.tgz/root");
    return { fs, root: "/a.tgz/root", dispose: () => fs.saveAndClose() };
  }
  // An absolute target starts at the tarball's root.
  for (const { name, run } of conformanceCases(create, { without: ["absoluteSymlinks"] })) test(name, run);
});
