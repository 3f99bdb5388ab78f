// Which names a destination can hold, and which of them it takes for the same.
import { EINVAL } from "../../interface/errors/factories.ts";
import { whyMisread, whyNoWindowsName } from "../../interface/windows.ts";
import type { Site } from "./site.ts";
import type { TransferPath } from "./types.ts";

const NOT_A_NAME = /^\.{0,2}$|[/\0]/;
const PLAIN = /^[\w@+-](?:[\w@+.-]*[\w@+-])?$/;

/** Whether text is one segment of a path that goes neither up nor nowhere. */
export const isName = (text: string): boolean => !NOT_A_NAME.test(text);

/** Refuses a name that would reach the destination as something else. Every route asks this before it writes. */
export function admitName(name: string, from: string, { site, given }: { site: Site; given: TransferPath }): void {
  const isMisread = given.fs.pathUtils.sep === "\\" && name.includes("\\");
  const why = site.hasWindowsNames || isMisread ? whyNoWindowsName(name) : undefined;
  if (NOT_A_NAME.test(name) || why) {
    const message = `copy '${from}': the destination cannot hold the name '${name}'${why ? `, because ${why}` : ""}`;
    throw Object.assign(EINVAL(message), { path: from });
  }
}

/** Refuses a listed name that no Windows path can lead to. Joined to its directory, it would name another file. */
export function requireReachable(name: string, directory: string): void {
  if (!name.includes("\\")) return;
  const message = `copy '${directory}': no path leads to '${name}' in it, because ${whyMisread(name)}`;
  throw Object.assign(EINVAL(message), { path: directory });
}

/** Equal for any two names that some file system takes for one. Whether the destination does is found by asking it. */
export function looseName(name: string): string {
  if (PLAIN.test(name)) return name.toLowerCase();
  const folded = name.normalize("NFKD").toLowerCase().toUpperCase().toLowerCase();
  // HFS+ ignores some invisible characters, and Windows a final dot or space.
  return folded.replace(/\p{Default_Ignorable_Code_Point}/gu, "").replace(/(?<![. ])[. ]+$/, "");
}
