import { FlateError } from "../FlateError.ts";

const hex = (value: number) => value.toString(16).padStart(8, "0");

export function checkChecksum(name: string, actual: number, expected: number): void {
  if (actual === expected) return;
  throw new FlateError("ERR_FLATE_CHECKSUM", `the data's ${name} is ${hex(actual)}, not the expected ${hex(expected)}`);
}
