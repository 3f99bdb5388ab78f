// APPNOTE 4.4.15: under Unix, the high half of an entry's external attributes is its mode.
import { constants } from "@portafs/fslib/backend";
import { ZIP_UNIX } from "./types.ts";

export const toAttributes = (mode: number): number => (mode << 16) >>> 0;

export const modeOf = (opsys: number, attributes: number): number | undefined =>
  (opsys === ZIP_UNIX && attributes >>> 16) || undefined;

export const isLinkMode = (mode = 0): boolean => (mode & constants.S_IFMT) === constants.S_IFLNK;
