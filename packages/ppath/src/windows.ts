// The portable spellings of Windows paths:
//
//   C:\a            /C:/a
//   \\host\share\a  /unc/host/share/a
//   \\?\C:\a        /unc/?/C:/a
//   \\.\pipe\x      /unc/.dot/pipe/x    (a plain `.` would not survive normalizing)

const SHARES = "/unc/";
const DEVICES = "/unc/.dot/";

/** `resolve` anchors a drive-relative path such as `c:a`, which has no portable spelling of its own. */
export function windowsToPortable(path: string, resolve: (path: string) => string): string {
  const slashed = (/^[a-z]:(?![\\/])/i.test(path) ? resolve(path) : path).replaceAll("\\", "/");
  if (/^[a-z]:/i.test(slashed)) return `/${slashed}`;
  if (slashed.startsWith("//./")) return DEVICES + slashed.slice("//./".length);
  if (/^\/\/[^/]/.test(slashed)) return SHARES + slashed.slice("//".length);
  return slashed;
}

/** The reverse of `windowsToPortable`. A path with no drive or share keeps its slashes. */
export function portableToWindows(path: string): string {
  // Resolving drops the slash of `/C:/`, and a bare `C:` would mean that drive's working directory.
  if (/^\/[a-z]:$/i.test(path)) return `${path.slice(1)}\\`;
  if (/^\/[a-z]:\//i.test(path)) return backslashed(path.slice(1));
  if (path.startsWith(DEVICES)) return `\\\\.\\${backslashed(path.slice(DEVICES.length))}`;
  if (path.startsWith(SHARES)) return `\\\\${backslashed(path.slice(SHARES.length))}`;
  return path;
}

function backslashed(path: string): string {
  return path.replaceAll("/", "\\");
}
