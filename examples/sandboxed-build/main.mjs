import { execFileSync } from "node:child_process";
import { copyFileSync, cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";

const here = import.meta.dirname;
const fromEsbuild = createRequire(createRequire(import.meta.url).resolve("esbuild"));
const cwd = mkdtempSync(join(tmpdir(), "sandboxed-build-"));
const portafs = (...args) =>
  execFileSync(process.execPath, [join(here, "../../packages/cli/dist/bin.cjs"), ...args], { cwd, stdio: "inherit" });

try {
  cpSync(join(here, "project"), cwd, { recursive: true });
  portafs("cp", "-r", join(here, "greeting"), "greeting.zip/");
  portafs("cp", "-r", join(here, "shout"), "shout.tgz/");
  // The compiler is an input like any other, and a sandbox would not see it if this checkout lay in /tmp.
  copyFileSync(fromEsbuild.resolve(`@esbuild/linux-${process.arch}/bin/esbuild`), join(cwd, "esbuild"));

  const build = ["./esbuild", "index.js", "--bundle", "--outfile=dist/main.js", "--log-level=warning"];
  portafs("sandbox", "--expand", "--report", "report.json", "--save", "outputs.zip", "--", ...build);
  console.log(readFileSync(join(cwd, "report.json"), "utf8"));
  portafs("run", "outputs.zip/dist/main.js");
} finally {
  rmSync(cwd, { recursive: true });
}
