import type nodeFs from "node:fs";
import { disk } from "../../base/real-fs.ts";
import { createFacade, defineValue } from "../facade/create-fs.ts";
import { FileHandle } from "../facade/FileHandle.ts";
import { type AnyFS, ForwardingFS, type NativeFS, toNativeFS } from "../facade/native-fs.ts";
import { Patches } from "./Patches.ts";
import { type Router, routeFunctions, routeNodeFs } from "./routing.ts";

/** Our descriptors, and those of Yarn's archives, have a mark in their top byte. */
const isMarked = (fd: number) => fd >>> 24 !== 0;

/** Records the unmarked descriptors that `fs` hands out, since some file systems count from zero as the kernel does. */
function trackDescriptors(fs: NativeFS, open: Set<number>): NativeFS {
  const track = (fd: number) => (isMarked(fd) ? fd : open.add(fd) && fd);
  return Object.assign<NativeFS, Partial<NativeFS>>(new ForwardingFS(fs), {
    openSync: (...args) => track(fs.openSync(...args)),
    openPromise: (...args) => fs.openPromise(...args).then(track),
    closeSync(fd) {
      open.delete(fd);
      fs.closeSync(fd);
    },
    closePromise(fd) {
      open.delete(fd);
      return fs.closePromise(fd);
    },
  });
}

/**
 * Makes every function of `patchedFs`, its `promises` included, work on `fakeFs`, for good. Descriptors that came from
 * elsewhere, such as standard output, work as before. To show a file system at one path, or for a while, use `mount`.
 */
export function patchFs<Fs extends typeof nodeFs>(patchedFs: Fs, fakeFs: AnyFS): Fs {
  const builtin = process.getBuiltinModule("node:fs");
  // The namespace of `import * as fs` cannot be changed, but follows the module that it stands for.
  const target = (patchedFs as { default?: unknown }).default === builtin ? builtin : patchedFs;
  const open = new Set<number>();
  const facade = createFacade(trackDescriptors(toNativeFS(fakeFs), open), target);
  const handles = (file: unknown) => {
    if (target === builtin && disk.depth > 0) return false;
    if (typeof file === "number") return isMarked(file) || open.has(file);
    return file instanceof FileHandle || typeof (file as { fd?: unknown } | null)?.fd !== "number";
  };
  const router: Router = { handles, handlesTree: handles };
  const patches = new Patches();
  if (target === builtin) {
    patches.apply(() => routeNodeFs(facade, router, patches));
    return patchedFs;
  }

  // A copy of `node:fs` shares `promises` and the stream classes with it, and those must stay as they are.
  const promises = { ...target.promises };
  routeFunctions(target, facade, router, patches);
  routeFunctions(promises, facade.promises, router, patches);
  defineValue(target, "promises", promises);
  for (const name of Object.keys(facade)) if (/^[A-Z].*Stream$/.test(name)) defineValue(target, name, facade[name]);
  return patchedFs;
}

/** An object that inherits from `realFs` and is patched as by `patchFs`. `realFs` stays as it is. */
export function extendFs<Fs extends typeof nodeFs>(realFs: Fs, fakeFs: AnyFS): Fs {
  return patchFs(Object.create(realFs, { default: { value: undefined } }) as Fs, fakeFs);
}
