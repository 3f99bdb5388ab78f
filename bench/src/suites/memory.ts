// MemoryFS beside memfs, how its costs grow, and what NodeFS adds to `node:fs`.
import nodeFs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { MemoryFS, NodeFS, type PortablePath } from "@portafs/fslib";
import { Volume } from "memfs";
import { packageDirectory, packageFiles } from "../../../test/support/real-packages.ts";
import { measure } from "../measure.ts";
import { milliseconds, printTable, speedup } from "../report.ts";

/** The calls that all contenders spell alike. */
interface Files {
  mkdirSync(path: PortablePath, options: { recursive: true }): unknown;
  writeFileSync(path: PortablePath, data: Buffer): void;
  statSync(path: PortablePath): { size: number | bigint };
  readFileSync(path: PortablePath): { length: number };
  rmSync(path: PortablePath, options: { recursive: true }): void;
}

/** Lodash's files, placed under `root`. */
class Tree {
  readonly root: PortablePath;
  readonly paths: PortablePath[];
  private readonly directories: PortablePath[];
  private readonly contents: Buffer[];
  private readonly bytes: number;

  constructor(root: string) {
    const files = packageFiles("lodash");
    this.root = root as PortablePath;
    this.paths = files.map((file) => join(root, file) as PortablePath);
    this.directories = [...new Set(this.paths.map(dirname))] as PortablePath[];
    this.contents = files.map((file) => nodeFs.readFileSync(join(packageDirectory("lodash"), file)));
    this.bytes = this.contents.reduce((sum, { length }) => sum + length, 0);
  }

  write<Target extends Files>(fs: Target): Target {
    for (const directory of this.directories) fs.mkdirSync(directory, { recursive: true });
    for (const [index, path] of this.paths.entries()) fs.writeFileSync(path, this.contents[index]!);
    return fs;
  }

  stat(fs: Files): void {
    this.check(this.paths.map((path) => Number(fs.statSync(path).size)));
  }

  read(fs: Files): void {
    this.check(this.paths.map((path) => fs.readFileSync(path).length));
  }

  check(sizes: number[]): void {
    const total = sizes.reduce((sum, size) => sum + size, 0);
    if (total !== this.bytes) throw new Error(`Saw ${total} bytes of ${this.bytes}`);
  }
}

async function besideMemfs(): Promise<void> {
  const tree = new Tree("/project/node_modules/lodash");
  const options = { rounds: 31, warmups: 10 };
  const jobs: Record<string, (create: () => Files) => () => unknown> = {
    write: (create) => () => tree.write(create()),
    stat: (create) => tree.stat.bind(tree, tree.write(create())),
    read: (create) => tree.read.bind(tree, tree.write(create())),
    remove(create) {
      const filled = Array.from({ length: options.rounds + options.warmups }, () => tree.write(create()));
      return () => filled.pop()!.rmSync(tree.root, { recursive: true });
    },
  };

  const rows: string[][] = [];
  for (const [name, prepare] of Object.entries(jobs)) {
    const contenders = { ours: prepare(() => new MemoryFS()), memfs: prepare(() => new Volume()) };
    const { ours, memfs } = await measure(contenders, options);
    rows.push([name, milliseconds(ours), milliseconds(memfs), speedup(ours, memfs)]);
  }
  printTable(`Lodash's ${tree.paths.length} files in memory`, ["Job", "MemoryFS", "memfs", "Speed-up"], rows);
}

async function growth(): Promise<void> {
  const jobs: Record<string, (count: number) => void> = {
    "append 16 bytes"(count) {
      const fs = new MemoryFS();
      for (let index = 0; index < count; index++) fs.appendFileSync("/log" as PortablePath, "0123456789abcde\n");
    },
    "create, list and remove names in one directory"(count) {
      const [fs, directory] = [new MemoryFS(), "/many" as PortablePath];
      fs.mkdirSync(directory);
      for (let index = 0; index < count; index++) fs.writeFileSync(`${directory}/${index}` as PortablePath, "");
      for (const name of fs.readdirSync(directory)) fs.unlinkSync(`${directory}/${name}` as PortablePath);
    },
  };

  const rows: string[][] = [];
  for (const [name, job] of Object.entries(jobs)) {
    const { few, many } = await measure({ few: () => job(25_000), many: () => job(100_000) }, { rounds: 7 });
    rows.push([name, milliseconds(few), milliseconds(many), speedup(few, many)]);
  }
  printTable("Growth in MemoryFS: 4x is linear, 16x quadratic", ["Job", "25,000", "100,000", "Ratio"], rows);
}

async function besideNode(directory: string): Promise<void> {
  const tree = new Tree(directory);
  const fs = tree.write(new NodeFS());
  const all = async (size: (path: PortablePath) => Promise<number>) =>
    tree.check(await Promise.all(tree.paths.map(size)));
  const jobs: Record<string, Record<"ours" | "node", () => unknown>> = {
    stat: { ours: () => tree.stat(fs), node: () => tree.stat(nodeFs) },
    read: { ours: () => tree.read(fs), node: () => tree.read(nodeFs) },
    write: { ours: () => tree.write(fs), node: () => tree.write(nodeFs) },
    "stat, async": {
      ours: () => all(async (path) => (await fs.statPromise(path)).size),
      node: () => all(async (path) => (await nodeFs.promises.stat(path)).size),
    },
  };

  const rows: string[][] = [];
  for (const [name, contenders] of Object.entries(jobs)) {
    const { ours, node } = await measure(contenders, { rounds: name === "write" ? 21 : 101, warmups: 10 });
    rows.push([name, milliseconds(ours), milliseconds(node), `${((ours / node - 1) * 100).toFixed(1)}%`]);
  }
  printTable("Lodash's files on the disk", ["Job", "NodeFS", "node:fs", "Overhead"], rows);
}

export async function run(): Promise<void> {
  await besideMemfs();
  await growth();
  const directory = nodeFs.mkdtempSync(join(tmpdir(), "portafs-bench-"));
  try {
    await besideNode(directory);
  } finally {
    nodeFs.rmSync(directory, { recursive: true });
  }
}
