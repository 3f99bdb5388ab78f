import { expect, it } from "vitest";
import { refusedLines } from "../support/compiler.ts";

const accepted = `
  import fs from "node:fs";
  import type { FileHandle as NodeHandle } from "node:fs/promises";
  import { createFs, extendFs, FileHandle, MemoryFS, mount, patchFs, PosixFS } from "@portafs/fslib";
  import * as yarn from "@yarnpkg/fslib";
  createFs(new MemoryFS()) satisfies typeof fs;
  patchFs(fs, new PosixFS()) satisfies typeof fs;
  extendFs(fs, new yarn.PosixFS(new yarn.NodeFS())) satisfies typeof fs;
  patchFs satisfies typeof yarn.patchFs;
  new FileHandle(1, new MemoryFS()) satisfies NodeHandle;
  using mounted = mount("/a", new MemoryFS(), { overlay: true });`;
const refused = ["createFs(fs);", "createFs(new MemoryFS()).readFileSync();"];

it("the facade has the types of node:fs, and a mount can be declared with using", () => {
  expect(refusedLines([...accepted.split("\n"), ...refused])).toEqual(refused);
});
