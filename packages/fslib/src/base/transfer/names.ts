// Which names a destination can hold, and which of them it takes for the same.
import { EINVAL } from "../../interface/errors/factories.ts";
import type { Site } from "./site.ts";
import type { PlacementOptions } from "./types.ts";

const NOT_A_NAME = /^\.{0,2}$|[/\0]/;
const PLAIN = /^[\w@+-](?:[\w@+.-]*[\w@+-])?$/;

/**
 * The name under which the destination gets one segment of a source's path. Every route passes each name through here
 * while it plans. To rename one, give another and tell `onWarning`: the plan then finds any collision that this causes.
 */
export function admitName(name: string, from: string, { kind }: Site, _options: PlacementOptions): string {
  // On Windows, a name from another system could hold a separator, or name a drive or a stream.
  const mayBeWindowsDisk = process.platform === "win32" && kind !== "archive" && kind !== "memory";
  if (NOT_A_NAME.test(name) || (mayBeWindowsDisk && /[\\:]/.test(name))) {
    throw Object.assign(EINVAL(`copy '${from}': the destination cannot hold the name '${name}'`), { path: from });
  }
  return name;
}

/** Equal for any two names that some file system takes for one. Whether the destination does is found by asking it. */
export function looseName(name: string): string {
  if (PLAIN.test(name)) return name.toLowerCase();
  const folded = name.normalize("NFKD").toLowerCase().toUpperCase().toLowerCase();
  // HFS+ ignores some invisible characters, and Windows a final dot or space.
  return folded.replace(/\p{Default_Ignorable_Code_Point}/gu, "").replace(/(?<![. ])[. ]+$/, "");
}
