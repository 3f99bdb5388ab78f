import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { packageDirectory, packageFiles } from "../support/real-packages.ts";

/** A member of a package's tarball. A name that ends in `/` is a directory. */
export interface Member {
  name: string;
  data?: string | Buffer;
  mode?: number;
  linkTo?: string;
}

const BLOCK = 512;

/** One header and its data, in the ustar format. */
function record(name: string, type: string, data: Buffer, mode = 0o644, linkTo = ""): Buffer[] {
  const header = Buffer.alloc(BLOCK);
  const octal = (value: number, at: number, digits: number) =>
    header.write(value.toString(8).padStart(digits, "0"), at);
  header.write(name, 0, 100);
  octal(mode, 100, 7);
  octal(data.length, 124, 11);
  header.write(`        ${type}${linkTo}`, 148);
  header.write("ustar\x0000", 257);
  octal(
    header.reduce((sum, byte) => sum + byte),
    148,
    7,
  );
  return [header, data, Buffer.alloc(-data.length & (BLOCK - 1))];
}

/** A package as npm publishes it, with the members in the order given. */
export function tarball(members: Member[]): Buffer {
  const blocks = members.flatMap(({ name, data = "", mode, linkTo }) => {
    const path = `package/${name}`;
    const longName = Buffer.byteLength(path) < 100 ? [] : record("@LongLink", "L", Buffer.from(`${path}\0`));
    const type = linkTo !== undefined ? "2" : name.endsWith("/") ? "5" : "0";
    return [...longName, ...record(path, type, Buffer.from(data), mode, linkTo)];
  });
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(2 * BLOCK)]), { level: 1 });
}

/** The published files of a package that is installed for the tests. */
export function installedMembers(name: string): Member[] {
  const directory = packageDirectory(name);
  return packageFiles(name).map((file) => {
    const path = join(directory, file);
    return { name: file, data: readFileSync(path), mode: statSync(path).mode & 0o777 };
  });
}
