// The `Promise` forms of ZipOpenFS beside Yarn's, on archives as its cache has them.
import { mkdtempSync } from "node:fs";
import { fixtures, scratch } from "../archives/fixtures.ts";
import { MOUNTERS } from "../archives/readers.ts";
import { printAgainstYarn, type Times } from "../archives/table.ts";
import { measure } from "../measure.ts";

interface Mounted {
  readFilePromise(path: string): Promise<unknown>;
  copyFilePromise(source: string, destination: string): Promise<void>;
}

type Job = (fs: Mounted, paths: string[], folder: string) => Promise<unknown>;

const JOBS: Record<string, Job> = {
  async "Read every file, one promise at a time"(fs, paths) {
    for (const path of paths) await fs.readFilePromise(path);
  },
  "Read every file, all promises at once": (fs, paths) => Promise.all(paths.map((path) => fs.readFilePromise(path))),
  async "Copy every file to the disk, one promise at a time"(fs, paths, folder) {
    const target = mkdtempSync(`${folder}/`);
    for (const [index, path] of paths.entries()) await fs.copyFilePromise(path, `${target}/${index}`);
  },
};

export async function run(): Promise<void> {
  const folder = scratch();
  for (const [title, job] of Object.entries(JOBS)) {
    const rows: [string, Times][] = [];
    for (const { name, stored, files } of fixtures()) {
      const paths = files.map((file) => `${stored}/${file}`);
      const contenders = Object.entries(MOUNTERS).map(([contender, mount]) => {
        const run = async () => {
          const fs = mount();
          await job(fs as unknown as Mounted, paths, folder);
          fs.discardAndClose();
        };
        return [contender, run];
      });
      rows.push([name, await measure(Object.fromEntries(contenders), { rounds: 5, warmups: 1 })]);
    }
    printAgainstYarn(title, rows);
  }
}
