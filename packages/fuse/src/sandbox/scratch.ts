import { errors } from "@portafs/fslib";
import { type Archive, ArchiveFS } from "@portafs/fslib/backend";

/**
 * An empty file system for an overlay's upper layer. It is an archive that is never saved, because an archive keeps its
 * changes in memory and spills large ones to a temporary file with no name, which not even a kill leaves behind.
 */
export class ScratchFS extends ArchiveFS {
  constructor() {
    const refuse = (): never => {
      throw errors.ENOSYS("a scratch file system stores nothing", "save");
    };
    const archive: Archive = {
      root: { name: "", kind: "directory" },
      listSync: () => [],
      open: refuse,
      encodeSync: refuse,
      conflictError: refuse,
      close() {},
    };
    super({ archive, data: undefined, location: undefined, name: undefined, depth: 0, isRemote: false });
  }
}
