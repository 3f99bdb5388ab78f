// A lock between processes, in Yarn's form so that each respects the other's: `<path>.flock`, holding `[<pid>]`.
import type { Path } from "@portafs/ppath";
import { checkPath } from "../../interface/arguments.ts";
import { EBUSY } from "../../interface/errors/factories.ts";
import { codeOf } from "../../interface/errors/system.ts";
import { call, runPromise, type Task } from "../../interface/task.ts";
import type { FakeFS } from "../FakeFS.ts";
import { discard } from "./staging.ts";
import { tolerating } from "./trees.ts";

const POLL_MS = 16;
const TIMEOUT_MS = 60_000;
/** How long a lock must be seen without a live owner before it is broken. A new lock file is empty for a moment. */
const GRACE_MS = 500;

/** In milliseconds. Neither fake timers nor a change of the system's time affects this clock. */
const now = () => process.uptime() * 1000;

/** Runs `use` while holding the lock of `path`. */
export async function withLock<Result>(fs: FakeFS<Path>, path: Path, use: () => Promise<Result>): Promise<Result> {
  return whileHolding(fs, `${checkPath(path)}.flock`, use);
}

async function whileHolding<Result>(fs: FakeFS<Path>, lock: Path, use: () => Promise<Result>): Promise<Result> {
  await acquire(fs, lock);
  try {
    return await use();
  } finally {
    await runPromise(tolerating(call(fs, "unlink", lock), "ENOENT"));
  }
}

async function acquire(fs: FakeFS<Path>, lock: Path): Promise<void> {
  const start = now();
  let stale: { identity: string | undefined; since: number } = { identity: undefined, since: start };
  while (!(await runPromise(tryCreate(fs, lock)))) {
    const identity = await runPromise(staleLockIdentity(fs, lock));
    if (identity === undefined || identity !== stale.identity) {
      stale = { identity, since: now() };
    } else if (now() - stale.since >= GRACE_MS) {
      // Breaking a lock takes a lock of its own. Otherwise a second waiter could remove the lock that the first has just taken.
      await whileHolding(fs, `${lock}.break`, async () => {
        if ((await runPromise(staleLockIdentity(fs, lock))) === identity) await fs.removePromise(lock);
      });
      continue;
    }
    if (now() - start >= TIMEOUT_MS) throw EBUSY(`another process has held ${lock} for over a minute`);
    await process.getBuiltinModule("node:timers/promises").scheduler.wait(POLL_MS);
  }
}

function* tryCreate(fs: FakeFS<Path>, lock: Path): Task<boolean> {
  const fd = yield* tolerating(call(fs, "open", lock, "wx"), "EEXIST");
  if (fd === undefined) return false;
  try {
    yield* call(fs, "writeFile", fd, JSON.stringify([process.pid]));
  } catch (error) {
    yield* discard(fs, lock);
    throw error;
  } finally {
    yield* call(fs, "close", fd);
  }
  return true;
}

/** If the lock names no live process, returns a string that tells this lock file from any later one. */
function* staleLockIdentity(fs: FakeFS<Path>, lock: Path): Task<string | undefined> {
  const stats = yield* tolerating(call(fs, "lstat", lock), "ENOENT");
  const content = stats && (yield* tolerating(call(fs, "readFile", lock), "ENOENT", "EACCES"));
  if (!stats || !content) return undefined;
  const pid = /^\[([1-9]\d*)\]/.exec(content.toString())?.[1];
  return pid && isAlive(Number(pid)) ? undefined : `${stats.ino} ${stats.mtimeMs} ${pid}`;
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}
