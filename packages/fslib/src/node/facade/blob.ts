// `fs.openAsBlob`. The `Blob` holds a copy of the file.
import { checkObject } from "../../interface/arguments.ts";
import { invalidType, nodeError } from "../../interface/errors/arguments.ts";
import { codeOf, isSystemError } from "../../interface/errors/system.ts";
import { NODE_MAJOR } from "../../interface/limits.ts";
import { Call, type Task } from "../../interface/task.ts";
import { nativePath } from "./arguments.ts";
import { mapResult } from "./forms.ts";
import type { NativeFS } from "./native-fs.ts";

/** Node throws at once for a missing file, although it gives a promise. */
export function openAsBlob(fs: NativeFS, given: unknown, options?: unknown): Task<unknown> {
  const type = checkObject(options as { type: unknown }).type || "";
  if (typeof type !== "string") throw invalidType("options.type", "of type string", type);
  const path = nativePath(given);
  try {
    fs.statSync(path);
  } catch (error) {
    if (codeOf(error) !== "ENOSYS") {
      if (NODE_MAJOR >= 26 || !isSystemError(error)) throw error;
      throw nodeError(TypeError, "ERR_INVALID_ARG_VALUE", "Unable to open file as blob");
    }
  }
  // The global `Blob` of jsdom is another class.
  const { Blob } = process.getBuiltinModule("node:buffer");
  return mapResult(new Call(fs, "readFile", [path]), (data: Buffer<ArrayBuffer>) => new Blob([data], { type }));
}
