// What mounts do on any runtime. Prints the result of each attempt.
import childProcess from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import { MemoryFS, mount } from "@portafs/fslib";

const require = createRequire(import.meta.url);
const root = `${process.cwd()}/virtual`;
const files = MemoryFS.fromJSON({
  "/a.txt": "text",
  "/package.json": '{ "imports": { "#data": "./data.json" } }',
  "/data.json": '{ "n": 1 }',
  "/main.cjs": 'module.exports = [require("dual"), require("./lib"), require("#data").n, __filename].join();',
  "/lib/index.js": 'module.exports = require("node:fs").readFileSync(__dirname + "/../a.txt", "utf8");',
  "/named.cjs": "exports.name = 'named';",
  "/typed.mts": "export default 'typed' as string;",
  "/main.mjs": `import dual from "dual"; import { name } from "./named.cjs";
    import data from "./data.json" with { type: "json" };
    export default [dual, name, data.n, import.meta.url].join();`,
  "/reader.mjs": `import { readFileSync } from "node:fs"; import { readFile } from "node:fs/promises";
    const file = new URL("a.txt", import.meta.url);
    export default readFileSync(file, "utf8") + (await readFile(file, "utf8"));`,
  "/node_modules/dual/package.json": '{ "type": "module", "exports": { "import": "./m.js", "require": "./c.cjs" } }',
  "/node_modules/dual/m.js": "export default 'imported';",
  "/node_modules/dual/c.cjs": "module.exports = 'required';",
});
if (process.env.ADDON) files.writeFileSync("/addon.node", fs.readFileSync(process.env.ADDON));
const mounted = mount(root, files);

const attempts = {
  "node:fs": async () => fs.readFileSync(`${root}/a.txt`, "utf8") + (await fs.promises.readFile(`${root}/a.txt`)),
  streams: async () => (await fs.createReadStream(`${root}/a.txt`, "utf8").toArray()).join(""),
  require: () => require(`${root}/main.cjs`),
  "require.resolve": () => require.resolve(`${root}/lib`),
  import: async () => (await import(`${root}/main.mjs`)).default,
  "import of TypeScript": async () => (await import(`${root}/typed.mts`)).default,
  "named imports": async () => (await import(`${root}/reader.mjs`)).default,
  "an add-on": () => typeof require(`${root}/addon.node`).parse,
  "a missing module": () => require(`${root}/none`),
  "a child process": () => childProcess.spawnSync(`${root}/a.txt`).error.code,
  unmount() {
    mounted.unmount();
    return fs.existsSync(`${root}/a.txt`);
  },
};
const results = {};
for (const [name, attempt] of Object.entries(attempts)) {
  const result = await (async () => attempt())().catch((error) =>
    name === "a missing module" ? error.code : String(error),
  );
  results[name] = String(result).replace(root, "<root>");
}
console.log(JSON.stringify(results));
