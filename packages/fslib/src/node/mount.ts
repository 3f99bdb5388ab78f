import { npath, type PortablePath, ppath } from "@portafs/ppath";
import type { FakeFS } from "../base/FakeFS.ts";
import { checkBoolean } from "../interface/arguments.ts";
import { invalidValue } from "../interface/errors/arguments.ts";
import { checkObject, nativePath } from "./facade/arguments.ts";
import { type AnyFS, completed } from "./facade/backend.ts";
import { ProcessMounts } from "./mounting/ProcessMounts.ts";
import type { MountHandle, MountOptions } from "./mounting/types.ts";

let mounts: ProcessMounts | undefined;

/**
 * Shows the root of `fakeFs` at `path` to `node:fs`, `require` and `import` in this thread. The path need not exist.
 * `EBUSY` if it is a mount point already. Child processes and native code still see only the disk.
 */
export function mount(path: string | URL, fakeFs: AnyFS, options?: MountOptions): MountHandle {
  const given = nativePath(path);
  if (given === "") throw invalidValue("path", given, "must not be empty");
  const checked = checkObject(options);
  for (const name of ["overlay", "virtualCwd", "confineSymlinks"] as const)
    checkBoolean(checked[name], `options.${name}`);
  const { fileExtensions = [".zip"] } = checked;
  if (
    !Array.isArray(fileExtensions) ||
    fileExtensions.length === 0 ||
    !fileExtensions.every((ending) => typeof ending === "string" && ending)
  ) {
    throw invalidValue("options.fileExtensions", fileExtensions, "must be a list of endings");
  }

  const point = ppath.resolve(npath.toPortablePath(given));
  mounts ??= new ProcessMounts();
  const unmount = mounts.add(point, completed(fakeFs) as FakeFS<PortablePath>, checked);
  return { path: npath.fromPortablePath(point), unmount, [Symbol.dispose]: unmount };
}
