export { TarError } from "@portafs/tar";
export type * from "./options.ts";
export { type PackTarOptions, packTar } from "./pack.ts";
export { TarFS } from "./TarFS.ts";
export { type TarFormatOptions, tarFormat } from "./tar-format.ts";
export { type UnpackTarInput, type UnpackTarOptions, unpackTar } from "./unpack.ts";
