import type { TarEntryKind } from "../format/header.ts";
import { paxMap } from "../format/pax.ts";
import type { TarExtent } from "../format/sparse.ts";

/** What few entries have. It is kept apart, so that the others stay small. */
export interface Extras {
  /** The contents of the entry's extended headers. */
  paxHeaders?: Uint8Array[];
  sparse?: readonly TarExtent[];
  device?: { readonly major: number; readonly minor: number };
  /** The bytes of each text that is not UTF-8, so that a copy can keep them. */
  rawTexts?: Map<string, Uint8Array>;
}

/** What the parser finds out about an entry. */
export type HeaderFields = Omit<TarHeader, "pax" | "sparse" | "device">;

/** What a tarball says about one entry, with its long names, pax records and sparse map applied. */
export class TarHeader {
  /** Its place among the entries, from 0. */
  readonly index: number;
  /** A path that stays under the root: no `.` or `..`, and no slash at either end. The root's is empty. */
  readonly name: string;
  /** The name as the tarball has it. It is the writer's choice, and may lead anywhere. */
  readonly storedName: string;
  readonly kind: TarEntryKind;
  /** The length of a file's contents, holes included. */
  readonly size: number;
  /** Permission bits, with setuid, setgid and sticky. */
  readonly mode: number;
  readonly uid: number;
  readonly gid: number;
  /** The owner's name, or empty. */
  readonly uname: string;
  /** The group's name, or empty. */
  readonly gname: string;
  readonly mtimeMs: number;
  /** A symlink's text, which may lead anywhere, or the `name` of the entry that a hard link refers to. */
  readonly target: string | undefined;
  /** The target as the tarball has it. */
  readonly storedTarget: string | undefined;
  /** @internal */
  readonly extras: Extras | undefined;

  /** @internal */
  constructor(fields: HeaderFields, size = fields.size) {
    this.index = fields.index;
    this.name = fields.name;
    this.storedName = fields.storedName;
    this.kind = fields.kind;
    this.size = size;
    this.mode = fields.mode;
    this.uid = fields.uid;
    this.gid = fields.gid;
    this.uname = fields.uname;
    this.gname = fields.gname;
    this.mtimeMs = fields.mtimeMs;
    this.target = fields.target;
    this.storedTarget = fields.storedTarget;
    this.extras = fields.extras;
  }

  /** The entry's own pax records, known and unknown. They are parsed anew at each use. */
  get pax(): ReadonlyMap<string, Uint8Array> {
    return paxMap(this.extras?.paxHeaders ?? []);
  }

  /** The ranges that are stored, in order, if it is a sparse file. */
  get sparse(): readonly TarExtent[] | undefined {
    return this.extras?.sparse;
  }

  /** A device's numbers. */
  get device(): { readonly major: number; readonly minor: number } | undefined {
    return this.extras?.device;
  }
}
