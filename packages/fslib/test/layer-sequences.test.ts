import { describe, test } from "vitest";
import { hidesFromOwner, layerSubjects, overlaySubjects, slowSubjects } from "./support/layer-subjects.ts";
import { compareWithDisk, hasOracle, TIMEOUT } from "./support/sequences/index.ts";

const omit = process.geteuid?.() === 0 ? undefined : hidesFromOwner;

describe.skipIf(!hasOracle)("random sequences of calls", { timeout: TIMEOUT }, () => {
  test("go as on the disk through jails and small layers", async () => {
    await compareWithDisk(layerSubjects, { count: 15, omit });
  });

  test("go as on the disk through overlays on what earlier calls built", async () => {
    await compareWithDisk(overlaySubjects, { count: 10, checkpoints: true, omit });
  });

  test("go as on the disk through layers whose promise forms may use no sync form", async () => {
    await compareWithDisk(slowSubjects, { count: 4, checkpoints: true, omit });
  });
});
