// Runs steps on one file system, and turns what happens into values that can be compared with another's.
import { createHash } from "node:crypto";
import { Bytes, isRecursive, Rooted, Slot, type Step } from "./steps.ts";

// biome-ignore lint/suspicious/noExplicitAny: steps call `node:fs` and portafs by name, also with wrong arguments.
type Loose = any;

export type Outcome = { value: unknown } | { error: Record<string, unknown> };

/** Stands for a closed descriptor of the kernel's, whose own number may since have gone to another file. */
const NEVER_OPEN = 0x3fff_fff0;
const FIRST_VIRTUAL = 0x4000_0000;
const PATTERN = Buffer.from(Array.from({ length: 251 }, (_, index) => (index * 37 + 65) & 0xff));
const DAY = 24 * 3600 * 1000;

const digest = (data: Buffer) =>
  data.length <= 64
    ? data.toString("latin1")
    : `${data.length} bytes, ${createHash("sha1").update(data).digest("hex")}`;
const timeOf = (time: number | bigint) => (Math.abs(Number(time) - Date.now()) < DAY ? "now" : Number(time));
const typeOf = (entry: Loose) =>
  entry.isDirectory() ? "directory" : entry.isSymbolicLink() ? "symlink" : entry.isFile() ? "file" : "other";

export class Player {
  private readonly open = new Map<number, number>();
  private readonly closed = new Map<number, number>();
  private readonly root: string;
  private readonly linkRoot: string;

  constructor(
    public fs: Loose,
    root: string,
    linkRoot = root,
  ) {
    this.root = root === "/" ? "" : root;
    this.linkRoot = linkRoot === "/" ? "" : linkRoot;
  }

  openSlots = () => [...this.open.keys()];

  closeAll(): void {
    for (const [slot, fd] of this.open) {
      this.fs.closeSync(fd);
      this.retire(slot);
    }
  }

  private retire(slot: number): void {
    const fd = this.open.get(slot)!;
    if (fd >= FIRST_VIRTUAL) this.closed.set(slot, fd);
    this.open.delete(slot);
  }

  private argumentsOf({ op, args }: Step): unknown[] {
    return args.map((value, index) =>
      this.argument(value, op === "symlink" && index === 0 ? this.linkRoot : this.root),
    );
  }

  private argument(value: unknown, root: string): unknown {
    if (value instanceof Rooted) return `${root}/${value.relative}`;
    if (value instanceof Slot) return this.open.get(value.id) ?? this.closed.get(value.id) ?? NEVER_OPEN;
    return value instanceof Bytes ? Buffer.alloc(value.size, PATTERN) : value;
  }

  runSync(step: Step): Outcome {
    const args = this.argumentsOf(step);
    let result: unknown;
    try {
      result = this.fs[step.op === "watch" ? "watch" : `${step.op}Sync`](...args);
      if (step.op === "opendir") result = drain(result);
    } catch (error) {
      return this.failure(error);
    }
    return { value: this.observe(step, args, result) };
  }

  /** A `Promise` form that throws, and does not reject, fails the run. */
  async runPromise(step: Step): Promise<Outcome> {
    if (step.op === "watch") return this.runSync(step);
    const args = this.argumentsOf(step);
    return this.fs[`${step.op}Promise`](...args)
      .then((result: unknown) => (step.op === "opendir" ? drainPromise(result) : result))
      .then(
        (result: unknown) => ({ value: this.observe(step, args, result) }),
        (error: unknown) => this.failure(error),
      );
  }

  private path(path: unknown): unknown {
    if (typeof path !== "string" || path === "") return path;
    const root = [this.root, this.linkRoot].find((prefix) => `${path}/`.startsWith(`${prefix}/`));
    return root === undefined ? path : `<root>${path.slice(root.length) || "/"}`;
  }

  private failure(error: Loose): Outcome {
    const { code, errno, syscall, path, dest, message } = error;
    if (code === undefined) return { error: { stack: error.stack } };
    if (errno === undefined) return { error: { code, name: error.name } };
    const unrooted = message.replace(/(?<= '?)\/[^']*/g, (found: string) => this.path(found));
    return { error: { code, errno, syscall, path: this.path(path), dest: this.path(dest), message: unrooted } };
  }

  private entry = (entry: Loose): unknown => {
    if (typeof entry === "string") return entry;
    if (Buffer.isBuffer(entry)) return `<${entry.toString("hex")}>`;
    return `${typeOf(entry)} ${this.entry(entry.name)} in ${this.path(entry.parentPath)}`;
  };

  private observe(step: Step, args: Loose[], result: Loose): unknown {
    switch (step.op) {
      case "open":
        this.open.set(step.slot!, result);
        return Number.isInteger(result) && result > 0 && result < 2 ** 31;
      case "close":
        this.retire((step.args[0] as Slot).id);
        return result;
      case "read":
        return { count: result, buffer: digest(args[1]) };
      case "readFile":
        return { isText: typeof result === "string", content: digest(Buffer.from(result)) };
      case "stat":
      case "lstat":
      case "fstat":
        return result && describeStats(result);
      case "statfs":
        return result.bsize > 0;
      case "readdir":
        return isRecursive(step) ? result.map(this.entry).sort() : result.map(this.entry);
      case "opendir":
        return { path: this.path(result.path), entries: result.entries.map(this.entry).sort() };
      case "watch":
        return result.close();
      default:
        return this.path(result);
    }
  }

  /** The whole tree by path. It opens up modes as it goes, so it comes last. */
  tree(): Record<string, unknown> {
    const { fs } = this;
    const tree: Record<string, unknown> = {};
    const firstNames = new Map<string, string>();
    const visit = (relative: string) => {
      const path = this.root + (relative || "/");
      const stats = fs.lstatSync(path, { bigint: true });
      const identity = `${stats.dev}:${stats.ino}`;
      if (!firstNames.has(identity)) firstNames.set(identity, relative);
      const entry: Loose = { ...describeStats(stats), identity: firstNames.get(identity) };
      if (relative !== "") tree[relative] = entry;
      if (stats.isSymbolicLink()) {
        entry.target = this.path(fs.readlinkSync(path));
        return;
      }
      const needed = stats.isDirectory() ? 0o500 : 0o400;
      if (process.geteuid!() !== 0 && (Number(stats.mode) & needed) !== needed) fs.chmodSync(path, 0o700);
      if (stats.isDirectory()) for (const name of fs.readdirSync(path)) visit(`${relative}/${name}`);
      else entry.content = digest(fs.readFileSync(path));
    };
    visit("");
    return tree;
  }
}

function describeStats(stats: Loose) {
  return {
    type: typeOf(stats),
    numbers: typeof stats.size,
    mode: Number(stats.mode).toString(8),
    size: Number(stats.size),
    nlink: Number(stats.nlink),
    uid: Number(stats.uid),
    gid: Number(stats.gid),
    atime: timeOf(stats.atimeMs),
    mtime: timeOf(stats.mtimeMs),
  };
}

function drain(directory: Loose) {
  const entries = [];
  try {
    for (let entry = directory.readSync(); entry !== null; entry = directory.readSync()) entries.push(entry);
  } finally {
    directory.closeSync();
  }
  return { path: directory.path, entries };
}

async function drainPromise(directory: Loose) {
  const entries = [];
  for await (const entry of directory) entries.push(entry);
  return { path: directory.path, entries };
}
