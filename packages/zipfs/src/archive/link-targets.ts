import type { ZipArchive } from "@portafs/zip";
import { LONGEST_LINK } from "../tree/nodes.ts";

/** Reads every symlink's target, by entry index. One that cannot be read is left out, so that it alone fails. */
export async function readLinkTargets(
  archive: ZipArchive,
  signal: AbortSignal | undefined,
): Promise<Map<number, string>> {
  const { tree } = archive;
  const targets = new Map<number, string>();
  const reads: Promise<unknown>[] = [];
  for (let node = 0; node < tree.size; node++) {
    const entry = tree.kind(node) === "symlink" ? tree.entry(node) : undefined;
    if (entry === undefined || entry.size > LONGEST_LINK) continue;
    reads.push(entry.text({ signal }).then((target) => targets.set(entry.index, target)));
  }
  await Promise.allSettled(reads);
  signal?.throwIfAborted();
  return targets;
}
