// Makes up the next step, looking at the tree so far so that most steps hit something.
import { constants } from "node:fs";
import { posix } from "node:path";
import { type Disk, type Kind, MAX_CLIMB_OF_PATH, MAX_CLIMB_OF_TARGET } from "./Disk.ts";
import { Bytes, Rooted, Slot, type Step } from "./steps.ts";

const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC, O_APPEND, O_NOFOLLOW, O_DIRECTORY } = constants;

const NAMES = ["a", "b", "c", "d", "e", "f", "g"];
const ODD_NAMES = ["A", "é", "日本", "😀", "\uff5e", "x y", ".h", "...", "__proto__", "n".repeat(255)];
const LONG_NAMES = ["n".repeat(256), "é".repeat(128)];
const FLAGS = "r r r+ r+ r+ rs+ w w+ w+ wx wx+ a a+ a+ ax ax+ as as+".split(" ");
const MODES = [0o644, 0o600, 0o755, 0o755, 0o700, 0o777, 0o666, 0o444, 0o555, 0o311, 0o070, 0, "750"];
const SPECIAL_MODES = [0o4755, 0o2755, 0o2644, 0o6777, 0o1777, 0o100644];
const TEXTS = ["", "x", "hello", "héllo wörld\n", "0123456789abcdef", "c0ffee"];
const ENCODINGS = ["utf8", "latin1", "hex", "base64", "utf16le"];
const PAGE = 1024 * 1024;

// No number stands for a bad path, since Node might take it for one of this process's own descriptors.
const BAD_PATHS = [null, true, {}, "", new Rooted("a\0b"), new Rooted(`a${"/".repeat(4100)}b`)];
const BAD_NUMBERS = ["x", 1.5, -2, Number.NaN, 2 ** 53, {}];
const BAD = {
  path: BAD_PATHS,
  file: BAD_PATHS,
  fd: [-1, 1.5, "3", null, 2 ** 31],
  flags: ["z", "rw", {}, 1.5],
  mode: ["9", -1, 1.5, 2 ** 32, {}],
  mask: [8, -1, "r", Number.NaN],
  number: BAD_NUMBERS,
  offset: ["x", 1.5, -2, Number.NaN],
  length: [-2, 1000],
  time: ["soon", Number.NaN, Number.POSITIVE_INFINITY, null, {}],
  data: [5, null, {}, [1]],
  options: [5, "utf9", { encoding: "utf9" }, { flag: "z" }],
  writing: [5, "utf9", { flag: "z" }, { mode: "9" }, { flush: 1 }],
  listing: [5, "utf9", { encoding: "utf9" }],
  making: [{ recursive: 1 }, { recursive: 0 }, { mode: "9" }, -1, { recursive: true, mode: -1 }],
  removing: [5, null, { recursive: 1 }, { recursive: 0 }, { maxRetries: -1 }, { retryDelay: "x" }],
};

type Wanted = Kind | "any";
type Recipe = [weight: number, parameters: (keyof typeof BAD)[], make: (g: Generator) => unknown[]];

const changeOwner = (g: Generator) => [g.owner(process.getuid!()), g.owner(process.getgid!())];
const statOptions = (g: Generator) => g.optional({ bigint: true }, { throwIfNoEntry: false }, { bigint: false });
const writing = (g: Generator) => [g.file("file", "file", "missing"), g.data(), ...g.writeOptions()];

