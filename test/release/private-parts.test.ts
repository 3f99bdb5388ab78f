import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";

const PACKAGES = fileURLToPath(new URL("../../packages", import.meta.url));
const FOLDER = "fslib/src/node/internals/";

/** Our own members never start with one underscore, so any that is read or named in a string is Node's. */
const SIGNS = [
  /\._[a-z]\w*|["'`]_[a-z]\w*["'`]|[{,]\s*_[a-z]\w*\s*(:\s*\w+\s*)?(,[^(){}]*)?\}\s*=/,
  /\.binding\b|\b(internal|_linked)Binding\b|["'](node:)?internal\//,
  /getOwnPropertySymbols|\[\[Scopes\]\]|\.spawn\s*=[^=]/,
];

it("only one folder uses Node's private parts", () => {
  const uses = readdirSync(PACKAGES).flatMap((name) =>
    readdirSync(`${PACKAGES}/${name}/src`, { recursive: true, encoding: "utf8" })
      .map((path) => `${name}/src/${path.replaceAll("\\", "/")}`)
      .filter((path) => path.endsWith(".ts") && !path.includes("/generated/"))
      .flatMap((path) =>
        readFileSync(`${PACKAGES}/${path}`, "utf8")
          .split("\n")
          .filter((line) => !/^\s*(\/\/|\/?\*)/.test(line) && SIGNS.some((sign) => sign.test(line)))
          .map((line) => `${path}: ${line.trim()}`),
      ),
  );
  expect(uses.filter((use) => !use.startsWith(FOLDER))).toEqual([]);
  // The search does find the uses that are allowed.
  for (const part of ["_cache", "_exiting", "pipe_wrap", "child.spawn"]) expect(uses.join("\n")).toContain(part);
});
