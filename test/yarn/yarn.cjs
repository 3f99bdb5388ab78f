// Yarn's command. With RUN_YARN_ON=portafs, its two file system packages resolve to ours.
const fs = require("node:fs");
const Module = require("node:module");

const swaps = { "@yarnpkg/fslib": "@portafs/fslib", "@yarnpkg/libzip": "@portafs/zipfs" };

if (process.env.RUN_YARN_ON === "portafs") {
  const resolve = Module._resolveFilename;
  const ours = new Map(Object.entries(swaps).map(([theirs, name]) => [theirs, require.resolve(name)]));
  Module._resolveFilename = function (request, ...rest) {
    return ours.get(request) ?? resolve.call(this, request, ...rest);
  };
}

// What was really loaded, by whatever name, for the caller to check.
process.on("exit", () => {
  if (process.env.LIST_MODULES_IN)
    fs.appendFileSync(process.env.LIST_MODULES_IN, `${Object.keys(require.cache).join("\n")}\n`);
});

const { getPluginConfiguration, runExit } = require("@yarnpkg/cli");

runExit(process.argv.slice(2), { selfPath: null, pluginConfiguration: getPluginConfiguration() });
