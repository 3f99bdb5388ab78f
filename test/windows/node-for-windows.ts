// Runs Node for Windows: this very Node on Windows, and elsewhere `node.exe` under Wine.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, mkdirSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { lacks, scratchDirectory } from "../support/environment.ts";

const IS_WINDOWS = process.platform === "win32";
/** Holds `node/node.exe`, and gets the Wine prefix. */
const HOME = process.env.PORTAFS_WINE ?? "";
const NODE = join(HOME, "node/node.exe");
const PREFIX = join(HOME, "prefix");

const WINE_ENVIRONMENT = {
  ...process.env,
  WINEPREFIX: PREFIX,
  WINEDEBUG: "-all",
  // Wine would offer to download its .NET and its browser.
  WINEDLLOVERRIDES: "mscoree,mshtml=",
  // Wine decodes file names by the locale.
  LC_ALL: "C.UTF-8",
  PORTAFS_SHARE: "\\\\host\\share",
};

/** For `skipIf`. Under `CI=true` the lack is a failure instead. */
export function lacksWindows(): boolean {
  if (IS_WINDOWS) return false;
  const hasNode = HOME !== "" && existsSync(NODE);
  if (!hasNode && process.env.CI === "true") throw new Error("CI needs PORTAFS_WINE: see CONTRIBUTING.md");
  return lacks("wine", "wineserver") || !hasNode;
}

/** Makes the Wine prefix on the first run. Its one share is a directory in it. */
export function prepareWindows(): void {
  const share = join(PREFIX, "dosdevices/unc/host/share");
  if (IS_WINDOWS || existsSync(share)) return;
  const options = { env: WINE_ENVIRONMENT, stdio: "ignore" } as const;
  // Node refuses to start on the version of Windows that Wine reports by default.
  execFileSync("wine", ["winecfg", "-v", "win10"], options);
  execFileSync("wineserver", ["--wait"], options);
  mkdirSync(share, { recursive: true });
}

/** Runs a script to its end. Its output goes through files, since `node.exe` cannot write to a Unix pipe. */
export async function runOnWindows(script: string, cwd = scratchDirectory()) {
  const outputs = scratchDirectory();
  const files = ["stdout", "stderr"].map((name) => join(outputs, name));
  const fds = files.map((file) => openSync(file, "w"));
  const options = { cwd, stdio: ["ignore", ...fds], timeout: 300_000 };
  const child = IS_WINDOWS
    ? spawn(process.execPath, [script], options)
    : spawn("wine", [NODE, `Z:${script}`], { ...options, env: WINE_ENVIRONMENT });
  for (const fd of fds) closeSync(fd);
  const [status] = await once(child, "exit");
  const [stdout, stderr] = files.map((file) => readFileSync(file, "utf8"));
  return { status, stdout, stderr };
}
