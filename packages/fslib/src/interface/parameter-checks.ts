import * as checks from "./parameters.ts";
import { reading, writing } from "./transfer-parameters.ts";

/** The checks that the table of operations names. */
export const CHECKS = {
  contents: checks.contents,
  directory: checks.directory,
  directoryRemoval: checks.directoryRemoval,
  encoding: checks.encoding,
  length: checks.length,
  linkType: checks.linkType,
  listing: checks.listing,
  mask: checks.mask,
  newDirectory: checks.newDirectory,
  opening: checks.opening,
  owners: checks.owners,
  permissions: checks.permissions,
  removal: checks.removal,
  times: checks.times,
  reading,
  writing,
  stat: checks.stats("stat"),
  lstat: checks.stats("lstat"),
  fstat: checks.stats("fstat"),
  statfs: checks.stats("statfs"),
} satisfies Record<string, checks.Check>;
