// Packs the dependency, builds the project, and prints the bundle.
import { ppath, toPortablePath, xfs } from "@portafs/fslib";
import { ZipFS } from "@portafs/zipfs";
import { build } from "./build.mjs";

const here = toPortablePath(import.meta.dirname);

await xfs.mktempPromise(async (temporary) => {
  const greeting = ppath.join(temporary, "greeting.zip");
  const archive = new ZipFS(greeting, { create: true });
  await archive.copyPromise("/", ppath.join(here, "greeting"), { baseFs: xfs });
  archive.saveAndClose();

  console.log(await build(ppath.join(here, "project"), { greeting }));
});
