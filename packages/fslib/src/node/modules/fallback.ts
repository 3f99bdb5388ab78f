import { codeOf } from "../../interface/errors/system.ts";
import { filePathOf } from "./builtins.ts";
import type { Resolution } from "./import.ts";
import type { ModuleFiles } from "./ModuleFiles.ts";

/**
 * A search that starts on the disk may still end in a mount, by an added extension or a field of a manifest. So what
 * Node does not find is looked for again, and Node's answer stands unless that leads to a mounted file.
 */
export function orFromMount<Theirs, Ours extends string | Resolution>(
  files: ModuleFiles,
  askNode: () => Theirs,
  ours: () => Ours | undefined,
): Theirs | Ours {
  const retry = () => {
    try {
      const found = ours();
      const path = typeof found === "object" ? filePathOf(found.url) : (found as string | undefined);
      return path && files.isMounted(path) ? found : undefined;
    } catch {
      return undefined;
    }
  };
  try {
    const answer = askNode();
    return answer || (retry() ?? answer);
  } catch (error) {
    const found = codeOf(error)?.endsWith("MODULE_NOT_FOUND") ? retry() : undefined;
    if (found === undefined) throw error;
    return found;
  }
}
