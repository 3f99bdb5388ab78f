import { copyFileSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { SAMPLE } from "./command.ts";
import { scratchDirectory } from "./environment.ts";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url)).replace(/[\\/]$/, "");

/** The fenced blocks of one language in a Markdown file of the project, with the line that each starts at. */
export function codeBlocks(file, language) {
  const text = readFileSync(`${ROOT}/${file}`, "utf8");
  return Array.from(text.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\`$`, "gm")), (match) => ({
    file,
    line: text.slice(0, match.index).split("\n").length,
    code: match[1],
    isRunnable: !/<!-- Not run: .* -->\n$/.test(text.slice(0, match.index)),
  }));
}

export const PACKAGES = readdirSync(`${ROOT}/packages`);
export const PAGES = [
  "README.md",
  "CHANGELOG.md",
  "CONTRIBUTING.md",
  "SECURITY.md",
  ...readdirSync(`${ROOT}/docs`).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
  ...PACKAGES.map((name) => `packages/${name}/README.md`),
];

/** A folder that holds only `sample.zip`, under one in which the packages are installed. */
export function readersFolder() {
  const project = scratchDirectory();
  for (const folder of ["node_modules/@portafs", "work"]) mkdirSync(`${project}/${folder}`, { recursive: true });
  for (const name of PACKAGES)
    symlinkSync(`${ROOT}/packages/${name}`, `${project}/node_modules/@portafs/${name}`, "junction");
  symlinkSync(ROOT, `${project}/node_modules/portafs`, "junction");
  copyFileSync(SAMPLE, `${project}/work/sample.zip`);
  return `${project}/work`;
}

/** The JavaScript and TypeScript samples of every page. A comment `<!-- Not run: why -->` above one keeps it from running. */
export const samples = () => PAGES.flatMap((page) => [...codeBlocks(page, "js"), ...codeBlocks(page, "ts")]);
