// The packages as users get them: packed, and installed by npm outside the workspace.
import { mkdirSync, writeFileSync } from "node:fs";
import { delimiter } from "node:path";
import { expect } from "vitest";
import { run } from "./command.ts";
import { ROOT } from "./docs.ts";

/** What pnpm and vitest tell their children would make a run unlike a user's. */
const NOT_INHERITED = /^(npm_(?!config_(registry|cache|userconfig))|pnpm_|VITEST|NODE_PATH$|INIT_CWD$)/i;

export const usersEnvironment = {
  ...Object.fromEntries(
    Object.keys(process.env).flatMap((name) => (NOT_INHERITED.test(name) ? [[name, undefined]] : [])),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
  NO_COLOR: "1",
};

/** Runs a command line as a user would type it, and gives its output. It must succeed. */
export async function shell(cwd, command) {
  const { status, stdout, stderr } = await run("sh", ["-ec", command], { cwd, env: usersEnvironment });
  expect(status, `${command}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

/** Packs every package of a built checkout, and installs them all in `project`. It needs `npm` and a Unix shell. */
export async function installPacked(project, { checkout = ROOT, tarballs = `${project}/tarballs` } = {}) {
  mkdirSync(tarballs, { recursive: true });
  writeFileSync(`${project}/package.json`, "{}");
  await shell(checkout, `npx -y pnpm@10 --filter './packages/*' pack --pack-destination '${tarballs}'`);
  await shell(project, `npm install --no-audit --no-fund --prefer-offline '${tarballs}'/*.tgz`);
}
