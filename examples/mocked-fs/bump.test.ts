import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, it, vi } from "vitest";
import { bumpPatchVersion } from "./bump.mjs";

// Reads fall through to the real disk. Writes go to memory.
vi.mock("node:fs", async () => {
  const { createFs, NodeFS, OverlayFS } = await import("@portafs/fslib");
  const fs = createFs(new OverlayFS({ lower: new NodeFS() }));
  return { ...fs, default: fs };
});
vi.mock("node:fs/promises", async () => {
  const { promises } = await import("node:fs");
  return { ...promises, default: promises };
});

const realFs = await vi.importActual<typeof fs>("node:fs");
const manifest = fileURLToPath(new URL("./manifest.json", import.meta.url));

it("bumps the version of a real manifest, and leaves the disk as it was", async () => {
  const before = realFs.readFileSync(manifest, "utf8");
  const version = await bumpPatchVersion(manifest);

  expect(version).toBe("1.2.4");
  expect(JSON.parse(fs.readFileSync(manifest, "utf8")).version).toBe(version);
  expect(realFs.readFileSync(manifest, "utf8")).toBe(before);
});
