// Each contender opens the archive anew, does the job, and closes it. It gives a sum, so that all can be seen to agree.
import fs from "node:fs";
import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import zlib from "node:zlib";
import { ZipOpenFS } from "@portafs/zipfs";
import { JsZipImpl, ZipOpenFS as YarnZipOpenFS } from "@yarnpkg/libzip";
import { configure, Uint8ArrayReader, Uint8ArrayWriter, ZipReader } from "@zip.js/zip.js";
import { unzipSync } from "fflate";
import yauzl from "yauzl";

interface Reading {
  readFileSync(path: string): Uint8Array;
  statSync(path: string): { size: number };
  existsSync(path: string): boolean;
}

/** Work for a file system, given the paths of files. */
export type Job = (fs: Reading, paths: string[]) => number;

export const readFiles: Job = (fs, paths) => {
  let bytes = 0;
  for (const path of paths) bytes += fs.readFileSync(path).length;
  return bytes;
};

export const statAndProbe: Job = (fs, paths) => {
  let bytes = 0;
  for (const path of paths) bytes += fs.statSync(path).size + Number(fs.existsSync(`${path}.missing`));
  return bytes;
};

export const MOUNTERS: Record<string, () => { discardAndClose(): void }> = {
  portafs: () => new ZipOpenFS(),
  libzip: () => new YarnZipOpenFS({ readOnlyArchives: true }),
  JsZipImpl: () => new YarnZipOpenFS({ readOnlyArchives: true, customZipImplementation: JsZipImpl }),
};

export type Contenders = Record<string, () => number | Promise<number>>;

export function fileSystems(job: Job, archive: string, directory: string, files: string[]): Contenders {
  const [inside, onDisk] = [archive, directory].map((root) => files.map((file) => `${root}/${file}`));
  const mounted = Object.entries(MOUNTERS).map(([name, mount]) => {
    const run = () => {
      const zipOpenFs = mount();
      const sum = job(zipOpenFs as unknown as Reading, inside!);
      zipOpenFs.discardAndClose();
      return sum;
    };
    return [name, run];
  });
  return { ...Object.fromEntries(mounted), disk: () => job(fs, onDisk!) };
}

/** Node has this from version 26. */
const { ZipFile } = zlib as {
  ZipFile?: { openSync(path: string): { getSync(name: string): { contentSync(): Buffer }; closeSync(): void } };
};

configure({ useWebWorkers: false });

/** The ZIP libraries, which can read files but are no file systems. */
export function libraries(archive: string, files: string[]): Contenders {
  const wanted = new Set(files);
  const contenders: Contenders = {
    fflate() {
      const contents = unzipSync(fs.readFileSync(archive), { filter: ({ name }) => wanted.has(name) });
      return Object.values(contents).reduce((bytes, { length }) => bytes + length, 0);
    },
    async "zip.js"() {
      const reader = new ZipReader(new Uint8ArrayReader(new Uint8Array(fs.readFileSync(archive))));
      let bytes = 0;
      for (const entry of await reader.getEntries()) {
        if (!entry.directory && wanted.has(entry.filename))
          bytes += (await entry.getData(new Uint8ArrayWriter())).length;
      }
      await reader.close();
      return bytes;
    },
    async yauzl() {
      const file = await promisify<string, yauzl.Options, yauzl.ZipFile>(yauzl.open)(archive, { lazyEntries: true });
      const openEntry = promisify<yauzl.Entry, NodeJS.ReadableStream>(file.openReadStream.bind(file));
      let bytes = 0;
      file.on("entry", async (entry: yauzl.Entry) => {
        if (wanted.has(entry.fileName)) bytes += (await buffer(await openEntry(entry))).length;
        file.readEntry();
      });
      file.readEntry();
      return new Promise((resolve, reject) => file.on("end", () => resolve(bytes)).on("error", reject));
    },
  };
  if (ZipFile) {
    contenders["node:zlib"] = () => {
      const file = ZipFile.openSync(archive);
      const bytes = files.reduce((sum, name) => sum + file.getSync(name).contentSync().length, 0);
      file.closeSync();
      return bytes;
    };
  }
  return contenders;
}
