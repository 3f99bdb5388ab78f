jest.mock("fs", () => {
  const { createFs, MemoryFS } = require("@portafs/fslib");
  return createFs(new MemoryFS());
});
const fs = require("node:fs");

test("the mock writes to memory, while NodeFS and ZipFS still reach the disk", async () => {
  fs.mkdirSync(__dirname, { recursive: true });
  fs.writeFileSync(`${__dirname}/a.txt`, "one");
  expect(await fs.promises.readFile(`${__dirname}/a.txt`, "utf8")).toBe("one");
  expect(require("@portafs/fslib").xfs.existsSync(`${__dirname}/a.txt`)).toBe(false);
  expect(new (require("@portafs/zipfs").ZipFS)("sample.zip").existsSync("/hello.txt")).toBe(true);
});
