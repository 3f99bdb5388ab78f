// ZipFS and ZipOpenFS, set up for the random sequences. Each allowance is listed in docs/disk-differences.md.
import { MemoryFS } from "@portafs/fslib";
import { type Exclusion, Rooted, type Subject } from "../../../fslib/test/support/sequences/index.ts";
import { ZipFS, ZipOpenFS } from "../../src/index.ts";

const ARCHIVE = "/archive.zip";

/** A file system that holds an empty archive. */
export function createHost(): MemoryFS {
  const baseFs = new MemoryFS();
  new ZipFS(ARCHIVE, { baseFs, create: true }).saveAndClose();
  return baseFs;
}

/** Modes in an archive guard nothing, so only root sees the same on the disk. */
export const unlessRoot: Exclusion = ({ op, args }) =>
  process.geteuid() !== 0 &&
  (/ch(mod|own)$/.test(op) ||
    (op === "open" && args.length > 2) ||
    (op === "mkdir" && args[1] !== undefined && typeof args[1] !== "object") ||
    args.some((arg) => arg?.mode !== undefined));

export const mayChangeRoot: Exclusion = ({ op, args: [path] }, disk) =>
  /^(open|l?ch(mod|own)|l?utimes)$/.test(op) && path instanceof Rooted && disk.locate(path.relative, true)?.path === "";

/** An archive stores each name of a file as a file of its own, and has no entry for its root. */
export const unlessStorable: Exclusion = (step, disk) =>
  step.op === "link" || mayChangeRoot(step, disk) || unlessRoot(step, disk);

export function allowWhileOpen(expected): void {
  // A directory keeps a time that it was given or stored with, and counts its subdirectories only once it is listed.
  if (expected.type === "directory" && expected.mtime === "now") delete expected.mtime;
  if (expected.type === "directory") delete expected.nlink;
}

/** An archive is saved with one time for each entry, in whole seconds. */
export function allowOnceSaved(expected, actual): void {
  allowWhileOpen(expected);
  delete expected.atime;
  if (actual.mtime === Math.floor(expected.mtime / 1000) * 1000) delete expected.mtime;
}

const inArchive = (fs, checkpoint?) => ({
  fs,
  root: ARCHIVE,
  linkRoot: "/",
  checkpoint,
  dispose: () => fs.discardAndClose(),
});

export const unsavedSubjects: Subject[] = [
  { name: "ZipFS", create: () => ({ fs: new ZipFS(), root: "/" }), allow: allowWhileOpen },
  { name: "ZipOpenFS", create: () => inArchive(new ZipOpenFS({ baseFs: createHost() })), allow: allowWhileOpen },
];

/** The first checkpoint comes before the 40 calls, so those start from a populated archive. */
export const savedSubjects: Subject[] = [
  {
    name: "ZipFS, saved and reopened",
    create(_, form) {
      const baseFs = createHost();
      let fs = new ZipFS(ARCHIVE, { baseFs });
      let saves = 0;
      async function checkpoint(isLast) {
        await (form === "sync" ? fs.saveSync() : fs.savePromise());
        // Every other time it stays open, and so goes on from the file that it has just written.
        if (saves++ % 2 === 1 && !isLast) return fs;
        fs.discardAndClose();
        fs = new ZipFS(ARCHIVE, { baseFs });
        return fs;
      }
      return { fs, root: "/", checkpoint, dispose: () => fs.discardAndClose() };
    },
    allow: allowOnceSaved,
  },
  {
    name: "ZipOpenFS, saved and reopened",
    create() {
      const fs = new ZipOpenFS({ baseFs: createHost() });
      return inArchive(fs, () => fs.saveAndClose());
    },
    allow: allowOnceSaved,
  },
];
