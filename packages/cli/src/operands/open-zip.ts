import { NodeFS, npath } from "@portafs/fslib";
import { openZip, type ZipArchive } from "@portafs/zip";
import type { Invocation } from "../Invocation.ts";
import type { Location } from "./Location.ts";

/** Opens a file as a ZIP archive, whatever its extension, for what a file system does not show of it. */
export async function openZipAt(invocation: Invocation, { fs, path }: Location): Promise<ZipArchive> {
  const options = { ...invocation.settings, name: invocation.spool.asTyped(path) };
  // Only by its path on the disk does a split archive find its other parts.
  if (fs === invocation.fs && new NodeFS().existsSync(path)) return openZip(npath.fromPortablePath(path), options);

  const fd = await fs.openPromise(path, "r");
  const source = {
    size: fs.fstatSync(fd).size,
    read: (target: Uint8Array, offset: number, length: number, position: number) =>
      fs.readPromise(fd, target, offset, length, position),
    close: () => fs.closeSync(fd),
  };
  return openZip(source, options);
}
