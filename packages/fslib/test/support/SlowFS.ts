import { BasePortableFakeFS } from "@portafs/fslib";
import { operations } from "../../src/interface/operations.ts";

const turn = () => new Promise(setImmediate);

/** Has both forms. A promise call takes effect a turn after it is made, and reports a turn later, like the disk's. */
export class SlowFS extends BasePortableFakeFS {
  /** While this is set, the `Sync` forms fail the test. */
  forbidsSync = () => false;

  constructor(store) {
    super();
    for (const { single, syncName, promiseName } of Object.values(operations)) {
      if (single) continue;
      this[syncName] = (...args) => {
        if (this.forbidsSync()) throw new Error(`A promise form called ${syncName}`);
        return store[syncName](...args);
      };
      this[promiseName] = (...args) =>
        turn()
          .then(() => store[syncName](...args))
          .finally(turn);
    }
    this.watch = store.watch.bind(store);
  }
}

/** Starts a promise call, and runs `interrupt` after that many turns. Tells whether the call was still in flight. */
export async function interrupting(turns: number, start: () => Promise<unknown>, interrupt: () => void) {
  let inFlight = true;
  const call = start().finally(() => {
    inFlight = false;
  });
  const outcome = call.catch((error) => error);
  for (let count = 0; count < turns; count++) await turn();
  const wasInFlight = inFlight;
  interrupt();
  return { wasInFlight, outcome: await outcome };
}
