import type { PortablePath } from "@portafs/fslib";

/** The path up to the end of its first segment that ends in `extension`, in any case, or `null` if none does. */
export function getArchivePart(path: string, extension: string): PortablePath | null {
  const ending = extension.toLowerCase();
  for (let start = 0, end = 0; start < path.length; start = end + 1) {
    end = path.indexOf("/", start);
    if (end === -1) end = path.length;
    // A name that is only the extension, such as `.zip`, is a hidden file.
    if (end - start > extension.length && path.slice(end - extension.length, end).toLowerCase() === ending)
      return path.slice(0, end) as PortablePath;
  }
  return null;
}
