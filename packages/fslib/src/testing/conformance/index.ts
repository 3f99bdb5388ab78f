import type { Path, PortablePath } from "@portafs/ppath";
import type { FakeFS } from "../../base/FakeFS.ts";
import { invalidType, invalidValue } from "../../interface/errors/arguments.ts";
import { operations } from "../../interface/operations.ts";
import { methodsOf } from "../../interface/task.ts";
import { attributeCases } from "./cases/attributes.ts";
import { badInputCases } from "./cases/bad-input.ts";
import { descriptorCases } from "./cases/descriptors.ts";
import { directoryCases } from "./cases/directories.ts";
import { fileCases } from "./cases/files.ts";
import { linkCases } from "./cases/links.ts";
import { streamCases } from "./cases/streams.ts";
import { watchCases } from "./cases/watching.ts";
import { type Case, type Cases, createContext, FEATURES, type Feature } from "./context.ts";

/** A file system for one case. */
export interface ConformanceSubject<P extends Path = PortablePath> {
  fs: FakeFS<P>;
  /** The real path of an empty, writable directory in it. No case leaves that directory. By default `/`. */
  root?: P;
  /** Called when the case ends. */
  dispose?(): unknown;
}

/** Options of `conformanceCases`. */
export interface ConformanceOptions {
  /** Leaves out the cases that need these. With `sync`, only the `Promise` forms are called. */
  without?: Feature[];
}

/** One test. `run` rejects with an assertion error if the file system is not like the disk. */
export interface ConformanceCase {
  name: string;
  run(): Promise<void>;
}

type Form = "sync" | "async";

const IN_BOTH_FORMS: Record<string, Cases> = {
  files: fileCases,
  descriptors: descriptorCases,
  directories: directoryCases,
  links: linkCases,
  attributes: attributeCases,
  "bad input": badInputCases,
};
const IN_ONE_FORM: Record<string, Cases> = { streams: streamCases, watching: watchCases };

/** The same file system, with each operation's `Sync` form behind the name of its `Promise` form. */
function redirectToSync(fs: FakeFS<PortablePath>): FakeFS<PortablePath> {
  const methods = Object.keys(operations).map((name) => [
    `${name}Promise`,
    async (...args: unknown[]) => methodsOf(fs)[`${name}Sync`]!(...args),
  ]);
  return { ...Object.fromEntries(methods), pathUtils: fs.pathUtils };
}

async function runCase(create: () => unknown, run: Case, form: Form): Promise<void> {
  const subject = (await create()) as ConformanceSubject | undefined;
  if (typeof subject?.fs?.statPromise !== "function")
    throw invalidType("create", "a function that gives { fs }", subject);
  const { fs, root = "/" as PortablePath } = subject;
  const cleanUps: (() => unknown)[] = [() => subject.dispose?.()];
  const failures: unknown[] = [];
  try {
    // This protects real files: with a `NodeFS`, the default root is the machine's.
    const names = await fs.readdirPromise(root);
    if (names.length > 0) throw invalidValue("root", root, "must be an empty directory");
    await run(createContext(form === "sync" ? redirectToSync(fs) : fs, root, (cleanUp) => cleanUps.push(cleanUp)));
  } catch (error) {
    failures.push(error);
  }
  for (const cleanUp of cleanUps.reverse()) await (async () => cleanUp())().catch((error) => failures.push(error));
  if (failures.length > 0) throw failures[0];
}

/**
 * Tests that hold a file system to what `node:fs` does on Linux, for any test runner. `create` is called for each.
 *
 * ```ts
 * for (const { name, run } of conformanceCases(() => ({ fs: new MyFS() }))) test(name, run);
 * ```
 */
export function conformanceCases<P extends Path = PortablePath>(
  create: () => ConformanceSubject<P> | Promise<ConformanceSubject<P>>,
  { without = [] }: ConformanceOptions = {},
): ConformanceCase[] {
  if (typeof create !== "function") throw invalidType("create", "of type function", create);
  const unknown = without.find((feature) => !FEATURES.includes(feature));
  if (unknown !== undefined) throw invalidValue("without", unknown, `must hold only ${FEATURES.join(", ")}`);

  const expand = (groups: Record<string, Cases>, form: Form, suffix: string) =>
    Object.entries(groups).flatMap(([group, cases]) =>
      Object.entries(cases)
        .filter(([, { needs = [] }]) => !needs.some((feature) => without.includes(feature)))
        .map(([name, one]) => ({ name: `${group}: ${name}${suffix}`, run: () => runCase(create, one, form) })),
    );
  return [
    ...(without.includes("sync") ? [] : expand(IN_BOTH_FORMS, "sync", " (sync)")),
    ...expand(IN_BOTH_FORMS, "async", " (async)"),
    ...expand(IN_ONE_FORM, "async", ""),
  ];
}
