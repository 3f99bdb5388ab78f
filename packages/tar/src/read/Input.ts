import { NO_BYTES, type Task } from "@portafs/io";
import type { TarError } from "../errors.ts";
import type { TarCompression } from "./compression.ts";

/** The uncompressed bytes of a tarball, read forwards. The parser reads what is at hand in place, with no call. */
export abstract class Input {
  /** The bytes at hand are those of `bytes` from `at` on. */
  bytes = NO_BYTES;
  at = 0;
  abstract readonly compression: TarCompression | undefined;
  /** Set if the data ended because something else follows the compressed stream. */
  abstract readonly junk: TarError | undefined;

  /** How many bytes are at hand. */
  get available(): number {
    return this.bytes.length - this.at;
  }

  /** The offset in the tarball of the next byte. */
  abstract get position(): number;

  /** Brings at least `length` bytes to hand. If the data ends first, it brings all that is left and returns false. */
  abstract want(length: number): Task<boolean>;

  /** Moves on by `length` bytes. Returns false if the data ends first. */
  abstract skip(length: number): Task<boolean>;

  /** Goes on to the end, so that all checksums are verified. `onProgress` gets the position now and then. */
  abstract finish(onProgress: (position: number) => void): Task<void>;

  /** Consumes bytes that are at hand. */
  take(length: number): Uint8Array {
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }
}
