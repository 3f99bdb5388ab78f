import type { PortablePath } from "@portafs/fslib";

/** Whether `path` has the lower-case `extension` at `start`, in any case. */
function hasExtensionAt(path: string, start: number, extension: string): boolean {
  for (let index = 0; index < extension.length; index++) {
    const code = path.charCodeAt(start + index);
    if ((code >= 0x41 && code <= 0x5a ? code | 0x20 : code) !== extension.charCodeAt(index)) return false;
  }
  return true;
}

/** The path up to the end of its first segment that has one of the lower-case `extensions`. */
export function firstArchivePart(path: string, extensions: readonly string[]): PortablePath | null {
  for (let start = 0; start < path.length; ) {
    let end = path.indexOf("/", start);
    if (end === -1) end = path.length;
    for (const extension of extensions) {
      // A name that is only the extension, such as `.zip`, is a hidden file.
      if (end - extension.length > start && hasExtensionAt(path, end - extension.length, extension)) {
        return path.slice(0, end) as PortablePath;
      }
    }
    start = end + 1;
  }
  return null;
}

export const lowerCase = (extension: string): string =>
  extension.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());

/** The path up to the end of its first segment that ends in `extension`, in any case, or `null` if none does. */
export function getArchivePart(path: string, extension: string): PortablePath | null {
  return firstArchivePart(path, [lowerCase(extension)]);
}
