// A small package manager. Usage: node install.mjs <project> <store> <registry URL>
import { createHash } from "node:crypto";
import { ppath, setupCopyIndex, toPortablePath, xfs } from "@portafs/fslib";
import { unpackTar } from "@portafs/tarfs";
import { ZipFS } from "@portafs/zipfs";

const [project, store] = process.argv.slice(2, 4).map((path) => ppath.resolve(toPortablePath(path)));
const registry = process.argv[4].replace(/\/?$/, "/");
const modules = ppath.join(project, "node_modules");

/** Gives the package's ZIP in the store. It is there only if its download had the lockfile's hash. */
async function fetchPackage(name, { version, resolved, integrity }) {
  if (!integrity) throw new Error(`The lockfile has no hash for ${name}`);
  const archive = ppath.join(store, `${createHash("sha256").update(integrity).digest("hex")}.zip`);
  if (await xfs.existsPromise(archive)) return archive;

  const file = resolved ? ppath.basename(resolved) : `${ppath.basename(name)}-${version}.tgz`;
  await unpackTar(new URL(`${registry}${name}/-/${file}`), new ZipFS(archive, { create: true, level: 0 }), {
    integrity,
    stripComponents: 1,
    filter: (_, stats) => !stats.isSymbolicLink(), // As npm does.
    onWarning: ({ message }) => console.warn(message),
  });
  console.log(`fetched ${name}@${version}`);
  return archive;
}

const { packages } = await xfs.readJsonPromise(ppath.join(project, "package-lock.json"));
const wanted = Object.entries(packages).filter(([location, { link }]) => location.includes("node_modules/") && !link);
await xfs.mkdirpPromise(store);

// All is fetched first, so a bad download leaves node_modules as it was.
const archives = new Map();
for (const [location, entry] of wanted) {
  const directory = ppath.join(project, location);
  if (ppath.contains(modules, directory) === null) throw new Error(`${location} is not in node_modules`);
  archives.set(directory, await fetchPackage(entry.name ?? location.split("node_modules/").at(-1), entry));
}

const indexPath = await setupCopyIndex(xfs, { indexPath: ppath.join(store, "index") });
const linkStrategy = { type: "HardlinkFromIndex", indexPath, autoRepair: true };
await xfs.removePromise(modules);
for (const [directory, archive] of archives) {
  const baseFs = new ZipFS(archive, { readOnly: true });
  await xfs.copyPromise(directory, "/", { baseFs, linkStrategy });
  baseFs.discardAndClose();
}
console.log(`linked ${archives.size} packages`);
