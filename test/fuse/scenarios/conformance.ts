// A `NodeFS` over a mount is held to the disk. Another process serves it, so that `Sync` forms can be used.
import assert from "node:assert/strict";
import fs from "node:fs";
import { NodeFS } from "@portafs/fslib";
import { conformanceCases } from "@portafs/fslib/testing";
import { compareWithDisk } from "../../../packages/fslib/test/support/sequences/index.ts";
import { directory, isMounted, started } from "../support/mounts.ts";

async function subjectsOn(source: string, options = "{}") {
  const at = directory();
  await started(at, `await mountInKernel(at, ${source}, ${options}); console.log("ready");`);
  assert.ok(isMounted(at));
  return () => ({ fs: new NodeFS(), root: fs.mkdirSync(`${at}/${crypto.randomUUID()}`, { recursive: true }) });
}

async function passesKit(source: string) {
  const failures = [];
  for (const { name, run } of conformanceCases(await subjectsOn(source))) {
    await run().catch((error) => failures.push(`${name}: ${error.stack}`));
  }
  if (failures.length > 0) throw new Error(failures.join("\n"));
}

/** A user namespace has only one user to give files to. */
const hasOtherUsers = () => fs.readFileSync("/proc/self/uid_map", "utf8").includes("4294967295");
const omit = ({ op }) => op.endsWith("chown") && !hasOtherUsers();

async function passesSequences(source: string, count: number, allow?, options?) {
  await compareWithDisk([{ name: source, create: await subjectsOn(source, options), allow }], { count, omit });
}

/** An archive's directory keeps a time that it was given. */
function allowInArchive(expected) {
  if (expected.type === "directory" && expected.mtime === "now") delete expected.mtime;
}

const OVERLAY = `new (require("@portafs/fslib").OverlayFS)({ lower: new MemoryFS() })`;

export default {
  "a MemoryFS passes the kit": () => passesKit("new MemoryFS()"),
  "a ZipFS passes the kit": () => passesKit("new ZipFS()"),
  "a MemoryFS passes the random sequences": () => passesSequences("new MemoryFS()", 20),
  "a ZipFS passes the random sequences": () => passesSequences("new ZipFS()", 20, allowInArchive),
  "an OverlayFS passes the random sequences by its promise forms": () =>
    passesSequences(OVERLAY, 10, undefined, "{ promisesOnly: true }"),
};
