import { geometricMean, recordHeadline } from "../headlines.ts";
import { milliseconds, printTable, speedup } from "../report.ts";

/** Median milliseconds by contender. */
export type Times = Record<string, number>;

const yarnsBest = (times: Times) => Math.min(times.libzip!, times.JsZipImpl ?? Number.POSITIVE_INFINITY);

/** Prints a row a package, with our ratio against the faster of Yarn's back ends, and gives the ratios' geometric mean. */
export function printAgainstYarn(title: string, rows: [name: string, times: Times][]): number {
  const contenders = Object.keys(rows[0]![1]);
  const ratios = rows.map(([, times]) => yarnsBest(times) / times.portafs!);
  const mean = geometricMean(ratios);
  printTable(
    title,
    ["", "ratio", ...contenders],
    [
      ...rows.map(([name, times]) => [
        name,
        speedup(times.portafs!, yarnsBest(times)),
        ...contenders.map((contender) => milliseconds(times[contender]!)),
      ]),
      ["geometric mean", speedup(1, mean)],
      ["range", `${speedup(1, Math.min(...ratios))} to ${speedup(1, Math.max(...ratios))}`],
    ],
  );
  return mean;
}

/** The same, for a row of the chart. */
export function printHeadline(title: string, rows: [name: string, times: Times][]): void {
  recordHeadline(title, printAgainstYarn(title, rows));
}