const RECIPES: Record<string, Recipe> = {
  open: [
    16,
    ["path", "flags", "mode"],
    (g) => [g.path("file", "file", "file", "missing", "any"), g.flags(), ...g.optional(g.mode())],
  ],
  close: [3, ["fd"], (g) => [g.slot()]],
  read: [9, ["fd", "data", "offset", "length", "number"], (g) => [g.slot(), ...g.range(), g.position(true)]],
  write: [
    10,
    ["fd", "data"],
    (g) =>
      g.chance(0.6)
        ? [g.slot(), ...g.range(), g.position()]
        : [g.slot(), g.pick(TEXTS), g.position(), ...g.optional("latin1", "utf16le", "base64")],
  ],
  fsync: [0.3, ["fd"], (g) => [g.slot()]],
  stat: [4, ["path"], (g) => [g.path("any"), ...statOptions(g)]],
  lstat: [4, ["path"], (g) => [g.path("any"), ...statOptions(g)]],
  fstat: [3, ["fd"], (g) => [g.slot(), ...g.optional({ bigint: true })]],
  statfs: [0.5, ["path"], (g) => [g.path("any")]],
  exists: [1.5, ["path"], (g) => [g.path("any")]],
  access: [2, ["path", "mask"], (g) => [g.path("any"), ...g.optional(g.below(8), g.below(8))]],
  realpath: [3, ["path"], (g) => [g.path("any", "symlink")]],
  readlink: [2, ["path"], (g) => [g.path("symlink")]],
  readdir: [5, ["path", "listing"], (g) => [g.path("directory"), ...g.listOptions({ withFileTypes: g.chance(0.5) })]],
  opendir: [
    1.5,
    ["path", "listing"],
    (g) => [g.path("directory"), ...g.listOptions(g.optional({ bufferSize: 1 + g.below(4) })[0] ?? {})],
  ],
  readFile: [
    5,
    ["file", "options"],
    (g) => [g.file("file"), ...g.optional(g.pick(ENCODINGS), { encoding: "utf8" }, { flag: g.flags() })],
  ],
  writeFile: [7, ["file", "data", "writing"], writing],
  appendFile: [3, ["file", "data", "writing"], writing],
  copyFile: [
    4,
    ["path", "path", "mask"],
    (g) => [g.path("file"), g.path("missing", "file", "any"), ...g.optional(0, 1, 2, 3)],
  ],
  truncate: [2, ["path"], (g) => [g.path("file"), ...g.optional(g.size(), g.size())]],
  ftruncate: [2.5, ["fd", "number"], (g) => [g.slot(), ...g.optional(g.size(), g.size())]],
  mkdir: [
    7,
    ["path", "making"],
    (g) =>
      g.chance(0.4)
        ? [g.deepPath(), { recursive: true, ...g.optional({ mode: g.mode() })[0] }]
        : [g.path("missing"), ...g.optional(g.mode(), { mode: g.mode() })],
  ],
  rmdir: [2, ["path", "removing"], (g) => [g.path("directory"), ...(g.chance(0.2) ? [{ recursive: true }] : [])]],
  rm: [
    3,
    ["path", "removing"],
    (g) => [g.path("any"), ...g.optional({ recursive: true }, { force: true }, { recursive: true, force: true })],
  ],
  unlink: [2.5, ["path"], (g) => [g.path("file", "symlink")]],
  rename: [8, ["path", "path"], (g) => [g.path("any"), g.path("missing", "any")]],
  link: [3, ["path", "path"], (g) => [g.path("file", "file", "any"), g.path("missing")]],
  symlink: [8, ["path", "path"], (g) => g.link()],
  chmod: [3, ["path", "mode"], (g) => [g.path("any"), g.mode()]],
  fchmod: [1, ["fd", "mode"], (g) => [g.slot(), g.mode()]],
  chown: [1.5, ["path", "number", "number"], (g) => [g.path("any"), ...changeOwner(g)]],
  lchown: [1, ["path", "number", "number"], (g) => [g.path("any", "symlink"), ...changeOwner(g)]],
  fchown: [1, ["fd", "number", "number"], (g) => [g.slot(), ...changeOwner(g)]],
  utimes: [3, ["path", "time", "time"], (g) => [g.path("any"), g.time(), g.time()]],
  lutimes: [1.5, ["path", "time", "time"], (g) => [g.path("any", "symlink"), g.time(), g.time()]],
  futimes: [1, ["fd", "time", "time"], (g) => [g.slot(), g.time(), g.time()]],
  watch: [0.5, ["path"], (g) => [g.path("any")]],
};

export const OPERATIONS = Object.keys(RECIPES);
const TOTAL_WEIGHT = Object.values(RECIPES).reduce((sum, [weight]) => sum + weight, 0);

const climbOf = (path: string) => path.split("/").filter((segment) => segment === "..").length;

