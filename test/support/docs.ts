import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url)).replace(/\/$/, "");

/** The fenced blocks of one language in a Markdown file of the project, with the line that each starts at. */
export function codeBlocks(file, language) {
  const text = readFileSync(`${ROOT}/${file}`, "utf8");
  return Array.from(text.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\`$`, "gm")), (match) => ({
    file,
    line: text.slice(0, match.index).split("\n").length,
    code: match[1],
  }));
}
