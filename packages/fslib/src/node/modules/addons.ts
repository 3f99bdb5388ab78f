import { npath } from "@portafs/ppath";
import { onDisk, realFs } from "../../base/real-fs.ts";
import type { NativeFS } from "../facade/native-fs.ts";

/** Loads a mounted add-on. The dynamic linker needs a real file, so `open` gets a copy in a directory that only this user can enter. */
export function loadAddon(fs: NativeFS, path: string, open: (copy: string) => unknown): unknown {
  const content = fs.readFileSync(path);
  const prefix = npath.join(process.getBuiltinModule("node:os").tmpdir(), "portafs-addon-");
  const directory = onDisk(() => realFs.mkdtempSync(prefix));
  const copy = npath.join(directory, npath.basename(path));
  try {
    onDisk(() => realFs.writeFileSync(copy, content, { mode: 0o700 }));
    return open(copy);
  } catch (error) {
    if (error instanceof Error) error.message = error.message.replaceAll(copy, () => path);
    throw error;
  } finally {
    try {
      onDisk(() => realFs.rmSync(directory, { recursive: true }));
    } catch {
      // Windows keeps a loaded library locked.
    }
  }
}
