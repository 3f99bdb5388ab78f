import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("./packages", import.meta.url));
const exclude = ["**/node_modules/**", "**/*.slow.test.ts"];

const sourceAliases = [
  { find: /^@portafs\/(\w+)\/(\w+)$/, replacement: `${packages}/$1/src/$2.ts` },
  { find: /^@portafs\/(\w+)$/, replacement: `${packages}/$1/src/index.ts` },
];

/** Built packages are loaded by Node itself, as a user's program loads them. */
const server = { deps: { external: [/\/dist\//] } };

export default defineConfig({
  test: {
    // By default one core is left free, which is half of a small machine.
    maxWorkers: "100%",
    coverage: { include: ["packages/*/src/**/*.ts"], exclude: ["**/generated/**"], reporter: ["text", "html"] },
    projects: [
      {
        resolve: { alias: sourceAliases },
        test: { name: "source", include: ["packages/*/test/**/*.test.ts"], exclude, testTimeout: 60_000 },
      },
      {
        test: {
          name: "built",
          include: ["{test,examples}/**/*.test.ts"],
          exclude,
          server,
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
      {
        test: { name: "slow", include: ["test/**/*.slow.test.ts"], server, testTimeout: 900_000, hookTimeout: 900_000 },
      },
    ],
  },
});
