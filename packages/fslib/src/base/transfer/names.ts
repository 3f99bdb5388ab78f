// Which names a destination can hold, and which of them it takes for the same.
import { EINVAL } from "../../interface/errors/factories.ts";
import { ON_WINDOWS, whyNoWindowsName } from "../../interface/windows.ts";
import type { Site } from "./site.ts";
import type { PlacementOptions } from "./types.ts";

const NOT_A_NAME = /^\.{0,2}$|[/\0]/;
const PLAIN = /^[\w@+-](?:[\w@+.-]*[\w@+-])?$/;

/** Whether text is one segment of a path that goes neither up nor nowhere. */
export const isName = (text: string): boolean => !NOT_A_NAME.test(text);

/**
 * The name under which the destination gets one segment of a source's path. Every route passes each name through here
 * while it plans. To rename one, give another and tell `onWarning`: the plan then finds any collision that this causes.
 */
export function admitName(name: string, from: string, { kind }: Site, _options: PlacementOptions): string {
  const mayBeWindowsDisk = ON_WINDOWS && kind !== "archive" && kind !== "memory";
  const why = mayBeWindowsDisk ? whyNoWindowsName(name) : undefined;
  if (NOT_A_NAME.test(name) || why) {
    const message = `copy '${from}': the destination cannot hold the name '${name}'${why ? `, because ${why}` : ""}`;
    throw Object.assign(EINVAL(message), { path: from });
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
