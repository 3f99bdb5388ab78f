// Mounts one archive afresh, and reads all its files twice from another process. It runs in namespaces of its own.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";

const [, program, role, plan] = process.argv;
const { deflated, directory, files, point } = JSON.parse(readFileSync(plan, "utf8"));

function readAll(root) {
  const start = performance.now();
  let bytes = 0;
  for (const file of files) bytes += readFileSync(`${root}/${file}`).length;
  return { time: performance.now() - start, bytes };
}

if (role === "server") {
  const [{ mountInKernel }, { ZipFS }] = await Promise.all([import("@portafs/fuse"), import("@portafs/zipfs")]);
  await mountInKernel(point, new ZipFS(deflated, { readOnly: true }));
  console.log("ready");
} else {
  // Every contender gets a reader that is already compiled.
  readAll(directory);
  if (role === "fuse-zip") execFileSync("fuse-zip", ["-r", deflated, point], { stdio: "ignore" });
  if (role === "portafs") {
    await once(spawn(process.execPath, [program, "server", plan], { stdio: ["ignore", "pipe", 2] }).stdout, "data");
  }
  const root = role === "disk" ? directory : point;
  const [first, second] = [readAll(root), readAll(root)];
  console.log(JSON.stringify({ first: first.time, second: second.time, bytes: first.bytes + second.bytes }));
  process.exit();
}
