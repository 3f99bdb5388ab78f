import type { NativePath } from "@portafs/ppath";
import type { FakeFS } from "../../base/FakeFS.ts";
import { Call, runPromise, runSync, type Task } from "../../interface/task.ts";

/** A file system as `node:fs` needs it: one that takes native paths. */
export type Backend = FakeFS<NativePath>;

/** What a function of `node:fs` has to do. Most need one call, which spares them the cost of a generator. */
export type Work = Call | Task<unknown>;

/** One body for all forms of a function. It checks its arguments at once, and leaves the rest to the work it returns. */
// biome-ignore lint/suspicious/noExplicitAny: the arguments are whatever a caller of `node:fs` passed.
export type Body = (fs: Backend, ...args: any[]) => Work;

export const performSync = (work: Work): unknown => (work instanceof Call ? work.sync() : runSync(work));

export const performPromise = (work: Work): Promise<unknown> =>
  work instanceof Call ? work.promise() : runPromise(work);

/** The same work, with its result passed through `convert`. */
export function* converted<Result>(work: Work, convert: (result: Result) => unknown): Task<unknown> {
  return convert((work instanceof Call ? yield work : yield* work) as Result);
}
