import assert from "node:assert/strict";
import fs from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { mount } from "@portafs/fslib";
import { disk, memory, mounted, populate, scratch } from "./support.mjs";

const require = createRequire(import.meta.url);
const load = (path) => import(pathToFileURL(path));

const CJS = "exports.file = __filename; exports.kind = 'cjs';";
const ESM = "export const file = import.meta.url, kind = 'esm';";
const inPackage = (name, manifest, files) =>
  Object.fromEntries(
    Object.entries({ "package.json": manifest, ...files }).map(([path, content]) => [
      `node_modules/${name}/${path}`,
      content,
    ]),
  );

const PROJECT = {
  "package.json": {
    name: "app",
    exports: { "./self": "./lib/a.js" },
    imports: {
      "#a": "./lib/a.js",
      "#lib/*": "./lib/*.js",
      "#dep": "plain",
      "#cond": { import: "./lib/m.mjs", default: "./lib/a.js" },
      "#null": null,
      "#gone": "gone",
    },
  },
  "src/probe.cjs": "module.exports = require;",
  "src/probe.mjs": "export const load = (specifier, options) => import(specifier, options), { resolve } = import.meta;",
  "src/node_modules/near/index.js": CJS,
  "lib/a.js": CJS,
  "lib/a b#.js": CJS,
  "lib/m.mjs": ESM,
  "lib/chain.mjs": "export { file, kind } from 'esm'; import 'plain'; import '#a';",
  "lib/reexport.js": "module.exports = require('./a.js');",
  "lib/detected.js": ESM,
  "lib/extensionless": CJS,
  "lib/data.json": '{"kind": "json"}',
  "lib/dir/index.js": CJS,
  "lib/dir.js": CJS,
  "lib/link.js": { link: "a.js" },
  "lib/typed.ts": "const kind: string = 'ts'; exports.kind = kind;",
  "node_modules/linked": { link: "../store/linked" },
  "store/linked/index.js": "module.exports = require('sibling');",
  "store/node_modules/sibling.js": CJS,
  "node_modules/broken/package.json": "{",
  ...inPackage("near", {}, { "index.js": CJS }),
  ...inPackage("plain", { main: "lib/main" }, { "lib/main.js": CJS, "extra.js": CJS }),
  ...inPackage("@scope/name", { main: "lib" }, { "lib/index.js": CJS }),
  ...inPackage("nomain", { main: "missing" }, {}),
  ...inPackage("esm", { type: "module", exports: "./index.js" }, { "index.js": ESM }),
  ...inPackage("mixed", { exports: { ".": "./a.js", import: "./a.js" } }, { "a.js": CJS }),
  ...inPackage(
    "mapped",
    {
      exports: {
        ".": { browser: "./no.js", node: { import: "./m.mjs", require: "./c.js" } },
        "./sync": { "module-sync": "./m.mjs", default: "./c.js" },
        "./x/*": "./x/*.js",
        "./x/*.js": "./x/*.js",
        "./x/private/*": null,
        "./fallback": ["bare", { never: "./no.js" }, "./c.js"],
        "./outside": "../plain/extra.js",
        "./encoded": "./%2e%2e/plain/extra.js",
        "./missing": "./missing.js",
        "./numeric": { 0: "./c.js" },
      },
    },
    { "m.mjs": ESM, "c.js": CJS, "x/y.js": CJS, "x/private/z.js": CJS },
  ),
};

const SPECIFIERS = `../lib/a.js ../lib/a ../lib/m.mjs ../lib/m.mjs?query ../lib/chain.mjs ../lib/reexport.js
  ../lib/detected.js ../lib/extensionless ../lib/data ../lib/data.json ../lib/dir ../lib/dir/ ../lib/link.js
  ../lib/a%20b%23.js ../lib%2fa.js ../lib/typed.ts ../lib/no.js .. fs node:path near plain plain/extra plain/extra.js
  @scope/name @scope nomain broken esm esm/index.js linked mixed mapped mapped/sync mapped/x/y mapped/x/y.js
  mapped/x/private/z mapped/x/../c mapped/fallback mapped/outside mapped/encoded mapped/missing mapped/numeric
  mapped/c.js app app/self #a #lib/a #dep #cond #null #gone #no # #/a gone on-disk`.split(/\s+/);

