// Writes the public API of the built packages to api/, and its reference to docs/reference/. With `--check`, it writes
// nothing, and fails if a file is out of date. Either way it fails on an export with no doc comment, and on a name that
// api/names.txt lists and the packages have lost.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { entries } from "./api/declarations.ts";
import { namesReport } from "./api/names.ts";
import { pageOf, referenceIndex, referenceOf } from "./api/reference.ts";
import { reportOf } from "./api/report.ts";
import { workspaceRoot } from "./build/packages.ts";

const problems: string[] = [];

function record(file: string, text: string): void {
  const path = `${workspaceRoot}/${file}`;
  if (!process.argv.includes("--check")) writeFileSync(path, text);
  else if (!existsSync(path) || readFileSync(path, "utf8") !== text) {
    problems.push(`${file} is out of date: run pnpm api, and review the difference`);
  }
}

for (const entry of entries) {
  record(`api/${entry.name.replace("/", "-")}.txt`, reportOf(entry, problems));
  record(`docs/reference/${pageOf(entry)}`, referenceOf(entry));
}
record("api/names.txt", namesReport(readFileSync(`${workspaceRoot}/api/names.txt`, "utf8"), problems));
record("docs/reference/README.md", referenceIndex());

for (const problem of problems) console.error(problem);
if (problems.length > 0) process.exitCode = 1;
