import { chmodSync, chownSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { BIN } from "../support/command.ts";
import { lacks } from "../support/environment.ts";
import { pack, workplace, writeTree } from "./application.ts";

/** An archive whose main script runs `program`. That prints where it lies, and `word`. */
function application(word = "one") {
  const place = workplace();
  const build = (text) => {
    for (const name of ["app", "app.zip"]) rmSync(join(place.root, name), { recursive: true, force: true });
    writeTree(join(place.root, "app"), {
      "main.js": `require("child_process").execFileSync(__dirname + "/program", { stdio: "inherit" });`,
      "in-cwd.js": `require("child_process").execSync("pwd; ls -A", { cwd: __dirname, stdio: "inherit" });`,
      program: `#!/bin/sh\necho "$0"; echo ${text}\n`,
    });
    pack(join(place.root, "app"), join(place.root, "app.zip"));
  };
  build(word);
  mkdirSync(join(place.cache, "tmp"), { mode: 0o700 });
  async function run(script = "main.js") {
    const env = { TMPDIR: join(place.cache, "tmp") };
    const { status, stdout, stderr } = await place.start(process.execPath, [BIN, "run", `app.zip/${script}`], env);
    expect(status, stderr).toBe(0);
    return stdout.trim().split("\n");
  }
  return { ...place, build, run, store: join(place.cache, "portafs") };
}

describe.skipIf(process.platform === "win32" || lacks("sh"))("the cache of programs", () => {
  it("is filled once, also by several processes at a time, and only this user can enter it", async () => {
    const { run, store } = application();
    const [[copy], ...others] = await Promise.all([run(), run(), run()]);
    expect(others).toEqual([
      [copy, "one"],
      [copy, "one"],
    ]);
    expect(readdirSync(store)).toHaveLength(1);
    expect(statSync(store).mode & 0o777).toBe(0o700);
    const { ino, ctimeMs } = statSync(copy);
    await run();
    expect(statSync(copy)).toMatchObject({ ino, ctimeMs });
  });

  it("follows the contents of a program, and repairs a damaged copy", async () => {
    const { run, build } = application();
    await run();
    build("two");
    const [copy, word] = await run();
    expect(word).toBe("two");
    const damaged = readFileSync(copy, "utf8").replace("two", "owt");
    chmodSync(copy, 0o700);
    writeFileSync(copy, damaged);
    expect(await run()).toEqual([copy, "two"]);
  });

  it.for([
    ["that others can write to", { mode: 0o777 }],
    ["in a directory that others can write to", { parentMode: 0o777 }],
    ...(process.geteuid?.() === 0 ? [["that another user owns", { owner: 1234 }]] : []),
  ])("is never one %s", async ([, { mode = 0o700, parentMode = 0o700, owner = -1 }]) => {
    const { run, store } = application();
    mkdirSync(store);
    chmodSync(store, mode);
    chmodSync(dirname(store), parentMode);
    chownSync(store, owner, -1);
    const [copy, word] = await run();
    expect([copy.startsWith(`${store}/`), word]).toEqual([false, "one"]);
  });

  it("gives a native child an empty directory, not the one around the archive", async () => {
    const { run, store, root } = application();
    const [directory, ...entries] = await run("in-cwd.js");
    expect([directory.startsWith(store), directory.endsWith(join(root, "app.zip")), entries]).toEqual([true, true, []]);
    expect(statSync(directory).mode & 0o222).toBe(0);
  });

  it("keeps a search for the nearest package.json inside the child's own entry", async () => {
    const { run, store } = application();
    let [directory] = await run("in-cwd.js");
    while (directory !== store && !readdirSync(directory).includes("package.json")) directory = dirname(directory);
    expect([dirname(directory), readFileSync(join(directory, "package.json"), "utf8")]).toEqual([store, "{}"]);
  });
});
