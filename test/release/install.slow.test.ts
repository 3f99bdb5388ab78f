// What a new user does, from the last commit, with the real package managers and the registry that they are set up for.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { SAMPLE } from "../support/command.ts";
import { codeBlocks, PACKAGES, ROOT } from "../support/docs.ts";
import { lacks, scratchDirectory } from "../support/environment.ts";
import { installPacked, shell } from "../support/packed.ts";

function freshClone() {
  const clone = `${scratchDirectory()}/portafs`;
  execFileSync("git", ["clone", "-q", ROOT, clone]);
  return clone;
}

function emptyProject() {
  const project = `${scratchDirectory()}/project`;
  mkdirSync(project);
  return project;
}

const HELLO = () => execFileSync("unzip", ["-p", SAMPLE, "hello.txt"], { encoding: "utf8" });

/** Loads each package both ways, and fails unless they give the very same things. */
const loadsBothWays = (names) => `
  import assert from "node:assert";
  import { createRequire } from "node:module";
  for (const name of ${JSON.stringify(names)}) {
    const [{ default: _, ...imported }, required] = [await import(name), createRequire(import.meta.url)(name)];
    assert.deepStrictEqual(Object.keys(imported).sort(), Object.keys(required).sort());
    for (const key of Object.keys(imported)) assert.strictEqual(imported[key], required[key]);
  }`;

/** The entry points of a package. Importing `register` mounts archives, which is all that it does. */
function entriesOf(folder) {
  const { name, exports } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  return Object.keys(exports).flatMap((subpath) =>
    /package\.json|register/.test(subpath) ? [] : name + subpath.slice(1),
  );
}

async function lint(tarball) {
  const bin = `${ROOT}/test/node_modules/.bin`;
  await shell(ROOT, `${bin}/publint run --strict ${tarball} && ${bin}/attw --profile node16 ${tarball}`);
}

describe.skipIf(lacks("git", "npm", "unzip") || !existsSync(`${ROOT}/.git`))("a new user", () => {
  const [firstCommands, installCommands] = codeBlocks("README.md", "sh").map(({ code }) =>
    code.replace(/ +#.*/g, "").trim().split("\n"),
  );

  test("types the README's first commands in a fresh clone, then packs tarballs that npm installs together", async () => {
    const [clone, project, tarballs] = [freshClone(), emptyProject(), scratchDirectory()];
    expect((await shell(clone, firstCommands[0])).endsWith(HELLO())).toBe(true);
    // One file stands for the suite, which is what is running this.
    expect(await shell(clone, `${firstCommands[1]} examples/make-sample`)).toMatch(/Test Files +1 passed/);

    await installPacked(project, { checkout: clone, tarballs });
    expect(await shell(project, `npx --no portafs cat ${SAMPLE}/hello.txt`)).toBe(HELLO());
    writeFileSync(
      `${project}/both.mjs`,
      loadsBothWays(PACKAGES.flatMap((name) => entriesOf(`${clone}/packages/${name}`))),
    );
    await shell(project, "node both.mjs");

    await shell(clone, `npm pack --ignore-scripts --pack-destination ${tarballs}`);
    expect(readdirSync(tarballs)).toHaveLength(PACKAGES.length + 1);
    await Promise.all(readdirSync(tarballs).map((name) => lint(`${tarballs}/${name}`)));
  });

  test("installs from git into an empty folder, and follows the README there", async () => {
    const [clone, project] = [freshClone(), emptyProject()];
    await shell(project, installCommands.join("\n").replace("/path/to/portafs", clone));
    expect(await shell(project, `npx --no portafs cat ${SAMPLE}/hello.txt`)).toBe(HELLO());

    writeFileSync(`${project}/both.mjs`, loadsBothWays(entriesOf(clone)));
    await shell(project, "node both.mjs");
    for (const { code } of codeBlocks("README.md", "js")) {
      writeFileSync(`${project}/sample.mjs`, code);
      await shell(project, "node sample.mjs");
    }
  });
});
