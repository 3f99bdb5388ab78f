import { getEventListeners } from "node:events";
import { afterEach, expect, test, vi } from "vitest";
import {
  abortable,
  all,
  either,
  iterateAsync,
  iterateSync,
  onNextTurn,
  PAUSE,
  pauseIfDue,
  runPromise,
  runSync,
} from "../src/index.ts";

const realImmediate = setImmediate;
const turn = () => new Promise((resolve) => realImmediate(resolve));
const step = (work) => either(work, () => turn().then(work));
const stuckRead = { isAbortable: true, sync() {}, promise: () => new Promise(() => {}) };
const reason = new Error("enough");

afterEach(() => vi.useRealTimers());

test.each([runSync, runPromise])("%o throws a step's error into the task", async (run) => {
  function* task() {
    try {
      yield* step(() => {
        throw reason;
      });
    } catch (error) {
      return [error, yield* step(() => 2)];
    }
  }
  expect(await run(task())).toEqual([reason, 2]);
});

test("an abort lets a write finish, stops at the next pause, and lets every clean-up step run", async () => {
  const log = [];
  function* task() {
    try {
      log.push(yield* step(() => "written"));
      yield PAUSE;
      log.push("went on");
    } finally {
      yield PAUSE;
      yield* all([step(() => log.push("closed"))]);
    }
  }
  const controller = new AbortController();
  const result = runPromise(task(), controller.signal);
  controller.abort(reason);
  await expect(result).rejects.toBe(reason);
  expect(log).toEqual(["written", "closed"]);
});

test("an abort abandons a read at once, and its reason survives the task's own errors", async () => {
  function* task() {
    try {
      yield stuckRead;
    } catch {
      throw new Error("wrapped");
    }
  }
  for (const start of [runPromise, (task, signal) => iterateAsync(task, signal).next()]) {
    const controller = new AbortController();
    const result = start(task(), controller.signal);
    await turn();
    controller.abort(reason);
    await expect(result).rejects.toBe(reason);
  }
});

test.each([iterateSync, iterateAsync])("%o runs the clean-up steps of a task that is left early", async (iterate) => {
  const log = [];
  function* task() {
    try {
      for (;;) yield Uint8Array.of(yield* step(() => 7));
    } finally {
      yield* step(() => log.push("closed"));
    }
  }
  for await (const chunk of iterate(task())) if (log.push(chunk[0]) === 2) break;
  expect(log).toEqual([7, 7, "closed"]);
});

test("all waits for the tasks under way after a failure, and starts no more", async () => {
  const log = [];
  const failing = either(
    () => {},
    () => Promise.reject(reason),
  );
  const tasks = [failing, step(() => log.push("second")), step(() => log.push("third"))];
  await expect(runPromise(all(tasks, 2))).rejects.toBe(reason);
  expect(log).toEqual(["second"]);
});

test("a long task starves neither the event loop nor a crowd of short ones", async () => {
  let left = 500;
  function* long() {
    while (left > 0) yield PAUSE;
  }
  function* short() {
    yield PAUSE;
    left--;
  }
  await Promise.all([runPromise(long()), ...Array.from({ length: 500 }, () => runPromise(short()))]);
  expect(left).toBe(0);
});

test("the event loop turns under fake timers, whose clock stands still", async () => {
  vi.useFakeTimers();
  let hasTurned = false;
  realImmediate(() => {
    hasTurned = true;
  });
  while (!hasTurned) await pauseIfDue();
  await new Promise((resolve) => onNextTurn(resolve));
  expect(vi.getTimerCount()).toBe(0);
});

test("many waits share one listener on a signal, and leave none", async () => {
  const { signal } = new AbortController();
  const waits = Array.from({ length: 20 }, () => abortable(turn(), signal));
  expect(getEventListeners(signal, "abort")).toHaveLength(1);
  await Promise.all(waits);
  expect(getEventListeners(signal, "abort")).toEqual([]);
});
