declare module "unbzip2-stream/lib/bzip2.js" {
  /** Gives the next `count` bits; `null` skips to a byte boundary. */
  type Bits = (count: number | null) => number;

  /** Keeps its working tables on `this`. */
  const bzip2: {
    /** Gives the block size, in units of 100,000 bytes. */
    header(bits: Bits): number;
    /** Decodes one block and gives the stream's CRC so far, or `null` at the stream's end. */
    decompress(bits: Bits, write: (byte: number) => void, work: Int32Array, size: number, crc: number): number | null;
  };
  export default bzip2;
}
