import { describe, test } from "vitest";
import { layerSubjects, overlaySubjects } from "./support/layer-subjects.ts";
import { compareWithDisk, hasOracle, TIMEOUT } from "./support/sequences/index.ts";

describe.skipIf(!hasOracle)("random sequences of calls", { timeout: TIMEOUT }, () => {
  test("go as on the disk through jails and small layers", async () => {
    await compareWithDisk(layerSubjects, { count: 15 });
  });

  test("go as on the disk through overlays on what earlier calls built", async () => {
    await compareWithDisk(overlaySubjects, { count: 10, checkpoints: true });
  });
});
