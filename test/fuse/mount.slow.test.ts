import { describeScenarios } from "./support/namespace.ts";

await describeScenarios("a NodeFS over a kernel mount", "conformance.ts");
await describeScenarios("programs in an archive", "programs.ts", ["git", "sqlite3", "unzip"]);
