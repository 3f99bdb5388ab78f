import { execFileSync } from "node:child_process";

export const pipe = (program, options, input) => execFileSync(program, options, { input, maxBuffer: 2 ** 30 });
const python = (expression, input) =>
  pipe(
    "python3",
    ["-S", "-c", `import sys,bz2;d=sys.stdin.buffer.read();sys.stdout.buffer.write(${expression})`],
    input,
  );

/** The programs that the functions below run. */
export const COMPRESSORS = ["python3", "xz", "zstd"];

// Each gives an entry for `craft`, compressed by the method's reference implementation.

export const bzip2 = (data, level = 9) => ({ data, method: 12, stored: python(`bz2.compress(d,${level})`, data) });
export const xz = (data, ...options) => ({ data, method: 95, stored: pipe("xz", ["-c", "-1", ...options], data) });
export const zstd = (data, ...options) => ({ data, method: 93, stored: pipe("zstd", ["-c", ...options], data) });

export function lzma(data, options = "preset=1") {
  // The .lzma format has the same properties as ZIP's header, and then a size that ZIP's lacks.
  const alone = pipe("xz", ["-c", "--format=lzma", `--lzma1=${options}`], data);
  const stored = Buffer.concat([Buffer.from([9, 20, 5, 0]), alone.subarray(0, 5), alone.subarray(13)]);
  return { data, method: 14, flags: 2, stored };
}
