import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packageDirectory, packageFiles } from "../../../test/support/real-packages.ts";
import { PACKAGES } from "../options.ts";

export interface Fixture {
  name: string;
  directory: string;
  files: string[];
  /** The paths of the package as packed by Info-ZIP's `zip -r` and `zip -r0`. */
  deflated: string;
  stored: string;
}

/** A new directory that is removed when the process exits. */
export function scratch(parent = tmpdir()): string {
  const directory = mkdtempSync(join(parent, "portafs-bench-"));
  process.on("exit", () => rmSync(directory, { recursive: true, force: true }));
  return directory;
}

let packed: Fixture[] | undefined;

export function fixtures(): Fixture[] {
  if (packed) return packed;
  const folder = scratch();
  packed = PACKAGES.map((name) => {
    const directory = packageDirectory(name);
    const pack = (flags: string) => {
      const archive = join(folder, `${name.replace("/", "-")}${flags}.zip`);
      execFileSync("zip", ["-q", flags, archive, ".", "-x", "node_modules/*"], { cwd: directory });
      return archive;
    };
    return { name, directory, files: packageFiles(name), deflated: pack("-r"), stored: pack("-r0") };
  });
  return packed;
}
