// The native limit, through the programs of Debian's libdeflate-tools. They speak only gzip, so they also pay for a CRC.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

const GZIP_FRAMING = 18;

export const hasLibdeflate = spawnSync("libdeflate-gzip", ["-V"]).status === 0;

/** Puts the files where the programs can read them. */
export function prepareLibdeflate(files: Buffer[]) {
  const cwd = mkdtempSync(join(tmpdir(), "portafs-bench-"));
  const names = files.map((_, index) => String(index));
  for (const [index, file] of files.entries()) writeFileSync(join(cwd, names[index]!), file);
  // One file of many members costs no system call for each. The program sizes its buffer by the last one.
  const bySize = files.toSorted((a, b) => a.length - b.length);
  writeFileSync(join(cwd, "all.gz"), Buffer.concat(bySize.map((file) => gzipSync(file))));

  const run = (...args: string[]) => execFileSync("libdeflate-gzip", args, { cwd, stdio: "ignore" });
  return {
    /** What to subtract from the other times. */
    start: () => run("-V"),
    inflate: () => run("-t", "all.gz"),
    deflate: (level: number) => run(`-${level}`, "-c", ...names),
    size: (level: number) =>
      execFileSync("libdeflate-gzip", [`-${level}`, "-c", ...names], { cwd, maxBuffer: Infinity }).length -
      GZIP_FRAMING * files.length,
    remove: () => rmSync(cwd, { recursive: true }),
  };
}
