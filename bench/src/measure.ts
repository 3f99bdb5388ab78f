export type Contender = () => unknown;

export interface MeasureOptions {
  rounds?: number;
  warmups?: number;
  /** How often a contender runs in its turn. The time is that of one run. */
  repeats?: number | undefined;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

/** Times the contenders in turns, so that drift in the machine's speed hits all alike. Gives median milliseconds. */
export async function measure<Name extends string>(
  contenders: Record<Name, Contender>,
  { rounds = 9, warmups = 2, repeats = 1 }: MeasureOptions = {},
): Promise<Record<Name, number>> {
  const runs = Object.entries<Contender>(contenders).map(([name, run]) => ({ name, run, times: [] as number[] }));
  for (let round = -warmups; round < rounds; round++) {
    // Alternating the order keeps one contender from always collecting the same other's garbage.
    for (const { run, times } of round % 2 === 0 ? runs : runs.toReversed()) {
      const start = performance.now();
      for (let repeat = 0; repeat < repeats; repeat++) await run();
      if (round >= 0) times.push((performance.now() - start) / repeats);
    }
  }
  return Object.fromEntries(runs.map(({ name, times }) => [name, median(times)])) as Record<Name, number>;
}
