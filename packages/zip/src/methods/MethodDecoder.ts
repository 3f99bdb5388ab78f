/**
 * Decompresses one entry. Work is done as pieces are taken, and each piece is bounded, so a caller that stops taking
 * them at the declared size stops the decoder. Chunks and pieces are given away. Damage is any thrown error.
 */
export interface MethodDecoder {
  write(chunk: Uint8Array): Iterable<Uint8Array>;
  end(): Iterable<Uint8Array>;
}
