// The program that each bundler is given. It reaches the parts that bundling breaks most easily: WebAssembly, the
// worker, the rare decoders, encryption, globs and process mounts.
import { readFileSync } from "node:fs";
import { gunzip, gzip } from "@portafs/flate";
import { createFs, MemoryFS, mount } from "@portafs/fslib";
import { ZipFS } from "@portafs/zipfs";

async function main() {
  const memory = MemoryFS.fromJSON({ "/a.txt": "hello" });
  const zip = new ZipFS("out.zip", { create: true });
  await zip.copyPromise("/a.txt", "/a.txt", { baseFs: memory });
  zip.saveAndClose();
  mount("mounted", new ZipFS("out.zip"));
  console.log(
    readFileSync("mounted/a.txt", "utf8"),
    new ZipFS("bzip2.zip").readFileSync("/a.txt", "utf8"),
    new ZipFS("aes.zip", { password: "secret" }).readFileSync("/a.txt", "utf8"),
    createFs(memory).globSync("/*.txt").join(),
    (await gunzip(await gzip(new Uint8Array(8_000_000)))).length,
  );
}

main();
