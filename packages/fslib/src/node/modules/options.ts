// The command-line options that bear on resolution. Node has no public way to ask for their values.

interface LoaderOptions {
  /** The conditions that `require` and `import` share. */
  conditions: string[];
  preserveSymlinks: boolean;
  preserveSymlinksMain: boolean;
}

let known: LoaderOptions | undefined;

/** Parses the options once, from `NODE_OPTIONS` and the command line. */
export function loaderOptions(): LoaderOptions {
  known ??= parse([...splitNodeOptions(process.env.NODE_OPTIONS ?? ""), ...process.execArgv]);
  return known;
}

function splitNodeOptions(text: string): string[] {
  return (text.match(/(?:"(?:\\.|[^"\\])*"|[^\s"])+/g) ?? []).map((word) => word.replaceAll('"', ""));
}

function parse(args: string[]): LoaderOptions {
  const conditions = ["node"];
  if (!args.includes("--no-addons")) conditions.push("node-addons");
  if (process.features.require_module) conditions.push("module-sync");
  for (const [index, arg] of args.entries()) {
    if (arg === "-C" || arg === "--conditions") conditions.push(args[index + 1]!);
    else if (arg.startsWith("--conditions=")) conditions.push(arg.slice("--conditions=".length));
  }
  return {
    conditions,
    preserveSymlinks: args.includes("--preserve-symlinks") || process.env.NODE_PRESERVE_SYMLINKS === "1",
    preserveSymlinksMain: args.includes("--preserve-symlinks-main"),
  };
}

/** Whether a module keeps the path that it was found by, rather than its real path. */
export function keepsSymlinks(isMain: boolean): boolean {
  return isMain ? loaderOptions().preserveSymlinksMain : loaderOptions().preserveSymlinks;
}

/** For the rules that differ between versions of Node. */
export function isNodeAtLeast(major: number, minor = 0): boolean {
  const [actualMajor = 0, actualMinor = 0] = process.versions.node.split(".").map(Number);
  return actualMajor > major || (actualMajor === major && actualMinor >= minor);
}
