// Needs Node 24 or later, whose own `fs.globSync` is the reference.
import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { createFs } from "@portafs/fslib";
import { memory, mounted, populate, scratch } from "./support.mjs";

const NAMES = ".env .a.js a b ab abab a.js b.js ab.ts a.b.js A1 p1 p2 p3 p03 p-1 é a(b) a|b [a] ] - ! * a+b {a} a,b";
const FILES = Object.fromEntries(
  ["", "src/", "src/deep/", ".git/"].flatMap((directory) => NAMES.split(" ").map((name) => [directory + name, ""])),
);
Object.assign(FILES, { alias: { link: "src" }, broken: { link: "nowhere" } });

const PATTERNS = `* ? ?? .* *.js *.* a* *b a*b*  *** ** **/ **/*.js **/.env src/** src/**/a */a */*/ .*/a **/deep/**
  [ab] [!a] [^a] [a-c]* [c-a] []] [!]] [a-] [.]env [.a]env [*] [[]a] [a [] [!] [[:digit:]] ?[[:digit:]] [[:upper:]]*
  [[:alpha:]] [![:alpha:]] {a,b} {a,b}.js {a,{b,ab}} a{,b} {a} {a,b p{1..3} p{3..1} p{1..3..2} p{01..03} p{-1..1}
  {a..c} {1..c} {src/a,b} @(a|b) +(a|b) *(ab) ?(a)b !(a) !(a|b).js !(*.js) a!(b) *.!(js) @(.env|a) @(*|a) ?(a).env
  +(a|@(b|c)) @(a|!(b*)) a(b) a(* *(b a|b a|* a+b !a src\\a src\\*.js
  !(a)* ?(a)* . src/. */. **/.* alias/* alias/** */b */ broken broken/ **/deep/a **/d*/a
  **/a/** ./**/** ./**/a ./**/*.js **/. .. */.. a/../* nowhere/../src/* src/deep/../** src/../**`.split(/\s+/);

function compare(t, cases) {
  const cwd = scratch(t);
  populate(fs, cwd, FILES);
  const ours = createFs(memory(FILES));
  for (const [pattern, exclude] of cases) {
    const found = (target, cwd) => [pattern, exclude, target.globSync(pattern, { cwd, exclude }).sort().join(" ")];
    assert.deepEqual(found(ours, "/"), found(fs, cwd));
  }
}

test("patterns match what they match in Node", (t) => {
  compare(
    t,
    PATTERNS.map((pattern) => [pattern]),
  );
});

test("patterns exclude what they exclude in Node", (t) => {
  const excluded = ["*.js", "**/*.js", "src", "src/**", "src/*", "**/deep", "**/deep/**", "**/{a,b}", "**/+(a|b)"];
  const byFunction = ["a", "deep", "src/deep"].map((excludedName) => (name) => name === excludedName);
  const excludes = [...[...excluded, "**/!(a*|src)", "!(a)"].map((pattern) => [pattern]), ...byFunction];
  compare(
    t,
    ["*", "**", "**/*", "./**/*.js", "**/*.js", "*/*"].flatMap((pattern) =>
      excludes.map((exclude) => [pattern, exclude]),
    ),
  );
});

test("patterns that start above the working directory match what they match in Node", (t) => {
  const root = scratch(t);
  populate(fs, root, FILES);
  const ours = createFs(memory(FILES));
  for (const pattern of ["..", "../", "../*", "../**", "../../*/", "../deep/a"]) {
    const found = (target, top) => target.globSync(pattern, { cwd: `${top}/src/deep` }).sort();
    assert.deepEqual(found(ours, ""), found(fs, root), pattern);
  }
});

const LINKED = {
  ...Object.fromEntries("a src/a src/deep/a lib/deep/b lib/x/a ../other/a".split(" ").map((name) => [name, ""])),
  alias: { link: "src" },
  broken: { link: "nowhere" },
  "to-file": { link: "a" },
  "lib/x/up": { link: ".." },
};
const named = (excluded) => (entry) => (entry.name ?? entry) === excluded;

test("climbing, excluding by name and following symlinks give what they give in Node", (t) => {
  const cwd = `${scratch(t)}/above/here`;
  populate(fs, cwd, LINKED);
  const ours = createFs(populate(memory(), cwd, LINKED));
  const cases = [
    ...["../**/..", "lib/deep/**/..", "**/../alias/**", "no/.././**/deep", "./**/a/**"].map((pattern) => [pattern]),
    ["**/deep", { exclude: named("deep") }],
    ["lib/**/a", { exclude: named("a") }],
    ["**/..", { exclude: ["**/deep"] }],
    ["**/../**", { exclude: named("deep") }],
    ["../*", { exclude: named("../") }],
    ["../*", { withFileTypes: true }],
    ["./*", { withFileTypes: true, exclude: named(".") }],
    ...["**", "*/**", "**/*/", "./**/", "lib/*/*/*/*"].map((pattern) => [pattern, { followSymlinks: true }]),
  ];
  const textOf = (match) => (match.name ? `${match.parentPath} ${match.name}` : match);
  for (const [pattern, options] of cases) {
    const found = (target) => [
      pattern,
      ...target
        .globSync(pattern, { cwd, ...options })
        .map(textOf)
        .sort(),
    ];
    assert.deepEqual(found(ours), found(fs));
  }
});

test("a pattern that climbs after a wildcard reaches a mount", (t) => {
  const root = scratch(t);
  populate(fs, root, { "here/deep/a": "" });
  mounted(t, `${root}/mounted`, memory({ a: "" }));
  for (const pattern of ["*/../../mounted/*", "**/../mounted/*"])
    assert.deepEqual(fs.globSync(pattern, { cwd: `${root}/here` }), ["../mounted/a"]);
});