export class Generator {
  private state: number;
  private entries: { path: string; kind: Kind }[] | undefined;
  private slots = 0;

  constructor(
    seed: number,
    private readonly disk: Disk,
    private readonly openSlots: () => number[],
  ) {
    this.state = Math.imul(seed, 0x9e3779b1);
  }

  /** Call when names have come or gone. */
  forgetTree(): void {
    this.entries = undefined;
  }

  step(op = this.operation()): Step {
    const [, parameters, make] = RECIPES[op]!;
    const args = make(this);
    if (this.chance(0.03)) {
      // Whether Node looks at options that do not apply to a descriptor depends on the encoding.
      const usable = parameters[0] === "file" && args[0] instanceof Slot ? parameters.length - 1 : parameters.length;
      const index = this.below(Math.min(usable, args.length + 1));
      args[index] = this.pick<unknown>(BAD[parameters[index]!]);
    }
    return op === "open" ? { op, args, slot: this.slots++ } : { op, args };
  }

  private operation(): string {
    let left = this.random() * TOTAL_WEIGHT;
    for (const [op, [weight, parameters]] of Object.entries(RECIPES)) {
      left -= weight;
      if (left < 0) return parameters[0] === "fd" && this.openSlots().length === 0 && this.chance(0.9) ? "open" : op;
    }
    return "stat";
  }

  /** A Weyl sequence through MurmurHash3's finaliser. */
  private random(): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  below = (limit: number) => Math.floor(this.random() * limit);
  chance = (probability: number) => this.random() < probability;
  pick = <Item>(items: readonly Item[]) => items[this.below(items.length)]!;
  /** A last argument, or none. */
  optional = <Item>(...items: Item[]) => (this.chance(0.45) ? [] : [this.pick(items)]);

  private name(): string {
    return this.pick(this.chance(0.9) ? NAMES : this.chance(0.85) ? ODD_NAMES : LONG_NAMES);
  }

  /** A plain path, most often of the wanted kind. */
  private plain(wanted: Wanted): string {
    this.entries ??= this.disk.list();
    const ofKind = (kind: Wanted) => this.entries!.filter((entry) => kind === "any" || entry.kind === kind);
    const kind = this.chance(0.88) ? wanted : this.pick<Wanted>(["any", "any", "symlink", "missing"]);
    const existing = ofKind(kind);
    if (existing.length > 0) return this.pick(existing).path;
    const parents = ofKind(this.chance(0.88) ? "directory" : this.pick<Wanted>(["symlink", "symlink", "any"]));
    const make = () => (parents.length === 0 || this.chance(0.4) ? "" : `${this.pick(parents).path}/`) + this.name();
    const path = make();
    return this.entries.some((entry) => entry.path === path) ? make() : path;
  }

  /** The same place reached through a symlink, if one leads to it or above it. */
  private throughLink(path: string): string {
    for (const link of this.entries!.filter(({ kind }) => kind === "symlink")) {
      const place = this.disk.locate(link.path, true)?.path;
      if (place === "") return `${link.path}/${path}`;
      if (place !== undefined && `${path}/`.startsWith(`${place}/`)) return link.path + path.slice(place.length);
    }
    return path;
  }

  private respell(path: string): string {
    if (this.chance(0.8)) return path;
    const segments = path.split("/");
    const index = this.below(segments.length);
    const insert = (...extra: string[]) => segments.toSpliced(index, 0, ...extra).join("/");
    return this.pick([
      () => `${path}/`,
      () => `${path}/`,
      () => `${path}//`,
      () => `${path}/.`,
      () => `${path}/..`,
      () => insert("."),
      () => (index === 0 ? path : insert("")),
      () => insert(segments[index]!, ".."),
      () => insert(this.name(), ".."),
      () => `${this.plain(this.pick<Wanted>(["symlink", "directory"]))}/../${segments.at(-1)}`,
    ])();
  }

  private rooted(path: string): Rooted {
    if (climbOf(path) > MAX_CLIMB_OF_PATH) throw new Error(`The path ${path} could leave the scratch directory`);
    return new Rooted(path);
  }

