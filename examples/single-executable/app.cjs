// The application. Once its assets are mounted, it uses them by path, through plain `node:fs` and `require`.
const fs = require("node:fs");
const { createRequire } = require("node:module");
const { getRawAsset } = require("node:sea");
const { mount } = require("@portafs/fslib");
const { ZipFS } = require("@portafs/zipfs");

mount("/assets", new ZipFS(new Uint8Array(getRawAsset("assets.zip")), { readOnly: true }));

// The `require` of an executable's main script loads only built-in modules.
const { render } = createRequire("/assets/")("./render.cjs");
console.log(render(fs.readFileSync("/assets/templates/hello.txt", "utf8"), { name: process.argv[2] ?? "world" }));
