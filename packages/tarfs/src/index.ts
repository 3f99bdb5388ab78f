export { TarError } from "@portafs/tar";
export type * from "./options.ts";
export { TarFS } from "./TarFS.ts";
export { type TarFormatOptions, tarFormat } from "./tar-format.ts";
