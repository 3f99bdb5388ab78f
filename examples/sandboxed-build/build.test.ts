import { expect, test } from "vitest";
import { lacksFuse } from "../../test/fuse/support/namespace.ts";
import { run } from "../../test/support/command.ts";

test.skipIf(lacksFuse("bwrap", "nsenter"))("builds a bundle that runs, and reports its true inputs", async () => {
  const { stdout, stderr } = await run(process.execPath, [`${import.meta.dirname}/main.mjs`]);
  const [report, output] = stdout.split("\n\n");
  expect(output, stderr).toBe("HELLO, SANDBOX!\n");
  expect(JSON.parse(report)).toEqual({
    changes: ["dist", "dist/main.js"].map((path) => ({ kind: "added", path })),
    reads: ["esbuild", "greeting.zip/greet.js", "index.js", "shout.tgz/package/index.js"],
  });
});
