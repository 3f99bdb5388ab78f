// Root passes every permission check. This file has a process to itself, so it gives up root for good.
import { test } from "vitest";
import { hidesFromOwner, layerSubjects, overlaySubjects } from "./support/layer-subjects.ts";
import { compareWithDisk, hasOracle, TIMEOUT } from "./support/sequences/index.ts";
import { MOUNT_POINTS, plainSubjects, spanningSubjects } from "./support/subjects.ts";

const NOBODY = 65534;

test.runIf(hasOracle && process.getuid?.() === 0)("permissions hold as on the disk", { timeout: TIMEOUT }, async () => {
  process.setgroups([]);
  process.setgid(NOBODY);
  process.setuid(NOBODY);
  await compareWithDisk(plainSubjects, { count: 15 });
  await compareWithDisk(spanningSubjects, { count: 10, mountPoints: MOUNT_POINTS });
  await compareWithDisk(layerSubjects, { count: 5, omit: hidesFromOwner });
  await compareWithDisk(overlaySubjects, { count: 5, omit: hidesFromOwner, checkpoints: true });
});
