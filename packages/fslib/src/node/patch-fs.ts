import nodeFs from "node:fs";
import { disk } from "../base/real-fs.ts";
import { defineOperations } from "../interface/define.ts";
import { methodsOf } from "../interface/task.ts";
import { FileHandle } from "./FileHandle.ts";
import { type AnyFS, backendOf } from "./facade/backend.ts";
import { facadeOf } from "./facade/facade.ts";
import type { Backend } from "./facade/work.ts";
import { Patches } from "./patching/Patches.ts";
import { patchProcess } from "./patching/process.ts";
import { type Router, routeFunctions } from "./patching/routing.ts";

/** Ours, and Yarn's for an archive, are marked in their top byte. */
const isMarked = (fd: number) => fd >>> 24 !== 0;

/** Notes the descriptors that `fs` hands out, since some file systems count from zero as the kernel does. */
function notingDescriptors(fs: Backend, open: Set<number>): Backend {
  const note = (fd: number) => (isMarked(fd) ? fd : open.add(fd) && fd);
  const noting: Partial<Backend> = {
    resolve: (path) => fs.resolve(path),
    openSync: (...args) => note(fs.openSync(...args)),
    openPromise: (...args) => fs.openPromise(...args).then(note),
    closeSync(fd) {
      open.delete(fd);
      fs.closeSync(fd);
    },
    closePromise(fd) {
      open.delete(fd);
      return fs.closePromise(fd);
    },
  };
  defineOperations(
    noting,
    (_operation, _form, name) =>
      (...args) =>
        methodsOf(fs)[name]!(...args),
  );
  return Object.assign(noting, { pathUtils: fs.pathUtils }) as Backend;
}

/**
 * Makes every function of `patchedFs`, its `promises` included, work on `fakeFs`, for good. Descriptors that came from
 * elsewhere, such as standard output, work as before. To show a file system at one path, or for a while, use `mount`.
 */
export function patchFs<Fs extends typeof nodeFs>(patchedFs: Fs, fakeFs: AnyFS): Fs {
  // The namespace of `import * as fs` cannot be changed, but follows the module that it stands for.
  const target = (patchedFs as { default?: unknown }).default === nodeFs ? nodeFs : patchedFs;
  const open = new Set<number>();
  const facade = facadeOf(notingDescriptors(backendOf(fakeFs), open));
  const takes = (file: unknown) => {
    if (target === nodeFs && disk.depth > 0) return false;
    if (typeof file === "number") return isMarked(file) || open.has(file);
    return file instanceof FileHandle || typeof (file as { fd?: unknown } | null)?.fd !== "number";
  };
  const router: Router = { takes, takesTree: takes };
  const patches = new Patches();
  if (target === nodeFs) {
    patchProcess(facade, router, patches);
    return patchedFs;
  }

  // A copy of `node:fs` shares `promises` and the stream classes with it, and those must stay as they are.
  const promises = { ...target.promises };
  routeFunctions(target, facade, router, patches);
  routeFunctions(promises, facade.promises, router, patches);
  const classes = Object.keys(facade).filter((name) => /^[A-Z].*Stream$/.test(name));
  for (const [name, value] of [["promises", promises], ...classes.map((key) => [key, facade[key]])] as [
    string,
    unknown,
  ][]) {
    Object.defineProperty(target, name, { value, writable: true, enumerable: true, configurable: true });
  }
  return patchedFs;
}

/** An object that inherits from `realFs` and is patched as by `patchFs`. `realFs` stays as it is. */
export function extendFs<Fs extends typeof nodeFs>(realFs: Fs, fakeFs: AnyFS): Fs {
  return patchFs(Object.create(realFs, { default: { value: undefined } }) as Fs, fakeFs);
}
