import { describe, expect, test } from "vitest";
import { MemoryFS } from "../src/index.ts";
import { OPERATIONS } from "./support/sequences/generate.ts";
import { compareWithDisk, hasOracle, TIMEOUT } from "./support/sequences/index.ts";
import { MOUNT_POINTS, plainSubjects, spanningSubjects } from "./support/subjects.ts";

describe.skipIf(!hasOracle)("random sequences of calls", { timeout: TIMEOUT }, () => {
  test("go as on the disk", async () => {
    const tally = await compareWithDisk(plainSubjects, { count: 25 });

    // A run in which most calls miss would show little.
    const outcomes = Object.values(tally).flatMap(Object.entries);
    const total = (code?: string) => outcomes.reduce((sum, [key, n]) => (code && key !== code ? sum : sum + n), 0);
    if (total() < 1000) return;
    expect(Object.keys(tally).sort()).toEqual(OPERATIONS.toSorted());
    expect(total("ok") / total()).toBeGreaterThan(0.5);
    expect(total("ENOENT") / total()).toBeLessThan(0.15);
  });

  test("go as on the disk across mounts", async () => {
    await compareWithDisk(spanningSubjects, { count: 20, mountPoints: MOUNT_POINTS });
  });

  test.skipIf(process.geteuid?.() !== 0)("go as on the disk for a user among other people's files", async () => {
    const user = { uid: 65534, gid: 65534 };
    const subject = {
      name: "MemoryFS",
      create() {
        let fs = new MemoryFS();
        const checkpoint = (isLast) => {
          fs = MemoryFS.fromSnapshot(fs.snapshot(), isLast ? {} : { user });
          return fs;
        };
        return { fs, root: "/", checkpoint };
      },
    };
    await compareWithDisk([subject], { count: 30, user });
  });

  test.skipIf(process.env.PORTAFS_SEQUENCES)("catch a small fault, and shrink it to a few calls", async () => {
    class SloppyFS extends MemoryFS {
      unlinkSync(path) {
        super.unlinkSync(path);
        super.writeFileSync(path, "");
      }
    }
    const failure = await compareWithDisk([{ name: "sloppy", create: () => ({ fs: new SloppyFS(), root: "/" }) }], {
      count: 20,
      reports: 1,
    }).catch((error) => error);
    const calls = failure.message.split("\n").filter((line) => /^ {2}\w/.test(line));
    expect(calls.join("\n")).toMatch(/unlink\(|rm\(/);
    expect(calls.length).toBeLessThanOrEqual(5);
  });
});
