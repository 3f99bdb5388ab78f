// Loaded first by every process that inherits the program's `NODE_OPTIONS`. One that cannot run portafs must still start.
const isSupported = typeof process.getBuiltinModule === "function" && !process.versions.bun && !process.versions.deno;

if (isSupported) process.getBuiltinModule("node:module").createRequire(import.meta.url)("./register.cjs");
