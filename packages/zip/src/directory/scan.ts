// Steps through central headers in JavaScript.
import { readUint16, readUint32 } from "../format/bytes.ts";
import { CENTRAL_HEADER_LENGTH, CENTRAL_HEADER_SIGNATURE, CentralHeader } from "../format/central-header.ts";
import type { DirectoryIndex } from "./kernel.ts";

/** With its name, extra fields and comment. */
export function centralHeaderLength(bytes: Uint8Array, header: number): number {
  return (
    CENTRAL_HEADER_LENGTH +
    readUint16(bytes, header + CentralHeader.nameLength) +
    readUint16(bytes, header + CentralHeader.extraLength) +
    readUint16(bytes, header + CentralHeader.commentLength)
  );
}

/** Stands in for the index kernel where WebAssembly cannot start. Names and order are then found the slow way too. */
export function findHeaders(bytes: Uint8Array): DirectoryIndex {
  const headers: number[] = [];
  for (let at = 0; at + CENTRAL_HEADER_LENGTH <= bytes.length && readUint32(bytes, at) === CENTRAL_HEADER_SIGNATURE; ) {
    const next = at + centralHeaderLength(bytes, at);
    if (next > bytes.length) break;
    headers.push(at);
    at = next;
  }
  return { headers: Uint32Array.from(headers), isAscending: false, names: undefined };
}
