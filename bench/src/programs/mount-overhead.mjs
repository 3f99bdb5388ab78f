// One thread of the mount-overhead suite. Answers the name of a call with its best time in microseconds.
import fs from "node:fs";
import { join, relative } from "node:path";
import { parentPort, workerData } from "node:worker_threads";
import { MemoryFS, mount } from "@portafs/fslib";
import { ZipOpenFS } from "@portafs/zipfs";

const ROUNDS = 10;
const CALLS = 100;

const { setUp, directory } = workerData;
if (setUp === "a MemoryFS") mount("/virtual", new MemoryFS());
if (setUp === "every archive") mount("/", new ZipOpenFS(), { fileExtensions: [".zip"] });

const file = join(directory, "index.js");
const relativeFile = relative(".", file);
const calls = {
  existsSync: () => fs.existsSync(file),
  statSync: () => fs.statSync(file),
  "statSync, relative": () => fs.statSync(relativeFile),
  readFileSync: () => fs.readFileSync(file),
  "readFileSync, UTF-8": () => fs.readFileSync(file, "utf8"),
  readdirSync: () => fs.readdirSync(directory),
  "promises.stat": () => fs.promises.stat(file),
};

parentPort.on("message", async (name) => {
  const call = calls[name];
  let best = Number.POSITIVE_INFINITY;
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now();
    for (let count = 0; count < CALLS; count++) {
      const result = call();
      if (result instanceof Promise) await result;
    }
    best = Math.min(best, performance.now() - start);
  }
  parentPort.postMessage((best * 1000) / CALLS);
});