async function survey(root) {
  const cjs = require(join(root, "src/probe.cjs"));
  const esm = await load(join(root, "src/probe.mjs"));
  const ways = {
    "require.resolve": cjs.resolve,
    require: cjs,
    "import.meta.resolve": esm.resolve,
    import: (specifier) => esm.load(specifier, specifier.endsWith(".json") ? { with: { type: "json" } } : undefined),
  };
  const results = {};
  for (const [way, attempt] of Object.entries(ways)) {
    for (const specifier of SPECIFIERS) {
      let result;
      try {
        const found = await attempt(specifier);
        result = typeof found === "string" ? found : `${found.kind ?? found.default?.kind} ${found.file}`;
      } catch (error) {
        // Node 20 gives this one no code.
        result = specifier === "broken" && error.message.includes("package.json") ? "bad manifest" : error.code;
      }
      results[`${way} ${specifier}`] = result?.replace(root, "<root>");
    }
  }
  return results;
}

test("each specifier gives on a mount what it gives on the disk", async (t) => {
  const parent = scratch(t);
  // The type of the directory around the mount must not apply inside it.
  populate(disk, parent, { "package.json": { type: "module" }, "node_modules/on-disk/index.js": CJS });
  populate(disk, join(parent, "real"), PROJECT);
  const expected = await survey(join(parent, "real"));
  assert.equal(expected["import mapped"], "esm file://<root>/node_modules/mapped/m.mjs");

  mounted(t, join(parent, "mounted"), memory(PROJECT));
  assert.deepEqual(await survey(join(parent, "mounted")), expected);
});

test("a file on the disk finds packages, extensions and export targets in mounts", async (t) => {
  const root = scratch(t);
  populate(disk, root, {
    "package.json": { imports: { "#vendor": "./vendor/index.js" } },
    "node_modules/dep/index.js": "exports.kind = 'hidden';",
    "src/probe.cjs": PROJECT["src/probe.cjs"],
    "src/probe.mjs": PROJECT["src/probe.mjs"],
  });
  mounted(t, join(root, "src/node_modules/dep"), memory({ "index.js": CJS }));
  mounted(t, join(root, "vendor"), memory({ "package.json": { type: "module" }, "index.js": ESM }));
  mounted(t, root, memory({ "src/added.js": CJS }), { overlay: true });

  const cjs = require(join(root, "src/probe.cjs"));
  const esm = await load(join(root, "src/probe.mjs"));
  assert.deepEqual([cjs("dep").kind, cjs("#vendor").kind, cjs("./added").kind], ["cjs", "esm", "cjs"]);
  assert.deepEqual([(await esm.load("dep")).kind, (await esm.load("#vendor")).kind], ["cjs", "esm"]);
  assert.equal(require.resolve("dep", { paths: [join(root, "src")] }), join(root, "src/node_modules/dep/index.js"));
});

test("stack traces name the mounted files", async (t) => {
  const root = scratch(t);
  mounted(t, root, memory({ "a.cjs": "\nthrow new Error();", "b.mjs": "\n\nthrow new Error();" }));
  assert.throws(
    () => require(join(root, "a.cjs")),
    ({ stack }) => stack.includes(`${root}/a.cjs:2`),
  );
  await assert.rejects(load(join(root, "b.mjs")), ({ stack }) => stack.includes(`${root}/b.mjs:3`));
});

test("an unmount drops its entries from the require cache, and only those", (t) => {
  const root = scratch(t);
  mounted(t, join(root, "stays"), memory({ "index.js": CJS }));
  const stays = require(join(root, "stays"));
  for (const version of [1, 2]) {
    const { unmount } = mount(
      join(root, "goes"),
      memory({ "package.json": { main: `${version}` }, [`${version}.js`]: `module.exports = ${version}` }),
    );
    assert.equal(require(join(root, "goes")), version);
    unmount();
    assert.throws(() => require(join(root, "goes")), { code: "MODULE_NOT_FOUND" });
  }
  assert.equal(require(join(root, "stays")), stays);
});

test("a native add-on is loaded through a copy in the cache, and leaves no temporary file", {
  skip: !process.env.ADDON,
}, (t) => {
  const [root, temporary, cache] = [scratch(t), scratch(t), scratch(t)];
  process.env.XDG_CACHE_HOME = cache;
  const files = memory({ "bad.node": "not a library" });
  files.writeFileSync("/good.node", fs.readFileSync(process.env.ADDON));
  mounted(t, root, files);
  process.env.TMPDIR = temporary;
  t.after(() => delete process.env.TMPDIR);

  assert.equal(typeof require(join(root, "good.node")).parse, "function");
  assert.throws(() => require(join(root, "bad.node")), {
    code: "ERR_DLOPEN_FAILED",
    message: new RegExp(`${root}/bad.node`),
  });
  assert.deepEqual(fs.readdirSync(temporary), []);
  assert.equal(fs.readdirSync(join(cache, "portafs")).length, 2);
});
