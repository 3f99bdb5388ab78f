import fs from "node:fs";
import { xfs } from "@portafs/fslib";
import { ZipFS } from "@portafs/zipfs";

vi.mock("node:fs", async () => {
  const { createFs, MemoryFS } = await import("@portafs/fslib");
  const fs = createFs(new MemoryFS());
  return { ...fs, default: fs };
});

test("the mock writes to memory, while NodeFS and ZipFS still reach the disk", async () => {
  fs.mkdirSync(import.meta.dirname, { recursive: true });
  fs.writeFileSync(`${import.meta.dirname}/a.txt`, "one");
  expect(await fs.promises.readFile(`${import.meta.dirname}/a.txt`, "utf8")).toBe("one");
  expect(xfs.existsSync(`${import.meta.dirname}/a.txt`)).toBe(false);
  expect(new ZipFS("sample.zip").existsSync("/hello.txt")).toBe(true);
});
