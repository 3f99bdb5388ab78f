// Reading real packages through ZipOpenFS, beside Yarn's two back ends, the plain disk and the ZIP libraries.
import { type Fixture, fixtures } from "../archives/fixtures.ts";
import { type Contenders, fileSystems, type Job, libraries, readFiles, statAndProbe } from "../archives/readers.ts";
import { printHeadline, type Times } from "../archives/table.ts";
import { measure } from "../measure.ts";
import { IS_QUICK } from "../options.ts";

interface Work {
  title: string;
  job: Job;
  archive: "deflated" | "stored";
  files(fixture: Fixture): string[];
  /** How often a round does it, where once is too short to time. */
  repeats?: number;
}

const everyFile = ({ files }: Fixture) => files;

const WORK: Work[] = [
  {
    title: "Open an archive, read one file",
    job: readFiles,
    archive: "deflated",
    files: () => ["package.json"],
    repeats: 40,
  },
  {
    title: "Stat every file, probe as many missing",
    job: statAndProbe,
    archive: "deflated",
    files: everyFile,
  },
  { title: "Read every file, deflated", job: readFiles, archive: "deflated", files: everyFile },
  { title: "Read every file, stored", job: readFiles, archive: "stored", files: everyFile },
];

async function assertAgreement(contenders: Contenders, expected: number): Promise<void> {
  for (const [name, run] of Object.entries(contenders)) {
    const sum = await run();
    if (sum !== expected) throw new Error(`${name} came to ${sum} bytes, and the disk to ${expected}`);
  }
}

export async function run(): Promise<void> {
  for (const work of WORK) {
    const rows: [string, Times][] = [];
    for (const fixture of fixtures()) {
      const [archive, files] = [fixture[work.archive], work.files(fixture)];
      const { disk, ...mounted } = fileSystems(work.job, archive, fixture.directory, files);
      const rivals = IS_QUICK ? mounted : { ...mounted, disk: disk! };
      const others = work.job === readFiles && !IS_QUICK ? libraries(archive, files) : {};
      const expected = await disk!();
      await assertAgreement(rivals, expected);
      const times = await measure(rivals, { rounds: 15, warmups: 3, repeats: work.repeats });
      // The libraries take far longer and leave much garbage, so they take their turns afterwards, and fewer.
      await assertAgreement(others, expected);
      rows.push([fixture.name, { ...times, ...(await measure(others, { rounds: 3, warmups: 0 })) }]);
    }
    printHeadline(work.title, rows);
  }
}
