// Writes real packages into new archives on the disk, with the calls that Yarn makes when it fills its cache.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { npath, type PortablePath, ppath } from "@portafs/fslib";
import { ZipFS } from "@portafs/zipfs";
import { ZipFS as YarnZipFS } from "@yarnpkg/libzip";
import { Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } from "@zip.js/zip.js";
import { zipSync as fflateZip } from "fflate";
import { packageDirectory, packageFiles } from "../../../test/support/real-packages.ts";
import { scratch } from "../archives/fixtures.ts";
import { printHeadline, type Times } from "../archives/table.ts";
import { measure } from "../measure.ts";
import { IS_QUICK, PACKAGES } from "../options.ts";

const TIME = 456_789_000;

type Files = [path: PortablePath, data: Buffer][];

function load(name: string): Files {
  return packageFiles(name).map((file) => [
    `/node_modules/${name}/${file}` as PortablePath,
    readFileSync(join(packageDirectory(name), file)),
  ]);
}

function fill(Zip: typeof ZipFS, path: string, level: 0 | 6, files: Files): ZipFS {
  rmSync(path, { force: true });
  const zip = new Zip(npath.toPortablePath(path), { create: true, level });
  for (const [file, data] of files) {
    zip.mkdirpSync(ppath.dirname(file), { chmod: 0o755, utimes: [TIME, TIME] });
    zip.writeFileSync(file, data, { mode: 0o644 });
    zip.utimesSync(file, TIME, TIME);
  }
  return zip;
}

function fillDisk(root: string, files: Files): void {
  for (const [file, data] of files) {
    mkdirSync(dirname(root + file), { recursive: true });
    writeFileSync(root + file, data, { mode: 0o644 });
    utimesSync(root + file, TIME, TIME);
  }
}

async function zipJs(files: Files, level: 0 | 6): Promise<Uint8Array> {
  const writer = new ZipWriter(new Uint8ArrayWriter(), { level, useWebWorkers: false });
  for (const [file, data] of files) await writer.add(file, new Uint8ArrayReader(data));
  return writer.close();
}

/** These take their turns apart, so that their garbage and the disk's writing back weigh on no ratio. */
async function measureOthers(directory: string, files: Files, level: 0 | 6): Promise<Times> {
  const folder = mkdtempSync(`${directory}/`);
  const archive = join(folder, "other.zip");
  const times = await measure(
    {
      disk: () => fillDisk(mkdtempSync(`${folder}/`), files),
      fflate: () => writeFileSync(archive, fflateZip(Object.fromEntries(files), { level })),
      "zip.js": async () => writeFileSync(archive, await zipJs(files, level)),
    },
    { rounds: 3, warmups: 1 },
  );
  rmSync(folder, { recursive: true });
  return times;
}

export async function run(): Promise<void> {
  const directory = scratch();
  const [ours, theirs] = [join(directory, "ours.zip"), join(directory, "libzip.zip")];
  for (const level of [0, 6] as const) {
    const rows: [string, Times][] = [];
    const sizes: string[] = [];
    for (const name of PACKAGES) {
      const files = load(name);
      const times = await measure(
        {
          portafs: () => fill(ZipFS, ours, level, files).saveAndClose(),
          "portafs, async": () => fill(ZipFS, ours, level, files).saveAndClosePromise(),
          libzip: () => fill(YarnZipFS as unknown as typeof ZipFS, theirs, level, files).saveAndClose(),
        },
        level === 0 ? {} : { rounds: 5, warmups: 1 },
      );
      if (level === 0 && !readFileSync(ours).equals(readFileSync(theirs))) throw new Error(`${name}: the bytes differ`);
      rows.push([name, { ...times, ...(IS_QUICK ? {} : await measureOthers(directory, files, level)) }]);
      sizes.push(`${name} ${((100 * statSync(ours).size) / statSync(theirs).size).toFixed(1)}%`);
    }
    printHeadline(`Write a package at level ${level}`, rows);
    console.log(`\nOur archive's size against libzip's: ${sizes.join(", ")}.`);
  }
}
