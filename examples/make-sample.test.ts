import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { makeSample } from "./make-sample.ts";

test("sample.zip is what its script makes", () => {
  expect(Buffer.from(makeSample())).toEqual(readFileSync(new URL("./sample.zip", import.meta.url)));
});

test("sample.zip shows one end record, since Node's own reader refuses an archive with two", () => {
  expect(Buffer.from(makeSample()).toString("latin1").split("PK\x05\x06")).toHaveLength(2);
});
