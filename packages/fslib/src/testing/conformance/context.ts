import assert from "node:assert/strict";
import type { PortablePath } from "@portafs/ppath";
import type { FakeFS } from "../../base/FakeFS.ts";
import type { SystemError } from "../../interface/errors/system.ts";

export const FEATURES = [
  "symlinks",
  "absoluteSymlinks",
  "hardLinks",
  "modes",
  "owners",
  "times",
  "watch",
  "statfs",
  "sync",
] as const;

/** What a file system may lack and still conform in all else. `sync` stands for the `Sync` forms of the operations. */
export type Feature = (typeof FEATURES)[number];

/** What a case works with. A case calls the `Promise` forms; its sync run redirects those to the `Sync` forms. */
export interface CaseContext {
  fs: FakeFS<PortablePath>;
  /** A path under the root, joined as text. */
  at(relative: string): PortablePath;
  /** A path as the file system spells one that it has joined itself. That differs only for native paths on Windows. */
  joined(path: string): string;
  /** Makes files and their parents. `null` is an empty directory. */
  make(tree: Record<string, string | null>): Promise<void>;
  text(relative: string): Promise<string>;
  /** The sorted names in a directory, by default the root. */
  names(relative?: string): Promise<string[]>;
  /** Opens a file, which is closed when the case ends. */
  open(relative: string, flags: string | number, mode?: number): Promise<number>;
  /** Runs when the case ends, however it ends. */
  defer(cleanUp: () => unknown): void;
}

/** One check of behaviour, and the features without which it is left out. */
export type Case = ((context: CaseContext) => Promise<void>) & { needs?: Feature[] };

/** Cases by name. */
export type Cases = Record<string, Case>;

/** Marks cases as needing these features, on top of any that they need already. */
export function needing(features: Feature[], cases: Cases): Cases {
  for (const one of Object.values(cases)) one.needs = [...features, ...(one.needs ?? [])];
  return cases;
}

/** Asserts that a call fails with this code, and these other fields. */
export function fails(call: Promise<unknown>, code: string, fields: Partial<SystemError> = {}): Promise<void> {
  return assert.rejects(call, { code, ...fields });
}

const TIMEOUT_MS = 10_000;

/** Waits until `condition` holds. The timeout only turns a hang into a failure that says what was missing. */
export async function until(what: string, condition: () => boolean | Promise<boolean>): Promise<void> {
  const deadline = Date.now() + TIMEOUT_MS;
  while (!(await condition())) {
    assert.ok(Date.now() < deadline, `Gave up waiting for ${what}`);
    await new Promise((resolve) => setTimeout(resolve, 2));
  }
}

/** The context of a case that works in the directory `root`. */
export function createContext(fs: FakeFS<PortablePath>, root: string, defer: CaseContext["defer"]): CaseContext {
  const at = (relative: string) => (relative === "" ? root : `${root === "/" ? "" : root}/${relative}`) as PortablePath;
  return {
    fs,
    at,
    defer,
    joined: (path) => (fs.pathUtils.sep === "/" ? path : path.replaceAll("/", fs.pathUtils.sep)),
    async make(tree) {
      for (const [path, content] of Object.entries(tree)) {
        const directory = content === null ? path : path.slice(0, Math.max(0, path.lastIndexOf("/")));
        if (directory !== "") await fs.mkdirPromise(at(directory), { recursive: true });
        if (content !== null) await fs.writeFilePromise(at(path), content);
      }
    },
    text: (relative) => fs.readFilePromise(at(relative), "utf8"),
    names: async (relative = "") => (await fs.readdirPromise(at(relative))).sort(),
    async open(relative, flags, mode) {
      const fd = await fs.openPromise(at(relative), flags, mode);
      defer(() => fs.closePromise(fd));
      return fd;
    },
  };
}
