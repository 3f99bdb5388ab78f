// Resolves and loads every specifier of `requests.json` from each probe, and prints each result or error in full.
const { importers, specifiers } = require("./requests.json");

// Two texts differ. The refusal to strip types may name its file by URL. And in one hint,
// Node's native code names the nearest package.json that it can see on the disk.
const withoutHint = (text) =>
  text.replace(/\nThis file is being treated as an ES module.*/, "").replace(/(?<=node_modules, for ")file:\/\//, "");
const describe = (error) => ({
  ...error,
  name: error.name,
  message: withoutHint(error.message),
  text: withoutHint(String(error)),
});
const summarize = (module) => `${module.kind ?? module.default?.kind} ${module.file ?? module.default?.file}`;

(async () => {
  const results = {};
  for (const importer of importers) {
    const cjs = require(`./${importer}/probe.cjs`);
    const esm = await import(`./${importer}/probe.mjs`);
    const ways = {
      "require.resolve": (specifier) => cjs.resolve(specifier),
      "require.resolve with paths": (specifier) =>
        cjs.resolve(specifier, { paths: [`${__dirname}/${importer}/../store`] }),
      require: (specifier) => summarize(cjs(specifier)),
      "import.meta.resolve": (specifier) => esm.resolve(specifier),
      import: async (specifier) => summarize(await esm.load(specifier)),
    };
    for (const [way, attempt] of Object.entries(ways)) {
      for (const specifier of specifiers[importer]) {
        results[`${way} ${specifier} from ${importer}`] = await (async () => attempt(specifier))().catch(describe);
      }
    }
  }
  console.log(JSON.stringify(results));
})();
