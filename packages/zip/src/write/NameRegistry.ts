import { ZipError } from "../errors.ts";

const ABSOLUTE = /^([\\/]|[a-z]:)/i;
/** Windows takes a backslash as a separator, so one counts here too. */
const PARENT_SEGMENT = /(^|[\\/])\.\.($|[\\/])/;
const EMPTY_SEGMENT = /(^|\/)\.?($|\/)/;
const NOT_TEXT = /[\0\p{Surrogate}]/u;

type Use = "file" | "directory" | "parent";

/** Whether a name would be unpacked inside the target directory. */
export const staysInside = (name: string): boolean => !ABSOLUTE.test(name) && !PARENT_SEGMENT.test(name);

/** Refuses a name that would be unpacked outside the target directory. */
export function assertStaysInside(name: string): void {
  if (ABSOLUTE.test(name)) throw unsafe(name, "the name is absolute");
  if (PARENT_SEGMENT.test(name)) throw unsafe(name, 'the name has a ".." segment');
}

/** The names in an archive. Refuses one that would leave the root, or take another's place, when unpacked. */
export class NameRegistry {
  private readonly uses = new Map<string, Use>();

  /** Records the name, which ends in a slash if it is a directory's; or throws, and records nothing. */
  claim(name: string): void {
    const isDirectory = name.endsWith("/");
    const path = isDirectory ? name.slice(0, -1) : name;
    assertStaysInside(name);
    if (EMPTY_SEGMENT.test(path)) throw unsafe(name, 'the name is empty, or has an empty or "." segment');
    if (NOT_TEXT.test(path)) throw unsafe(name, "the name holds a NUL or half of a surrogate pair");

    const use = this.uses.get(path);
    if (use === "parent" && !isDirectory) throw duplicate(name, "other entries already use the name as a directory");
    if (use === "file" || use === "directory") throw duplicate(name, "the archive already has an entry of this name");

    const newParents: string[] = [];
    for (let end = path.lastIndexOf("/"); end > 0; end = path.lastIndexOf("/", end - 1)) {
      const parent = path.slice(0, end);
      const parentUse = this.uses.get(parent);
      if (parentUse === "file") throw duplicate(name, `${JSON.stringify(parent)} is already a file or a link`);
      if (parentUse !== undefined) break;
      newParents.push(parent);
    }
    for (const parent of newParents) this.uses.set(parent, "parent");
    this.uses.set(path, isDirectory ? "directory" : "file");
  }
}

const unsafe = (entry: string, reason: string) => new ZipError("ZIP_UNSAFE_NAME", reason, { entry });
const duplicate = (entry: string, reason: string) => new ZipError("ZIP_DUPLICATE_NAME", reason, { entry });
