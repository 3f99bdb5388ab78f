// Adds up vitest's JSON reports into one line. A test file that fails outside any test counts as one failure.
import { existsSync, readFileSync } from "node:fs";

interface Report {
  testResults: { status: string; assertionResults: { status: string }[] }[];
}

let [passed, failed, skipped] = [0, 0, 0];
for (const file of process.argv.slice(2)) {
  if (!existsSync(file)) {
    failed++;
    continue;
  }
  const report: Report = JSON.parse(readFileSync(file, "utf8"));
  for (const { status, assertionResults } of report.testResults) {
    const count = (wanted: string) => assertionResults.filter((result) => result.status === wanted).length;
    passed += count("passed");
    failed += Math.max(count("failed"), status === "failed" ? 1 : 0);
    skipped += assertionResults.length - count("passed") - count("failed");
  }
}
console.log(`${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ""}`);
if (failed > 0) process.exitCode = 1;
