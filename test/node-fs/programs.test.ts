import { LONGER_PROGRAMS, NODES, testPrograms } from "./versions.ts";

testPrograms(NODES.slice(0, 1), LONGER_PROGRAMS);
testPrograms(NODES, [
  ["mounts come and go", "mounts.mjs"],
  ["modules load by Node's rules", "modules.mjs"],
  ["patchFs takes over the module", "patch.mjs"],
]);
