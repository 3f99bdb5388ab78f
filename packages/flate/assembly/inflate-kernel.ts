// The module that reading needs: the decoder and the checksums.
import { prepareCrc32 } from "./checksums/crc32";
import { prepareDecoder } from "./inflate/decode";
import { prepareEntryOffsets } from "./inflate/tables";

export { adler32 } from "./checksums/adler32";
export { crc32 } from "./checksums/crc32";
// `decodeFast` is exported only so that the optimizer leaves it a function of its own, with all the registers.
export { decodeFast, inflate, startStream } from "./inflate/decode";

prepareCrc32();
prepareDecoder();
prepareEntryOffsets();