  path(...wanted: Wanted[]): Rooted {
    if (wanted[0] === "directory" && this.chance(0.15)) return new Rooted(this.pick(["", "."]));
    const path = this.plain(this.pick(wanted));
    return this.rooted(this.respell(this.chance(0.3) ? this.throughLink(path) : path));
  }

  deepPath(): Rooted {
    const more = Array.from({ length: this.below(3) }, () => this.name());
    return this.rooted(this.respell([this.plain(this.pick<Wanted>(["missing", "missing", "any"])), ...more].join("/")));
  }

  /** The arguments of `symlink`: absolute or relative, to something, to nothing or to itself. */
  link(): unknown[] {
    const path = this.path("missing");
    if (this.chance(0.04)) return [posix.basename(path.relative.replaceAll("..", ".")) || ".", path];
    const to = this.plain(this.pick<Wanted>(["directory", "directory", "file", "file", "symlink", "missing"]));
    const from = posix.dirname(posix.resolve("/", path.relative));
    const relative = this.respell(posix.relative(from, `/${to}`) || ".");
    if (this.chance(0.7) && climbOf(relative) <= MAX_CLIMB_OF_TARGET) return [relative, path];
    const absolute = this.respell(to);
    return [new Rooted(climbOf(absolute) <= MAX_CLIMB_OF_TARGET ? absolute : to), path];
  }

  slot(): Slot {
    const open = this.openSlots();
    return new Slot(open.length > 0 && this.chance(0.95) ? this.pick(open) : this.below(this.slots + 1));
  }

  file(...wanted: Wanted[]): Rooted | Slot {
    return this.openSlots().length > 0 && this.chance(0.2) ? this.slot() : this.path(...wanted);
  }

  flags(): string | number {
    if (this.chance(0.65)) return this.pick(FLAGS);
    let flags = this.pick([O_RDONLY, O_WRONLY, O_RDWR, O_RDWR]);
    for (const bit of [O_CREAT, O_CREAT, O_EXCL, O_TRUNC, O_APPEND, O_NOFOLLOW]) if (this.chance(0.25)) flags |= bit;
    return this.chance(0.1) ? flags | O_DIRECTORY : flags;
  }

  mode = () => this.pick(this.chance(0.8) ? MODES : SPECIAL_MODES);
  owner = (own: number) => this.pick([-1, own, own, 0, 1234, 65534]);
  size = () => (this.chance(0.98) ? this.below(24) : this.pick([70_000, PAGE - 3, PAGE + 5]));
  data = () => (this.chance(0.6) ? this.pick(TEXTS) : new Bytes(this.chance(0.97) ? this.below(40) : 70_000));

  position(mayBeBigInt = false): number | bigint | null {
    if (this.chance(0.55)) return this.chance(0.9) ? null : -1;
    return mayBeBigInt && this.chance(0.1) ? BigInt(this.size()) : this.size();
  }

  /** A buffer, an offset and a length. */
  range(): unknown[] {
    const size = this.below(24);
    const offset = this.chance(0.6) ? 0 : this.below(size + 1);
    const length = this.chance(0.6) ? size - offset : this.below(size - offset + 1);
    return [new Bytes(size), offset, this.chance(0.98) ? length : size + 1];
  }

  /** From 2001 to 2010: far from now, and in steps that a double holds exactly. */
  time(): number | string | Date {
    const seconds = 1e9 + this.below(3e8) + this.pick([0, 0, 0.5, 0.125]);
    return this.pick([seconds, seconds, String(seconds), new Date(seconds * 1000)]);
  }

  writeOptions(): unknown[] {
    return this.optional<unknown>(
      this.pick(ENCODINGS),
      { flag: this.flags() },
      { mode: this.mode() },
      { flag: this.flags(), mode: this.mode() },
    );
  }

  listOptions(extra: object): unknown[] {
    if (this.chance(0.2)) return [];
    return [
      this.chance(0.15)
        ? { ...extra, encoding: this.pick(["buffer", "hex"]) }
        : { ...extra, recursive: this.chance(0.5) },
    ];
  }
}
