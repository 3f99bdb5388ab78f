import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { makeSample } from "./make-sample.ts";

test("sample.zip is what its script makes", () => {
  expect(Buffer.from(makeSample())).toEqual(readFileSync(new URL("./sample.zip", import.meta.url)));
});
