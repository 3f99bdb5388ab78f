// Where the names and paths of Windows differ from portable ones.
import { type PortablePath, ppath } from "@portafs/ppath";

/** Whether this process runs on Windows. */
export const ON_WINDOWS = process.platform === "win32";

/** Whether this system's disks ignore case by default. */
export const MAY_FOLD_CASE = ON_WINDOWS || process.platform === "darwin";

// biome-ignore lint/suspicious/noControlCharactersInRegex: Windows refuses these too.
const FORBIDDEN = /[<>"|?*\u0001-\u001f]/;
const DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[1-9\xb9\xb2\xb3]) *(\.|$)/i;

/** Why Windows would take one name for a path to something else, if it would. */
export function whyMisread(name: string): string | undefined {
  if (name.includes("\\")) return "Windows takes a backslash for a separator";
  return name.includes(":") ? "Windows takes a colon for a drive or a stream" : undefined;
}

/** Why no file may be given this name on Windows, if none may. Node could make some, but other programs lose them. */
export function whyNoWindowsName(name: string): string | undefined {
  if (name === "." || name === "..") return undefined;
  if (DEVICE.test(name)) return "Windows reserves it for a device";
  if (/[. ]$/.test(name)) return "Windows drops a final dot or space";
  return whyMisread(name) ?? (FORBIDDEN.test(name) ? "Windows forbids one of its characters" : undefined);
}

/** The portable root of the working directory's drive or share, such as `/C:`. */
export function currentDrive(cwd: string = ppath.cwd()): string {
  return /^\/(?:unc\/[^/]+\/[^/]+|[a-z]:)/i.exec(withoutAliases(cwd))?.[0] ?? "";
}

/** Drops the `\\?\` from a portable path, and gives its drive letter in upper case. */
export function withoutAliases(path: string): string {
  return path
    .replace(/^\/unc\/(?:\?|\.dot)(?=\/[a-z]:\/|\/UNC\/)/i, "")
    .replace(/^\/UNC\//, "/unc/")
    .replace(/^\/[a-z]:(?=\/|$)/, (drive) => drive.toUpperCase());
}

/** Whether a portable path starts at the root of whichever drive is current. */
export const lacksDrive = (path: string): boolean => /^\/(?!([a-z]:|unc)(\/|$))/i.test(path);

/** Whether a portable path stops short of a share. Windows has no directory there to look at. */
export const isAboveShares = (path: string): boolean =>
  /^\/unc(\/[^/]+|\/\.dot\/pipe|\/\?\/UNC(\/[^/]+)?)?$/.test(path);

/** The one spelling of a portable path on Windows. A relative path is left as it is. */
export function canonicalOnWindows(path: string, cwd?: string): PortablePath {
  return (lacksDrive(path) ? currentDrive(cwd) + path : withoutAliases(path)) as PortablePath;
}
