// Turns `formats`, or Yarn's `getMountPoint` and factories, into the two things that the automounter needs.
import type { PortablePath } from "@portafs/ppath";
import { invalidValue } from "../../interface/errors/arguments.ts";
import type { GetMountPointFn, MountableFS, MountFormat, MountFSOptions } from "./types.ts";

/** Where the mount points in a path are, and which format opens each. */
export interface AutomountRules {
  getMountPoint: GetMountPointFn;
  formatOf(mountPoint: string): Omit<MountFormat, "extensions">;
}

/** Gives `undefined` if the options ask for no automounts. */
export function automountRules(options: MountFSOptions<MountableFS>): AutomountRules | undefined {
  const { formats, getMountPoint, factorySync, factoryPromise } = options;
  if (formats && (getMountPoint || factorySync || factoryPromise))
    throw invalidValue("options.formats", formats, "cannot be combined with getMountPoint or a factory");
  if (formats) return rulesOfFormats(formats);
  if (!getMountPoint) return undefined;
  if (!factorySync && !factoryPromise)
    throw invalidValue("options.factorySync", undefined, "must be given with getMountPoint");

  const format: Omit<MountFormat, "extensions"> = {
    openSync(baseFs, path, name) {
      if (!factorySync) throw new TypeError(`MountFS needs factorySync to open ${name} synchronously`);
      return factorySync(baseFs, path, name);
    },
    openPromise: factoryPromise && (async (...args) => (await factoryPromise(...args))()),
  };
  return { getMountPoint, formatOf: () => format };
}

function rulesOfFormats(formats: readonly MountFormat[]): AutomountRules {
  if (!Array.isArray(formats) || !formats.every((format) => Array.isArray(format?.extensions) && format.openSync))
    throw invalidValue("options.formats", formats, "must be an array of objects with extensions and openSync");
  // The longest ending comes first, so that `.tar.gz` wins over `.gz`.
  const endings = (formats as readonly MountFormat[])
    .flatMap((format) => format.extensions.map((text) => ({ format, text, source: inAnyCase(text) })))
    .sort((a, b) => b.text.length - a.text.length);
  // A name that is only the ending, such as `.zip`, is a hidden file.
  const pattern = new RegExp(`[^/](?:${endings.map(({ source }) => source).join("|")})(?![^/])`, "g");
  return {
    getMountPoint(path) {
      pattern.lastIndex = 0;
      return endings.length > 0 && pattern.test(path) ? (path.slice(0, pattern.lastIndex) as PortablePath) : null;
    },
    formatOf: (point) =>
      formats.length === 1 ? formats[0] : endings.find(({ source }) => point.match(`[^/]${source}$`))!.format,
  };
}

/** By ending. Some callers make a file system for each archive that they open. */
const patterns = new Map<string, string>();

/** A pattern for a text in any case. The `i` flag would do, but takes a millisecond to compile in a new process. */
function inAnyCase(text: string): string {
  const known = patterns.get(text);
  if (known !== undefined) return known;
  const pattern = text.replace(/[\s\S]/g, (character) => {
    const forms = [character, character.toLowerCase(), character.toUpperCase()].filter(({ length }) => length === 1);
    return `[${forms.map((form) => `\\u${form.charCodeAt(0).toString(16).padStart(4, "0")}`).join("")}]`;
  });
  patterns.set(text, pattern);
  return pattern;
}
