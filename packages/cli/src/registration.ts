import { fileURLToPath } from "node:url";
import { MountFS, mount } from "@portafs/fslib";
import { tarFormat } from "@portafs/tarfs";
import { zipFormat } from "@portafs/zipfs";

/** Set on the global object, because a program may hold another copy of this package than the one that started it. */
const REGISTERED = Symbol.for("portafs.registered");

/** Makes every path into an archive readable in this thread, and in the threads and Node processes that it starts. */
export function registerArchives(): void {
  if (REGISTERED in globalThis) return;
  const formats = [zipFormat({ readOnlyArchives: true }), tarFormat({ readOnlyArchives: true })];
  mount("/", new MountFS({ formats }), {
    fileExtensions: formats.flatMap(({ extensions }) => extensions),
    virtualCwd: true,
    // The built preload lies beside this module.
    preload: fileURLToPath(new URL("./preload.cjs", import.meta.url)),
  });
  Object.defineProperty(globalThis, REGISTERED, { value: true });
}
