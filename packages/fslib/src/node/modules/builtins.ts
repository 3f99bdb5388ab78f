// The functions of Node's own modules that resolution needs. Importing those modules would slow every start.

/** `url.pathToFileURL` */
export const toFileUrl = (path: string): URL => process.getBuiltinModule("node:url").pathToFileURL(path);

/** `url.fileURLToPath` */
export const fromFileUrl = (url: string | URL): string => process.getBuiltinModule("node:url").fileURLToPath(url);

/** `module.isBuiltin` */
export const isBuiltin = (specifier: string): boolean => process.getBuiltinModule("node:module").isBuiltin(specifier);

/** Gives `undefined` for anything but a valid `file:` URL. */
export function filePathOf(url: string): string | undefined {
  try {
    return url.startsWith("file:") ? fromFileUrl(url) : undefined;
  } catch {
    return undefined;
  }
}
