// Resolution for the runtimes that imitate Node, whose hooks see `require` and `import` alike.
import { npath } from "@portafs/ppath";
import type { MountRouter } from "../mounting/MountRouter.ts";
import { copyOfAddon } from "./addons.ts";
import { filePathOf, isBuiltin, toFileUrl } from "./builtins.ts";
import { notFound } from "./errors.ts";
import { ImportResolver } from "./import.ts";
import type { ModuleFiles } from "./ModuleFiles.ts";
import { RequireResolver } from "./require.ts";

interface Request {
  specifier: string;
  /** The importing module, by its path or its URL. */
  parent: string | undefined;
  isRequire: boolean;
  /** The runtime's own condition in `exports`. */
  condition: string;
}

/** The file that Node's rules lead to, or `undefined` if the search touches no mount and is left to the runtime. */
export function resolveInMounts(files: ModuleFiles, router: MountRouter, request: Request): string | undefined {
  const { specifier, parent, isRequire, condition } = request;
  const parentURL = parent && npath.isAbsolute(parent) ? toFileUrl(parent).href : parent || undefined;
  if (isBuiltin(specifier)) return undefined;
  const conditions = [condition, "node", isRequire ? "require" : "import"];
  const resolver = new ImportResolver(files, specifier, parentURL, conditions);
  const isVirtual = (path: string) =>
    files.isMounted(path + npath.sep) && router.mountOf(path + npath.sep) !== undefined;
  if (!resolver.mayNameFile() || !resolver.touches(isVirtual)) return undefined;
  const importer = (parentURL && filePathOf(parentURL)) ?? npath.resolve("main");
  const found = isRequire
    ? new RequireResolver(files, { specifier, conditions }).findFrom(importer)
    : filePathOf(resolver.resolve().url);
  if (found === undefined && isRequire) throw notFound(specifier, { requireStack: [importer] });
  if (found === undefined) return undefined;
  if (specifier === process.argv[1]) router.enterArchivesAround(found);
  // The runtime wants to see an add-on on the disk before it loads it.
  return found.endsWith(".node") && files.isMounted(found) ? copyOfAddon(files.fs, found) : found;
}
