import { readFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";

/** The code under test. It knows nothing of portafs. */
export async function bumpPatchVersion(manifestPath) {
  const manifest = JSON.parse(readFileSync(manifestPath, "utf8"));
  manifest.version = manifest.version.replace(/\d+$/, (patch) => Number(patch) + 1);
  await writeFile(manifestPath, JSON.stringify(manifest, null, 2));
  return manifest.version;
}
