import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { NODES } from "../node-fs/versions.ts";
import { here, unpackedAndPacked, workplace, writeTree } from "./application.ts";

const SEED = Number(process.env.PORTAFS_SEED ?? 1);
const PROJECTS = Number(process.env.PORTAFS_PROJECTS ?? 12);

const CJS = "exports.file = __filename; exports.kind = 'cjs';";
const ESM = "export const file = import.meta.url, kind = 'esm';";
const words = (text: string) => fc.constantFrom(...text.split(/\s+/));

const FILES = [
  "index.js",
  "a.js",
  "a",
  "a.json",
  "b.mjs",
  "c.cjs",
  "lib/index.js",
  "lib/a.js",
  "lib.js",
  "d.ts",
  "e.txt",
];
const target = fc.letrec((tie) => ({
  any: fc.oneof(
    { maxDepth: 2 },
    { weight: 5, arbitrary: words("./a.js ./a ./b.mjs ./c.cjs ./lib ./lib/ ./lib/*.js ./* ./none.js ./link.js") },
    words("../a.js /a.js a.js one two/a.js fs node:fs ./lib//a.js ./node_modules/x ./%2e%2e/a.js ./a%2fb.js"),
    fc.constantFrom(null, 1, true, ""),
    fc.array(tie("any"), { maxLength: 3 }),
    fc.dictionary(words("import require node default browser module-sync default 0"), tie("any"), { maxKeys: 3 }),
  ),
})).any;
const manifest = fc.record(
  {
    name: words("app one two"),
    type: words("module commonjs other"),
    main: fc.oneof(words("a a.js lib lib/ ./b.mjs none . ../two"), fc.constantFrom("", 1)),
    exports: fc.oneof(
      target,
      fc.dictionary(words(". . ./a ./a.js ./* ./lib/* ./lib/*.js ./lib/"), target, { minKeys: 1 }),
    ),
    imports: fc.dictionary(words("#a #b #lib/* #*"), target),
  },
  { requiredKeys: [] },
);
const folder = fc
  .record({
    manifest: fc.oneof(
      { weight: 12, arbitrary: manifest.map((fields) => JSON.stringify(fields)) },
      fc.constantFrom(undefined, "{"),
    ),
    files: fc.subarray(FILES, { minLength: 5 }),
    isModule: fc.boolean(),
  })
  .map(({ manifest, files, isModule }) => {
    const sourceOf = (name) =>
      name.endsWith("json") ? "{}" : name === "b.mjs" || (isModule && name !== "c.cjs") ? ESM : CJS;
    const tree = Object.fromEntries(files.map((name) => [name, sourceOf(name)]));
    return { ...tree, "link.js": { link: "a.js" }, ...(manifest && { "package.json": manifest }) };
  });
const specifier = fc.oneof(
  fc
    .tuple(
      words(".. one two @s/three linked app outer none"),
      words("/ /a /a.js /a.js/ /b.mjs /c.cjs /lib /lib/a /lib/a.js /link.js /d.ts /e.txt /none/ /a.js?q /a%2fb"),
    )
    .map((parts) => parts.join("")),
  words(".. . one two @s/three @s linked app outer none #a #b #lib/a #outer # #/a #a/ .hidden %"),
);
const FOLDERS = [
  ".",
  "node_modules/one",
  "node_modules/two",
  "node_modules/@s/three",
  "src/node_modules/one",
  "store/linked",
];
const project = fc.record({
  folders: fc.tuple(...FOLDERS.map(() => folder)),
  specifiers: fc.uniqueArray(specifier, { minLength: 30, maxLength: 30 }),
});

function randomApplication() {
  const files = { "package.json": "{}", "survey.cjs": readFileSync(here("programs/survey.cjs"), "utf8") };
  const specifiers = {};
  for (const [index, drawn] of fc.sample(project, { seed: SEED, numRuns: PROJECTS }).entries()) {
    for (const [position, tree] of drawn.folders.entries()) {
      for (const [name, contents] of Object.entries(tree)) {
        // The probes could not load under a broken manifest of their own.
        if (position > 0 || contents !== "{") files[join(`p${index}`, FOLDERS[position], name)] = contents;
      }
    }
    files[`p${index}/node_modules/linked`] = { link: "../store/linked" };
    files[`p${index}/src/probe.cjs`] = "module.exports = require;";
    files[`p${index}/src/probe.mjs`] = "export const load = (name) => import(name), { resolve } = import.meta;";
    specifiers[`p${index}/src`] = drawn.specifiers;
  }
  return { ...files, "requests.json": JSON.stringify({ importers: Object.keys(specifiers), specifiers }) };
}

for (const { name, command, absent } of NODES) {
  it.skipIf(absent)(`on ${name}, random packages resolve, load and fail in an archive as on the disk`, async () => {
    const place = workplace();
    writeTree(join(place.root, "app.zip"), randomApplication());
    // Nothing of the package around the archive may apply inside it.
    const outer = {
      name: "outer",
      type: "module",
      exports: { ".": "./x.js", "./*": "./x.js" },
      imports: { "#*": "./x.js" },
    };
    writeTree(place.root, { "package.json": JSON.stringify(outer), "x.js": ESM });

    const { unpacked, packed } = await unpackedAndPacked(place, command, ["app.zip/survey.cjs"]);
    expect([unpacked.status, packed.status], unpacked.stderr + packed.stderr).toEqual([0, 0]);
    const [expected, actual] = [JSON.parse(unpacked.stdout), JSON.parse(packed.stdout)];
    expect(Object.values(expected).filter((result) => typeof result === "string").length).toBeGreaterThan(
      PROJECTS * 10,
    );
    for (const [request, result] of Object.entries(expected)) expect.soft(actual[request], request).toEqual(result);
  });
}
