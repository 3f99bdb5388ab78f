import { decodeUtf8 } from "@portafs/io";
import { readDecimal, readPaxRecords, readPaxTime } from "../format/pax.ts";
import type { ReadContext } from "./ReadContext.ts";

/** What extended headers and long names put in place of the fields of the header that follows them. */
export class Overrides {
  readonly paxHeaders: Uint8Array[] = [];
  longName: Uint8Array | undefined;
  longTarget: Uint8Array | undefined;
  path: Uint8Array | undefined;
  linkpath: Uint8Array | undefined;
  uname: Uint8Array | undefined;
  gname: Uint8Array | undefined;
  size: number | undefined;
  uid: number | undefined;
  gid: number | undefined;
  mtimeMs: number | undefined;
  sparseName: Uint8Array | undefined;
  sparseSize: number | undefined;
  sparseMajor: number | undefined;
  /** Offsets and lengths in turn. */
  sparseMap: number[] | undefined;

  /** Takes in an extended header, which it keeps. Returns false if that is malformed. */
  addPax(bytes: Uint8Array, context: ReadContext): boolean {
    this.paxHeaders.push(bytes);
    return readPaxRecords(bytes, (key, value) => this.set(key, value, context));
  }

  private set(key: string, bytes: Uint8Array, context: ReadContext): void {
    // An empty value takes back an earlier one.
    const value = bytes.length === 0 ? undefined : bytes;
    const count = () => value && readDecimal(decodeUtf8(value));
    switch (key) {
      case "path":
      case "linkpath":
      case "uname":
      case "gname":
        this[key] = value;
        break;
      case "size":
        this.size = count();
        break;
      case "uid":
      case "gid":
        this[key] = unlessBad(count(), key, context);
        break;
      case "mtime":
        this.mtimeMs = unlessBad(value && readPaxTime(decodeUtf8(value)), key, context);
        break;
      case "GNU.sparse.name":
        this.sparseName = value;
        break;
      case "GNU.sparse.size":
      case "GNU.sparse.realsize":
        this.sparseSize = count();
        break;
      case "GNU.sparse.major":
        this.sparseMajor = count();
        break;
      case "GNU.sparse.map":
        this.sparseMap = value ? decodeUtf8(value).split(",").map(readDecimal) : [];
        break;
      case "GNU.sparse.offset":
      case "GNU.sparse.numbytes": {
        this.sparseMap ??= [];
        const isInTurn = (this.sparseMap.length % 2 === 0) === (key === "GNU.sparse.offset");
        this.sparseMap.push(isInTurn ? (count() ?? NaN) : NaN);
      }
    }
  }
}

/** Leaves out a number that is not valid, with a warning. It suits fields that the contents do not depend on. */
export function unlessBad(value: number | undefined, field: string, context: ReadContext): number | undefined {
  if (!Number.isNaN(value)) return value;
  context.warn("TAR_BAD_FIELD", `a header's ${field} is not a number, and is left out`);
  return undefined;
}
