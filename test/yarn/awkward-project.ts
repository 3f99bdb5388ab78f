// A small project that uses every way in which Yarn gets a package, with contents that archives tend to get wrong.
import { readFileSync } from "node:fs";
import { type Member, tarball } from "./tarballs.ts";
import type { Files } from "./YarnProject.ts";

const manifest = (name: string, fields: object = {}) => ({ name, version: "1.0.0", ...fields });

const packed = (name: string, fields: object, members: Member[]) =>
  tarball([{ name: "package.json", data: JSON.stringify(manifest(name, fields)) }, ...members]);

const PATCH = `diff --git a/index.js b/index.js
--- a/index.js
+++ b/index.js
@@ -1 +1 @@
-module.exports = "unpatched";
+module.exports = require("./new/deep/word.js");
diff --git a/new/deep/word.js b/new/deep/word.js
new file mode 100644
--- /dev/null
+++ b/new/deep/word.js
@@ -0,0 +1 @@
+module.exports = "patched";
diff --git a/new.sh b/new.sh
new file mode 100755
--- /dev/null
+++ b/new.sh
@@ -0,0 +1 @@
+#!/bin/sh
diff --git a/old/gone.js b/old/gone.js
deleted file mode 100644
--- a/old/gone.js
+++ /dev/null
@@ -1 +0,0 @@
-gone
diff --git a/run.sh b/run.sh
old mode 100644
new mode 100755
`;

/** What `yarn start` prints. */
export const AWKWARD_OUTPUT = "odd patched peer of odd built folder portal member\nodd's command\na.txt b.txt\n";

export function awkwardProject({ symlinks = true } = {}): Files {
  const links = (members: Member[]) => (symlinks ? members : []);
  const sample = readFileSync(new URL("../../examples/sample.zip", import.meta.url));
  const exporting = (code: string) => `module.exports = ${code};\n`;
  return {
    "package.json": manifest("awkward", {
      workspaces: ["member"],
      files: ["main.js", "*.txt", "bin"],
      scripts: { start: "node main.js && odd && echo *.txt" },
      dependencies: {
        odd: "file:./odd.tgz",
        mended: "patch:mended@file%3A./mended.tgz#~/mended.patch",
        peered: "file:./peered.tgz",
        built: "file:./built.tgz",
        folder: "file:./folder",
        portal: "portal:./portal",
        linked: "link:./folder",
        member: "workspace:*",
      },
      dependenciesMeta: { built: { built: true } },
    }),
    "main.js": `console.log(...["odd", "mended", "peered", "built", "folder", "portal", "member"].map(require));`,
    "a.txt": "a",
    "b.txt": "b",
    "bin/été.js": "",
    "mended.patch": PATCH,
    "odd.tgz": packed("odd", { bin: "cli.js" }, [
      { name: "index.js", data: exporting('"overwritten"') },
      { name: "cli.js", data: `#!/usr/bin/env node\nconsole.log("odd's command");`, mode: 0o700 },
      { name: "listed/" },
      { name: "listed/empty.txt" },
      { name: "empty/" },
      { name: "日本語/été 🎉.txt", data: "composed" },
      { name: "日本語/e\u0301te\u0301 🎉.txt", data: "decomposed" },
      { name: "Case.txt", data: "upper" },
      { name: "case.txt", data: "lower" },
      { name: `${"long/".repeat(30)}name.txt`, data: "x".repeat(100_000) },
      { name: "fixture.zip", data: sample },
      { name: "broken.zip", data: "not an archive" },
      { name: "directory.zip/file.txt", data: "in a directory" },
      ...links([
        { name: "link.js", linkTo: "index.js" },
        { name: "listed/up", linkTo: "../日本語" },
        { name: "dangling", linkTo: "nowhere" },
      ]),
      { name: "index.js", data: exporting('"odd"') },
    ]),
    "mended.tgz": packed("mended", {}, [
      { name: "index.js", data: exporting('"unpatched"') },
      { name: "old/gone.js", data: "gone\n" },
      { name: "run.sh", data: "#!/bin/sh\n" },
      { name: "zebra.js", data: "z".repeat(1000), mode: 0o755 },
      ...links([{ name: "link.js", linkTo: "index.js" }]),
    ]),
    "peered.tgz": packed("peered", { peerDependencies: { odd: "*" } }, [
      { name: "index.js", data: exporting('"peer of " + require("odd")') },
    ]),
    "built.tgz": packed("built", { scripts: { postinstall: "node build.js" } }, [
      { name: "build.js", data: `require("fs").writeFileSync("index.js", ${JSON.stringify(exporting('"built"'))});` },
    ]),
    "folder/package.json": manifest("folder"),
    "folder/index.js": exporting('"folder"'),
    "folder/deep/er/été.txt": "",
    "portal/package.json": manifest("portal"),
    "portal/index.js": exporting('"portal"'),
    "member/package.json": manifest("member", { peerDependencies: { odd: "*" } }),
    "member/index.js": exporting('"member"'),
  };
}
